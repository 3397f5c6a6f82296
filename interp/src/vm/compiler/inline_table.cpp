// Which built-ins are compiled in place, and the check that a name still means the built-in.
#include <algorithm>

#include "vm/compiler/compile.h"
#include "vm/compiler/inliners.h"
#include "vm/ensemble.h"
#include "vm/interp.h"

namespace feather::core {

namespace {

bool inlineExpr(Compiler& compiler, const Call& call) {
    const std::optional<SourceRange> range =
        call.argumentCount() == 1 ? verbatimRange(call[1]) : std::nullopt;
    if (!range) return false;
    compiler.expression(*range);
    compiler.yieldValue(call.use);
    return true;
}

bool inlineList(Compiler& compiler, const Call& call) {
    call.argumentCount() == 0 ? compiler.emitPush(Value()) : compiler.emitWordList(call.words.subspan(1));
    compiler.yieldValue(call.use);
    return true;
}

// An instruction with a fast path for the usual arguments, which otherwise calls the built-in.
template <Op op, size_t argumentCount>
bool inlineIntrinsic(Compiler& compiler, const Call& call) {
    if (call.argumentCount() != argumentCount) return false;
    for (const Token* word : call.words.subspan(1)) compiler.word(*word);
    compiler.emit(Instruction{op, Instruction::kPushes, argumentCount}.withWord(
        reinterpret_cast<uint64_t>(&call.builtin)));
    compiler.yieldValue(call.use);
    return true;
}

bool inlineLindex(Compiler& compiler, const Call& call) {
    return inlineIntrinsic<Op::ListIndex, 2>(compiler, call) ||
           inlineIntrinsic<Op::ListIndex, 3>(compiler, call);
}

bool inlineStringEqual(Compiler& compiler, const Call& call) {
    if (call.argumentCount() != 2) return false;
    compiler.word(call[1]);
    compiler.word(call[2]);
    compiler.emitValue(Op::CompareText, 2, static_cast<int32_t>(BinaryOperator::TextEqual));
    compiler.yieldValue(call.use);
    return true;
}

bool inlineArrayUnset(Compiler& compiler, const Call& call) {
    return call.argumentCount() == 1 && inlineWithVariable(compiler, call);
}

struct InlineRule {
    std::string_view name;
    Inliner inliner = nullptr;  // without one, or if it declines, the built-in is called directly
    std::span<const InlineRule> subcommands = {};
};

constexpr InlineRule kArrayRules[] = {
    {"exists", inlineWithVariable}, {"set", inlineWithVariable}, {"unset", inlineArrayUnset}};
constexpr InlineRule kDictRules[] = {
    {"append", inlineWithVariable}, {"exists", inlineIntrinsic<Op::DictExists, 2>},
    {"for", inlineDictFor},         {"get", inlineIntrinsic<Op::DictGet, 2>},
    {"incr", inlineWithVariable},   {"lappend", inlineWithVariable},
    {"map", inlineDictMap},         {"set", inlineWithVariable},
    {"unset", inlineWithVariable},  {"update", inlineDictUpdate},
    {"with", inlineDictWith},
};
constexpr InlineRule kInfoRules[] = {{"exists", inlineInfoExists}};
constexpr InlineRule kNamespaceRules[] = {{"upvar", inlineNamespaceUpvar}};
constexpr InlineRule kStringRules[] = {
    {"compare", inlineIntrinsic<Op::StringCompare, 2>},
    {"equal", inlineStringEqual},
    {"index", inlineIntrinsic<Op::StringIndex, 2>},
    {"length", inlineIntrinsic<Op::StringLength, 1>},
};

// Sorted by name, as are the tables above.
constexpr InlineRule kInlineRules[] = {
    {"append", inlineAppend},
    {"array", nullptr, kArrayRules},
    {"break", inlineBreak},
    {"catch", inlineCatch},
    {"const", inlineWithVariable},
    {"continue", inlineContinue},
    {"dict", nullptr, kDictRules},
    {"error"},
    {"expr", inlineExpr},
    {"for", inlineFor},
    {"foreach", inlineForeach},
    {"global", inlineGlobal},
    {"if", inlineIf},
    {"incr", inlineIncr},
    {"info", nullptr, kInfoRules},
    {"lappend", inlineLappend},
    {"lassign", inlineLassign},
    {"lindex", inlineLindex},
    {"list", inlineList},
    {"llength", inlineIntrinsic<Op::ListLength, 1>},
    {"lmap", inlineLmap},
    {"lset", inlineLset},
    {"namespace", nullptr, kNamespaceRules},
    {"return", inlineReturn},
    {"set", inlineSet},
    {"string", nullptr, kStringRules},
    {"subst", inlineSubst},
    {"switch", inlineSwitch},
    {"tailcall", inlineTailcall},
    {"throw"},
    {"try", inlineTry},
    {"unset", inlineUnset},
    {"upvar", inlineUpvar},
    {"variable", inlineVariable},
    {"while", inlineWhile},
};

const InlineRule* findRule(std::span<const InlineRule> rules, std::string_view name) {
    if (name.empty()) return nullptr;
    const auto* rule = std::partition_point(rules.data(), rules.data() + rules.size(),
                                            [&](const InlineRule& each) { return each.name[0] < name[0]; });
    for (; rule != rules.data() + rules.size() && rule->name[0] == name[0]; ++rule) {
        if (rule->name == name) return rule;
    }
    return nullptr;
}

const Builtin* untracedBuiltin(const Command* command) {
    if (command == nullptr || command->hasExecutionTraces || command->isDying) return nullptr;
    const Callable& callable = callableOf(*command);
    return callable.kind == Callable::Kind::Builtin ? &static_cast<const BuiltinCallable&>(callable).builtin
                                                    : nullptr;
}

}  // namespace

bool isInlinable(std::string_view commandName) {
    return findRule(kInlineRules, commandName) != nullptr;
}

bool Compiler::inlineCommand(std::span<const Token* const> words, Use use) {
    const std::optional<SourceRange> nameRange = verbatimRange(*words[0]);
    if (!nameRange) return false;
    const std::string_view name = nameRange->in(source_);
    const InlineRule* rule = findRule(kInlineRules, name.starts_with("::") ? name.substr(2) : name);
    Command* const named = rule != nullptr ? findCommand(interp_, name, space_) : nullptr;
    if (named == nullptr || (named->space != &interp_.globalNamespace() && named->space != &space_))
        return false;
    for (const Command* link = named; link != nullptr; link = link->importedFrom) {
        if (link->hasExecutionTraces) return false;
    }
    Command* const command = &named->origin();
    if (command->space != &interp_.globalNamespace()) return false;

    Command* target = command;
    std::string_view targetName = rule->name;
    const bool isSubcommand = !rule->subcommands.empty();
    if (isSubcommand) {
        const std::optional<SourceRange> range = words.size() > 1 ? verbatimRange(*words[1]) : std::nullopt;
        if (!range) return false;
        targetName = range->in(source_);
        target = findBuiltinSubcommand(interp_, *command, targetName);
        if (target != nullptr && !target->space->name.is(rule->name)) return false;
        rule = findRule(rule->subcommands, targetName);
    }
    const Builtin* builtin = untracedBuiltin(target);
    if (builtin == nullptr || builtin->name != targetName) return false;
    const Call call{words.first(isSubcommand ? 1 : 0), words.subspan(isSubcommand ? 1 : 0), *builtin, use};
    if (!builtin->accepts(call.argumentCount())) return false;

    target->isInlined = true;
    for (Command* link = named; link != nullptr; link = link->importedFrom) link->isInlined = true;
    if (rule == nullptr || rule->inliner == nullptr || !rule->inliner(*this, call)) emitBuiltinCall(call);
    return true;
}

}  // namespace feather::core
