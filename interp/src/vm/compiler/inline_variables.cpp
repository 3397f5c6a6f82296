// Inlining the commands that read, write and link variables.
#include <algorithm>

#include "scope/lookup.h"
#include "value/list.h"
#include "value/number.h"
#include "vm/compiler/inliners.h"
#include "vm/level.h"

namespace feather::core {

namespace {

// The text of a word that is a name with a slot, which it declares.
std::optional<std::string_view> localName(Compiler& compiler, const Token& word) {
    const std::optional<SourceRange> range = verbatimRange(word);
    if (!range || !compiler.declare(range->in(compiler.source()))) return std::nullopt;
    return range->in(compiler.source());
}

void declareIfLocal(Compiler& compiler, const Token& word) {
    (void)localName(compiler, word);
}

// The words from `firstPair` on are pairs of a target and a local name.
bool localEndsCanHaveSlots(const Compiler& compiler, const Call& call, size_t firstPair) {
    for (size_t i = firstPair + 1; i < call.words.size(); i += 2) {
        const std::optional<SourceRange> name = verbatimRange(call[i]);
        if (!name || !compiler.canHaveSlot(name->in(compiler.source()))) return false;
    }
    return true;
}

// Tcl gives up at the first name that cannot have a slot.
void declareLocalEnds(Compiler& compiler, const Call& call, size_t firstPair) {
    for (size_t i = firstPair + 1; i < call.words.size(); i += 2) {
        if (!localName(compiler, call[i])) return;
    }
}

bool looksLikeLevel(const std::string& text) {
    return parseLevel(text).kind == Level::Kind::Absolute || isInteger(numberKind(text));
}

// The arguments are the variable's name, then the values.
bool inlineAccess(Compiler& compiler, const Call& call, Access access, int32_t option = 0) {
    const VariableOperand variable = compiler.variable(call[1]);
    for (const Token* word : call.words.subspan(2)) compiler.word(*word);
    compiler.emitAccess(access, variable, call.argumentCount() - 1, option);
    compiler.yieldValue(call.use);
    return true;
}

// Whether every `stride`th argument is a constant name whose tail can have a slot.
bool namesHaveLocalTails(const Compiler& compiler, const Call& call, size_t stride) {
    for (size_t i = 1; i < call.words.size(); i += stride) {
        const std::optional<SourceRange> range = verbatimRange(call[i]);
        if (!range || namesElement(range->in(compiler.source()))) return false;
    }
    return compiler.isInProcedure();
}

int32_t emitNamespaceLink(Compiler& compiler, Op op, const Token& word) {
    const std::string_view name = verbatimRange(word)->in(compiler.source());
    const int32_t slot = compiler.slot(splitQualifiedName(name).tail);
    compiler.emitEffect(op, 0, slot, compiler.addVariableSite(name));
    return slot;
}

bool inlineWithBindings(Compiler& compiler, const Call& call, bool bindsPairs) {
    const std::optional<SourceRange> body = verbatimRange(*call.words.back());
    if (!body) return false;
    for (size_t i = 1; i < call.argumentCount(); ++i) compiler.word(call[i]);
    compiler.emitValue(Op::BindDict, call.argumentCount() - 1, bindsPairs ? 1 : 0,
                       verbatimRange(call[1]) ? 1 : 0);
    compiler.catching([&] { compiler.script(*body, Use::Result); });
    compiler.emitValue(Op::UnbindDict, 2);
    compiler.emitValue(Op::Rethrow, 1);
    compiler.yieldValue(call.use);
    return true;
}

}  // namespace

std::optional<std::vector<std::string>> slotNamesIn(Compiler& compiler, const Token& list) {
    const std::optional<std::string> text = compiler.constant(list);
    if (!text) return std::nullopt;
    const Result<List> items = toList(*text);
    if (!items.ok()) return std::nullopt;
    std::vector<std::string> names;
    for (const Value& item : *items) {
        if (!compiler.declare(item.str())) return std::nullopt;
        names.emplace_back(item.str());
    }
    return names;
}

bool inlineSet(Compiler& compiler, const Call& call) {
    return inlineAccess(compiler, call, call.argumentCount() == 1 ? Access::Load : Access::Store);
}

bool inlineIncr(Compiler& compiler, const Call& call) {
    Value amount = 1;
    if (call.argumentCount() == 2) {
        const std::optional<SourceRange> range = verbatimRange(call[2]);
        amount = range ? literalValue(range->in(compiler.source())) : Value();
    }
    if (!amount.isSmallInt() || !std::in_range<int32_t>(amount.smallInt())) {
        return inlineAccess(compiler, call, Access::Increment);
    }
    compiler.emitAccess(Access::Increment, compiler.variable(call[1]), 0,
                        static_cast<int32_t>(amount.smallInt()));
    compiler.yieldValue(call.use);
    return true;
}

bool inlineAppend(Compiler& compiler, const Call& call) {
    if (call.argumentCount() > 2 && !localName(compiler, call[1])) return false;
    return inlineAccess(compiler, call, call.argumentCount() == 1 ? Access::Load : Access::Append);
}

bool inlineLappend(Compiler& compiler, const Call& call) {
    const bool skipsReadTraces = call.argumentCount() == 2 && compiler.isInProcedure();
    return call.argumentCount() > 1 &&
           inlineAccess(compiler, call, Access::ListAppend, skipsReadTraces ? 1 : 0);
}

bool inlineInfoExists(Compiler& compiler, const Call& call) {
    return inlineAccess(compiler, call, Access::Exists);
}

bool inlineUnset(Compiler& compiler, const Call& call) {
    std::span<const Token* const> names = call.words.subspan(1);
    const auto takeOption = [&](std::string_view option) {
        const bool isGiven = !names.empty() && compiler.constant(*names.front()) == option;
        if (isGiven) names = names.subspan(1);
        return isGiven;
    };
    const bool ignoresMissing = takeOption("-nocomplain");
    const bool mayBeOption = !takeOption("--");
    // A computed word could turn out to be an option, unless it starts with other text. Tcl gives up on
    // one that follows a constant name, too.
    bool followsConstant = false;
    for (const Token* name : names) {
        const Token& first = *name->children().begin();
        const bool looksLikeName =
            first.kind == TokenKind::Text && !first.range.in(compiler.source()).starts_with('-');
        const bool isConstant = compiler.constant(*name).has_value();
        if ((mayBeOption && !looksLikeName) || (followsConstant && !isConstant)) return false;
        followsConstant |= isConstant;
    }
    for (const Token* name : names) {
        compiler.emitAccess(Access::Unset, compiler.variable(*name), 0, ignoresMissing ? 1 : 0);
        compiler.emitDiscard();
    }
    compiler.yieldEmpty(call.use);
    return true;
}

bool inlineLset(Compiler& compiler, const Call& call) {
    const std::optional<SourceRange> name = verbatimRange(call[1]);
    declareIfLocal(compiler, call[1]);
    if (!name || namesElement(name->in(compiler.source()))) return false;
    const VariableOperand variable = compiler.variable(call[1]);
    if (call.argumentCount() != 3 && call.argumentCount() != 4) return inlineWithVariable(compiler, call);
    for (const Token* word : call.words.subspan(2)) compiler.word(*word);
    const int flags = Instruction::kPushes | (variable.index >= 0 ? Instruction::kNamesSlot : 0);
    compiler.emit(Instruction{Op::ListSet, static_cast<uint8_t>(flags),
                              static_cast<uint16_t>(call.argumentCount() - 1), variable.index}
                      .withWord(reinterpret_cast<uint64_t>(&call.builtin)));
    compiler.yieldValue(call.use);
    return true;
}

bool inlineLassign(Compiler& compiler, const Call& call) {
    if (call.argumentCount() < 2) return false;
    compiler.word(call[1]);
    int32_t index = 0;
    for (const Token* name : call.words.subspan(2)) {
        const VariableOperand variable = compiler.variable(*name);
        compiler.emitValue(Op::ListItem, 0, index++, variable.isByName || variable.hasKey ? 1 : 0);
        compiler.emitAccess(Access::Store, variable, 1);
        compiler.emitDiscard();
    }
    call.use == Use::Result ? compiler.emitValue(Op::ListRest, 1, index) : compiler.emitPop(1);
    return true;
}

bool inlineUpvar(Compiler& compiler, const Call& call) {
    const bool hasLevel = call.argumentCount() % 2 == 1;
    const size_t firstPair = hasLevel ? 2 : 1;
    const std::optional<std::string> first = compiler.constant(call[1]);
    // Only an `upvar` that Tcl compiles adds slots.
    const bool tclCompiles = first && looksLikeLevel(*first) == hasLevel;
    if (hasLevel && !tclCompiles) return false;
    const Level level = hasLevel ? parseLevel(*first) : Level();
    const bool hasOddLevel = hasLevel && (level.kind == Level::Kind::Bad || *first != level.text());
    if (hasOddLevel || !localEndsCanHaveSlots(compiler, call, firstPair)) {
        if (tclCompiles) declareLocalEnds(compiler, call, firstPair);
        return false;
    }
    for (size_t i = firstPair; i < call.words.size(); i += 2) {
        compiler.word(call[i]);
        const std::string_view name = verbatimRange(call[i + 1])->in(compiler.source());
        compiler.emitEffect(tclCompiles ? Op::Upvar : Op::UpvarByName, 1,
                            tclCompiles ? compiler.slot(name) : compiler.addVariableSite(name), level.number,
                            level.kind == Level::Kind::Absolute ? 1 : 0);
    }
    compiler.yieldEmpty(call.use);
    return true;
}

bool inlineGlobal(Compiler& compiler, const Call& call) {
    if (!namesHaveLocalTails(compiler, call, 1)) return false;
    for (const Token* name : call.words.subspan(1)) emitNamespaceLink(compiler, Op::LinkGlobal, *name);
    compiler.yieldEmpty(call.use);
    return true;
}

bool inlineVariable(Compiler& compiler, const Call& call) {
    if (!namesHaveLocalTails(compiler, call, 2)) return false;
    for (size_t i = 1; i < call.words.size(); i += 2) {
        const int32_t slot = emitNamespaceLink(compiler, Op::LinkVariable, call[i]);
        if (i + 1 == call.words.size()) break;
        compiler.word(call[i + 1]);
        compiler.emitStore(slot);
    }
    compiler.yieldEmpty(call.use);
    return true;
}

bool inlineDictWith(Compiler& compiler, const Call& call) {
    declareIfLocal(compiler, call[1]);
    return compiler.isInProcedure() && inlineWithBindings(compiler, call, false);
}

bool inlineDictUpdate(Compiler& compiler, const Call& call) {
    if (call.argumentCount() % 2 != 0) return false;
    for (size_t i = 1; i < call.argumentCount(); i += 2) {
        if (!localName(compiler, call[i])) return false;
    }
    return inlineWithBindings(compiler, call, true);
}

bool inlineWithVariable(Compiler& compiler, const Call& call) {
    const std::optional<std::string_view> name = localName(compiler, call[1]);
    compiler.emitBuiltinCall(call, name ? std::optional(compiler.slot(*name)) : std::nullopt);
    return true;
}

bool inlineNamespaceUpvar(Compiler& compiler, const Call& call) {
    if (call.argumentCount() % 2 == 1) declareLocalEnds(compiler, call, 2);
    return false;
}

}  // namespace feather::core
