// Inlining `if` and `switch`.
#include "value/dict.h"
#include "value/list_text.h"
#include "vm/compiler/inliners.h"

namespace feather::core {

namespace {

struct IfClause {
    std::optional<SourceRange> condition;  // none for `else`
    SourceRange body;
};

std::optional<PooledVector<IfClause>> ifClauses(const Compiler& compiler, const Call& call) {
    PooledVector<SourceRange> words;
    words.reserve(call.words.size());
    for (const Token* word : call.words.subspan(1)) {
        const std::optional<SourceRange> range = verbatimRange(*word);
        if (!range) return std::nullopt;
        words.push_back(*range);
    }
    size_t next = 0;
    const auto take = [&](std::string_view keyword) {
        const bool isThere = next < words.size() && words[next].in(compiler.source()) == keyword;
        if (isThere) ++next;
        return isThere;
    };
    PooledVector<IfClause> clauses;
    do {
        if (next == words.size()) return std::nullopt;
        const SourceRange condition = words[next++];
        take("then");
        if (next == words.size()) return std::nullopt;
        clauses.push_back({condition, words[next++]});
    } while (take("elseif"));
    if (next == words.size()) return clauses;
    take("else");
    if (next + 1 != words.size()) return std::nullopt;
    clauses.push_back({std::nullopt, words[next]});
    return clauses;
}

struct SwitchArm {
    std::string_view pattern;
    SourceRange body;
    bool fallsThrough = false;
    Label label;
};

struct InlinedSwitch {
    bool hasPatterns = false;
    bool isRegexp = false;
    bool ignoresCase = false;
    size_t subject = 1;
    std::vector<SwitchArm> arms;
    bool hasDefault() const { return arms.back().pattern == "default"; }
};

bool readSwitchOptions(const Compiler& compiler, const Call& call, InlinedSwitch& form) {
    if (call.argumentCount() == 2) return true;
    bool hasMode = false;
    for (; form.subject + 2 < call.words.size(); ++form.subject) {
        const std::optional<std::string> option = compiler.constant(call[form.subject]);
        if (option == "--") {
            ++form.subject;
            return form.hasPatterns || !form.ignoresCase;
        }
        if ((option == "-exact" || option == "-glob" || option == "-regexp") &&
            !std::exchange(hasMode, true)) {
            form.hasPatterns = option != "-exact";
            form.isRegexp = option == "-regexp";
        } else if (option == "-nocase") {
            form.ignoresCase = true;
        } else {
            return false;
        }
    }
    return form.hasPatterns || !form.ignoresCase;
}

// The patterns and bodies, whether they are words of the command or elements of its last word.
std::optional<std::vector<SourceRange>> armRanges(const Compiler& compiler,
                                                  std::span<const Token* const> words) {
    std::vector<SourceRange> ranges;
    for (const Token* word : words) {
        const std::optional<SourceRange> range = verbatimRange(*word);
        if (!range) return std::nullopt;
        ranges.push_back(*range);
    }
    if (ranges.size() != 1) return ranges;
    const SourceRange list = ranges.back();
    ranges.clear();
    for (size_t offset = 0;;) {
        const auto element = nextListElement(list.in(compiler.source()), offset, "list");
        if (!element.ok() || (*element && !(*element)->isVerbatim)) return std::nullopt;
        if (!*element) return ranges;
        ranges.push_back({static_cast<uint32_t>(list.start + (*element)->start),
                          static_cast<uint32_t>((*element)->length)});
    }
}

std::optional<InlinedSwitch> readSwitch(const Compiler& compiler, const Call& call) {
    InlinedSwitch form;
    if (call.argumentCount() < 2 || !readSwitchOptions(compiler, call, form)) return std::nullopt;
    const auto ranges = armRanges(compiler, call.words.subspan(form.subject + 1));
    if (!ranges || ranges->empty() || ranges->size() % 2 != 0) return std::nullopt;
    for (size_t i = 0; i < ranges->size(); i += 2) {
        const SourceRange body = (*ranges)[i + 1];
        form.arms.push_back(
            {(*ranges)[i].in(compiler.source()), body, body.in(compiler.source()) == "-", {}});
    }
    if (form.arms.back().fallsThrough) return std::nullopt;
    return form;
}

}  // namespace

bool inlineIf(Compiler& compiler, const Call& call) {
    const auto clauses = ifClauses(compiler, call);
    if (!clauses) return false;
    const uint32_t depth = compiler.depth();
    Label end;
    for (const IfClause& clause : *clauses) {
        Label next;
        if (clause.condition) compiler.condition(*clause.condition, false, next);
        compiler.script(clause.body, call.use);
        if (!clause.condition) break;
        if (&clause != &clauses->back() || call.use == Use::Result) compiler.emitJump(end);
        compiler.setDepth(depth);
        compiler.place(next);
    }
    if (clauses->back().condition) compiler.yieldEmpty(call.use);
    compiler.place(end);
    return true;
}

bool inlineSwitch(Compiler& compiler, const Call& call) {
    std::optional<InlinedSwitch> form = readSwitch(compiler, call);
    if (!form) return false;
    const std::span<SwitchArm> tested =
        std::span(form->arms).first(form->arms.size() - (form->hasDefault() ? 1 : 0));
    const uint32_t depth = compiler.depth();
    compiler.word(call[form->subject]);

    const auto distances = makeRef<DictRep>();
    if (form->hasPatterns) {
        for (SwitchArm& arm : tested) {
            compiler.emitPush(arm.pattern);
            compiler.emitJump(
                {Op::Match, Instruction::kJumpsIfTrue, 1, form->ignoresCase ? 1 : 0, form->isRegexp ? 1 : 0},
                arm.label);
        }
    } else {
        compiler.code().literals.emplace_back(distances);
        size_t longest = 0;
        for (const SwitchArm& arm : form->arms) longest = std::max(longest, arm.pattern.size());
        compiler.emit(Instruction{Op::Switch, 0, 1, static_cast<int32_t>(longest)}.withWord(
            reinterpret_cast<uint64_t>(distances.get())));
    }
    const uint32_t afterTest = compiler.position();
    Label noMatch;
    Label end;
    compiler.emitJump(form->hasDefault() ? form->arms.back().label : noMatch);

    const auto enter = [&](Label& label) {
        compiler.setDepth(depth + (form->hasPatterns ? 1 : 0));
        compiler.place(label);
    };
    for (SwitchArm& arm : form->arms) {
        enter(arm.label);
        const Value pattern = literalValue(arm.pattern);
        if (distances->find(pattern) == nullptr) distances->put(pattern, compiler.position() - afterTest);
        if (arm.fallsThrough) continue;
        if (form->hasPatterns) compiler.emitPop(1);
        compiler.script(arm.body, call.use);
        compiler.emitJump(end);
    }
    enter(noMatch);
    if (form->hasPatterns) compiler.emitPop(1);
    compiler.yieldEmpty(call.use);
    compiler.place(end);
    return true;
}

}  // namespace feather::core
