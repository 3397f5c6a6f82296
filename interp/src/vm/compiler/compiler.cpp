#include "vm/compiler/compiler.h"

#include <algorithm>

#include "scope/lookup.h"
#include "value/alarm.h"
#include "value/list_text.h"
#include "value/unicode.h"
#include "vm/interp.h"

namespace feather::core {

namespace {

bool isExpanded(const Token* word) {
    return word->kind == TokenKind::ExpandedWord;
}

// Appends a Word and its Text for each element of `{*}{a b c}`. False if it is not that simple.
bool expandLiteral(const Token& word, std::string_view source, Tokens& expanded) {
    const std::optional<SourceRange> range = verbatimRange(word);
    if (!range) return false;
    for (size_t offset = range->start;;) {
        const Result<std::optional<ListElement>> next =
            nextListElement(source.substr(0, range->end()), offset, "list");
        if (!next.ok()) return false;
        const std::optional<ListElement>& element = *next;
        if (!element) return true;
        if (!element->isVerbatim) return false;
        const SourceRange text{static_cast<uint32_t>(element->start), static_cast<uint32_t>(element->length)};
        expanded.insert(expanded.end(), {{TokenKind::Word, text, 1}, {TokenKind::Text, text}});
    }
}

// The words of a command, those of literal expansions included, as Tcl's compiler sees them.
Token::Siblings wordsOf(const Token& command, std::string_view source, Tokens& storage) {
    const auto isLiteralExpansion = [](const Token& word) {
        return isExpanded(&word) && verbatimRange(word);
    };
    bool hasAny = false;
    for (const Token& word : command.children()) hasAny = hasAny || isLiteralExpansion(word);
    if (!hasAny) return command.children();
    for (const Token& word : command.children()) {
        const size_t kept = storage.size();
        if (isExpanded(&word) && expandLiteral(word, source, storage)) continue;
        storage.resize(kept);
        storage.insert(storage.end(), &word, word.next());
    }
    if (storage.empty()) return command.children();
    return {storage.data(), storage.data() + storage.size()};
}

bool isConstantPart(const Token& part) {
    return part.kind == TokenKind::Text || part.kind == TokenKind::Backslash;
}

}  // namespace

Compiler::Compiler(Interp& interp, Code& code, Namespace& space)
    : Emitter(code),
      interp_(interp),
      space_(space),
      source_(code.source.str()),
      inlines_(code.kind != Code::Kind::Direct && interp.stepTraces.empty()) {
    code.namespaceKey = Code::keyOf(space);
    code.instructions.reserve(16);
}

int Compiler::lineAt(uint32_t offset) {
    auto& [cursor, line] = lineCursor_;
    const auto between = static_cast<int>(std::count(source_.begin() + std::min(cursor, offset),
                                                     source_.begin() + std::max(cursor, offset), '\n'));
    line += offset > cursor ? between : -between;
    cursor = offset;
    return line;
}

void Compiler::emitSyntaxError(SourceRange range, Code::Kind kind) {
    emitValue(Op::SyntaxError, 0, static_cast<int32_t>(range.start), static_cast<int32_t>(range.length),
              static_cast<int32_t>(kind));
}

void Compiler::script(SourceRange range, Use use) {
    Tokens tokens;
    tokens.reserve(32);
    ScriptParser parser(source_, range, tokens);
    bool hasCommand = parser.hasCommand();
    if (!hasCommand) yieldEmpty(use);
    while (hasCommand) {
        const uint32_t start = parser.position();
        if (!parser.parseCommand()) {
            emitSyntaxError({start, range.end() - start}, Code::Kind::Script);
            yieldValue(use);
            return;
        }
        hasCommand = parser.hasCommand();
        command(tokens.front(), hasCommand ? Use::Discard : use);
        tokens.clear();
    }
}

void Compiler::commands(Token::Siblings tokens, Use use) {
    if (tokens.empty()) yieldEmpty(use);
    for (const Token& token : tokens) command(token, token.next() == tokens.end().token ? use : Use::Discard);
}

void Compiler::command(const Token& token, Use use) {
    checkStack();
    pollLimits();
    PooledVector<const Token*> words;
    words.reserve(8);
    Tokens expanded;
    for (const Token& each : wordsOf(token, source_, expanded)) words.push_back(&each);

    seal();
    const uint32_t index = code_.commands.size();
    const uint32_t first = position();
    code_.commands.push_back({first, first, currentCommand_, token.range, lineAt(token.range.start)});
    currentCommand_ = index;

    const bool isFlat =
        words.size() <= Instruction::kMaxPops && std::none_of(words.begin(), words.end(), isExpanded);
    // `list` alone can be compiled in place without knowing how many words it has.
    const bool mayInline = isFlat || words[0]->range.in(source_) == "list";
    const bool isInlined = inlines_ && mayInline && inlineCommand(words, use);
    if (!isInlined && isFlat) {
        invocation(words, use);
    } else if (!isInlined) {
        emitWordList(words);
        emitValue(Op::InvokeList, 1);
        yieldValue(use);
    }
    if (position() == first) emitEffect(Op::Pop, 0);  // something to patch, should the code go stale

    CommandSpan& span = code_.commands[index];
    span.endInstruction = position();
    span.isInlined = isInlined;
    span.pushesResult = use == Use::Result;
    currentCommand_ = span.parent;
    seal();
}

int32_t Compiler::addCallSite() {
    code_.callSites.emplace_back();
    return static_cast<int32_t>(code_.callSites.size() - 1);
}

void Compiler::invocation(std::span<const Token* const> words, Use use) {
    for (const Token* each : words) word(*each);
    if (verbatimRange(*words.front())) {
        emitValue(Op::Invoke, words.size(), addCallSite());
    } else {
        emitValue(Op::InvokeComputed, words.size());
    }
    yieldValue(use);
}

void Compiler::emitBuiltinCall(const Call& call, std::optional<int32_t> slot) {
    const int flags =
        (slot ? Instruction::kNamesSlot : 0) | (call.prefix.empty() ? 0 : Instruction::kIsSubcommand);
    for (const Token* each : call.prefix) word(*each);
    call.prefix.empty() ? word(call[0]) : emitPush(call.builtin.name);
    for (const Token* each : call.words.subspan(1)) word(*each);
    emit(Instruction{Op::CallBuiltin, static_cast<uint8_t>(Instruction::kPushes | flags),
                     static_cast<uint16_t>(call.prefix.size() + call.words.size()), slot.value_or(0)}
             .withWord(reinterpret_cast<uint64_t>(&call.builtin)));
    yieldValue(call.use);
}

void Compiler::emitWordList(std::span<const Token* const> words) {
    size_t plain = 0;
    while (plain < std::min(words.size(), Instruction::kMaxPops) && !isExpanded(words[plain]))
        word(*words[plain++]);
    emitValue(Op::MakeList, plain,
              static_cast<int32_t>(plain == words.size() ? 0 : words.size() - plain + 3));
    for (const Token* each : words.subspan(plain)) {
        word(*each);
        emitEffect(isExpanded(each) ? Op::Expand : Op::Collect, 1, 1);
    }
}

// Pushes `prefix` and the parts as one value.
void Compiler::parts(Token::Siblings tokens, std::string_view prefix, bool dropsLastCharacter) {
    if (prefix.empty() && !dropsLastCharacter && !tokens.empty() && tokens.withoutFirst().empty() &&
        (*tokens.begin()).kind == TokenKind::Text) {
        emitPush(literalValue((*tokens.begin()).range.in(source_)));
        return;
    }
    std::string text(prefix);
    size_t pushed = 0;
    const auto pushText = [&] {
        emitPush(literalValue(text));
        text.clear();
        ++pushed;
    };
    for (const Token& token : tokens) {
        if (token.kind == TokenKind::Text) text += token.range.in(source_);
        if (token.kind == TokenKind::Backslash) substituteBackslash(token.range.in(source_), text);
        if (isConstantPart(token)) continue;
        if (!text.empty()) pushText();
        part(token);
        if (++pushed >= Instruction::kMaxPops - 2) emitValue(Op::Join, std::exchange(pushed, 1));
    }
    if (dropsLastCharacter) text.pop_back();
    if (!text.empty() || pushed == 0) pushText();
    if (pushed > 1) emitValue(Op::Join, pushed);
}

void Compiler::part(const Token& token) {
    if (token.kind == TokenKind::Script) {
        commands(token.children(), Use::Result);
        return;
    }
    const std::string_view name = (*token.children().begin()).range.in(source_);
    if (token.kind == TokenKind::Variable) {
        emitAccess(Access::Load, variable(name), 0);
        return;
    }
    checkStack();
    VariableOperand array = baseVariable(name);
    array.hasKey = true;
    parts(token.children().withoutFirst());
    emitAccess(Access::Load, array, 0);
}

bool Compiler::canHaveSlot(std::string_view name) const {
    return isInProcedure() && name.find("::") == name.npos && !namesElement(name);
}

bool Compiler::declare(std::string_view name) {
    const std::string_view base = namesElement(name) ? name.substr(0, name.find('(')) : name;
    if (canHaveSlot(base)) slot(base);
    return canHaveSlot(name);
}

int32_t Compiler::slot(std::string_view name) {
    const int found = code_.slotNames.find(name);
    return found != SlotNames::kNoSlot ? found : code_.slotNames.add(name);
}

int32_t Compiler::addVariableSite(std::string_view name) {
    code_.variableSites.push_back({name, name.find("::") != name.npos});
    return static_cast<int32_t>(code_.variableSites.size() - 1);
}

VariableOperand Compiler::baseVariable(std::string_view name) {
    return {canHaveSlot(name) ? slot(name) : ~addVariableSite(name)};
}

VariableOperand Compiler::variable(std::string_view name) {
    if (!namesElement(name)) return baseVariable(name);
    const size_t open = name.find('(');
    VariableOperand array = baseVariable(name.substr(0, open));
    array.hasKey = true;
    emitPush(literalValue(name.substr(open + 1, name.size() - open - 2)));
    return array;
}

VariableOperand Compiler::variable(const Token& token) {
    if (const std::optional<SourceRange> range = verbatimRange(token)) return variable(range->in(source_));

    const Token& first = *token.children().begin();
    const Token* last = &token.lastChild();
    const std::string_view head = first.range.in(source_);
    const size_t open = first.kind == TokenKind::Text ? head.find('(') : head.npos;
    if (open == head.npos || last->kind != TokenKind::Text || !last->range.in(source_).ends_with(')')) {
        word(token);
        return {.isByName = true};
    }
    VariableOperand array = baseVariable(head.substr(0, open));
    array.hasKey = true;
    parts(token.children().withoutFirst(), head.substr(open + 1), true);
    return array;
}

void Compiler::emitAccess(Access access, VariableOperand operand, size_t values, int32_t option) {
    const Op first = operand.hasKey ? Op::LoadElement : Op::Load;
    const auto op = operand.isByName ? Op::AccessByName
                                     : static_cast<Op>(static_cast<int>(first) + static_cast<int>(access));
    emit({op, static_cast<uint8_t>(Instruction::kPushes | (operand.hasKey ? Instruction::kHasKey : 0)),
          static_cast<uint16_t>(values + (operand.hasKey || operand.isByName ? 1 : 0)), operand.index,
          static_cast<int32_t>(access), option});
}

void Compiler::emitStore(int32_t slot) {
    emitAccess(Access::Store, {slot}, 1);
    emitDiscard();
}

void Compiler::open(Enclosure& enclosure) {
    enclosure.outer = std::exchange(enclosure_, &enclosure);
    enclosure.firstInstruction = position();
    enclosure.depth = depth();
    seal();
}

void Compiler::close(Enclosure& enclosure) {
    enclosure_ = enclosure.outer;
    enclosure.guard = code_.guards.size();
    code_.guards.push_back(
        {enclosure.firstInstruction, position(), enclosure.depth, enclosure.onBreak == nullptr});
    seal();
}

void Compiler::resolve(const Enclosure& loop) {
    Guard& guard = code_.guards[loop.guard];
    guard.breakTarget = loop.onBreak->position;
    if (loop.onContinue != nullptr) guard.continueTarget = loop.onContinue->position;
}

bool Compiler::isInsideCatch() const {
    const Enclosure* enclosure = enclosure_;
    while (enclosure != nullptr && enclosure->onBreak != nullptr) enclosure = enclosure->outer;
    return enclosure != nullptr;
}

}  // namespace feather::core
