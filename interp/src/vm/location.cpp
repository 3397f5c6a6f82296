#include "vm/location.h"

#include <algorithm>

#include "value/list_text.h"
#include "value/unicode.h"
#include "vm/dispatch.h"
#include "vm/machine/code_activation.h"

namespace feather::core {

namespace {

bool evaluatesScript(const Activation& activation) {
    if (activation.kind != Activation::Kind::Code) return activation.kind == Activation::Kind::Words;
    return static_cast<const CodeActivation&>(activation).waiting.op != Op::Reevaluate;
}

const CodeActivation* nearestCode(const Activation* activation) {
    while (activation != nullptr && activation->kind != Activation::Kind::Code)
        activation = activation->below;
    return static_cast<const CodeActivation*>(activation);
}

// The same, but goes on into the interpreter whose `interp eval` is under way.
const CodeActivation* nearestCaller(const Activation* activation) {
    while (activation != nullptr && activation->kind != Activation::Kind::Code) {
        const Activation* foreign = activation->kind == Activation::Kind::Entry
                                        ? static_cast<const Interp::Entry*>(activation)->foreignCaller
                                        : nullptr;
        activation = foreign != nullptr ? foreign : activation->below;
    }
    return static_cast<const CodeActivation*>(activation);
}

// Where `text` stands as an element of the list at `list`, if it does.
std::optional<SourceRange> findElementText(std::string_view source, SourceRange list, std::string_view text) {
    for (size_t offset = list.start;;) {
        const Result<std::optional<ListElement>> next =
            nextListElement(source.substr(0, list.end()), offset, "list");
        const std::optional<ListElement> element = next.ok() ? *next : std::nullopt;
        if (!element) return std::nullopt;
        if (source.substr(element->start, element->length) == text)
            return SourceRange{static_cast<uint32_t>(element->start), static_cast<uint32_t>(element->length)};
    }
}

// `span` is the command in which `offset` lies.
int lineAt(const Code& code, const CommandSpan& span, uint32_t offset) {
    const std::string_view before = code.source.str().substr(span.range.start, offset - span.range.start);
    const PooledVector<uint32_t>& joins = code.origin.joins;
    return code.origin.line + span.line - 1 + std::count(before.begin(), before.end(), '\n') +
           (std::lower_bound(joins.begin(), joins.end(), offset) - joins.begin());
}

// The origin of the text that `parts`, which are constant, make up.
SourceOrigin originOfParts(const Code& code, const CommandSpan& span, Token::Siblings parts) {
    SourceOrigin origin{code.origin.file};
    if (origin.file.exists()) origin.line = lineAt(code, span, (*parts.begin()).range.start);
    uint32_t length = 0;
    for (const Token& part : parts) {
        const std::string_view text = part.range.in(code.source.str());
        if (part.kind == TokenKind::Backslash) {
            if (text.starts_with("\\\n")) origin.joins.push_back(length);
            std::string meaning;
            substituteBackslash(text, meaning);
            length += meaning.size();
            continue;
        }
        for (const uint32_t join : code.origin.joins) {
            if (join >= part.range.start && join < part.range.end())
                origin.joins.push_back(length + join - part.range.start);
        }
        length += text.size();
    }
    return origin;
}

const SourceOrigin& originOf(const CodeActivation& activation);

// Nothing unless `text` is a word of the activation's current command, or that command itself.
std::optional<SourceOrigin> originOfWord(const CodeActivation& activation, std::string_view text) {
    const Code& code = *activation.code;
    const bool isWholeCommand = activation.waiting.op == Op::Reevaluate;
    const CommandSpan* span =
        isWholeCommand ? &code.commands[activation.waiting.a] : activation.currentCommand();
    if (span == nullptr || span->range.length < text.size()) return std::nullopt;
    if (isWholeCommand) {
        if (span->range.in(code.source.str()) != text) return std::nullopt;
        originOf(activation);
        const Token whole{TokenKind::Text, span->range};
        return originOfParts(code, *span, {&whole, &whole + 1});
    }

    const std::string_view source = code.source.str();
    Tokens tokens;
    if (!ScriptParser(source, span->range, tokens).parseCommand()) return std::nullopt;
    for (const Token& word : tokens.front().children()) {
        if (word.range.length < text.size()) continue;
        const std::optional<SourceRange> range = verbatimRange(word);
        const bool holdsScripts =
            word.kind == TokenKind::ExpandedWord || span->range.in(source).starts_with("switch");
        if (const std::optional<SourceRange> element =
                range && holdsScripts ? findElementText(source, *range, text) : std::nullopt) {
            originOf(activation);
            const Token part{TokenKind::Text, *element};
            return originOfParts(code, *span, {&part, &part + 1});
        }
        if (range ? range->in(source) != text : constantText(word, source) != text) continue;
        originOf(activation);
        return originOfParts(code, *span, word.children());
    }
    return std::nullopt;
}

// Finds the origin of the activation's code, once. A script may have been passed down through a few
// procedures before one of them evaluated it.
const SourceOrigin& originOf(const CodeActivation& activation) {
    constexpr int kCallersSearched = 8;
    Code& code = *activation.code;
    if (code.origin.file.exists() || activation.isProcedure() || std::exchange(code.isOriginSought, true) ||
        isStackLow()) {
        return code.origin;
    }
    const CodeActivation* caller = nearestCaller(activation.below);
    for (int i = 0; i < kCallersSearched && caller != nullptr; ++i, caller = nearestCaller(caller->below)) {
        if (std::optional<SourceOrigin> origin = originOfWord(*caller, code.source.str())) {
            code.origin = std::move(*origin);
            break;
        }
    }
    return code.origin;
}

const Command* commandOwning(const Activation* activation, const Frame& frame) {
    for (const CodeActivation* code = nearestCode(activation); code != nullptr;
         code = nearestCode(code->below)) {
        if (code->isProcedure() && code->executing == &frame) return code->code->command.get();
    }
    return nullptr;
}

void describeFrame(Interp& interp, const Activation& activation, const Frame& frame, ListBuilder& facts) {
    if (frame.kind == Frame::Kind::Lambda) facts.append(std::array<Value, 2>{"lambda", frame.words[1]});
    if (frame.kind == Frame::Kind::Method) frame.method->describe(facts);
    if (const Command* command = commandOwning(&activation, frame);
        command != nullptr && !command->isDeleted()) {
        facts.append(std::array<Value, 2>{"proc", command->fullName()});
    }
    for (const Frame* visible = interp.scope; visible != nullptr; visible = visible->callerScope) {
        if (visible == &frame) facts.append(std::array<Value, 2>{"level", interp.scope->level - frame.level});
    }
}

void describeCode(const CodeActivation& activation, ListBuilder& facts) {
    const SourceOrigin& origin = originOf(activation);
    const CommandSpan* span = activation.currentCommand();
    const char* type = origin.file.exists() ? "source" : (activation.isProcedure() ? "proc" : "eval");
    facts.append(std::array<Value, 4>{
        "type", type, "line",
        span != nullptr ? lineAt(*activation.code, *span, span->range.start) : origin.line});
    if (origin.file.exists()) facts.append(std::array<Value, 2>{"file", origin.file});
    const Value& source = activation.code->source;
    facts.append(std::array<Value, 2>{"cmd", span != nullptr ? Value(span->range.in(source.str())) : source});
}

}  // namespace

SourceOrigin originOfArgument(Interp& interp, const Value& argument) {
    const CodeActivation* activation = nearestCode(interp.top);
    if (activation == nullptr || (argument.isObject() && !argument.isLiteral())) return {};
    return originOfWord(*activation, argument.str()).value_or(SourceOrigin());
}

void locateFailure(const CodeActivation& activation, Abrupt& failure) {
    const SourceOrigin& origin = originOf(activation);
    if (origin.file.isNone()) return;
    const CommandSpan* span = activation.currentCommand();
    failure.file = origin.file;
    const bool isUnparsed = activation.waiting.op == Op::SyntaxError &&
                            static_cast<Code::Kind>(activation.waiting.c) == Code::Kind::Script;
    failure.lineInFile = span == nullptr || isUnparsed ? origin.line + failure.line - 1
                                                       : lineAt(*activation.code, *span, span->range.start);
}

int commandDepth(const Interp& interp) {
    int depth = 0;
    for (const Activation* each = interp.top; each != nullptr; each = each->below)
        depth += evaluatesScript(*each) ? 1 : 0;
    return depth;
}

Value describeCommand(Interp& interp, int distance) {
    const Activation* activation = interp.top;
    while (!evaluatesScript(*activation) || distance-- > 0) activation = activation->below;

    ListBuilder facts;
    if (activation->kind == Activation::Kind::Code) {
        const auto& code = static_cast<const CodeActivation&>(*activation);
        describeCode(code, facts);
        describeFrame(interp, code, *code.executing, facts);
    } else {
        const auto& list = static_cast<const WordsActivation&>(*activation);
        facts.append(std::array<Value, 6>{"type", "eval", "line", 1, "cmd", list.words.toValue()});
        describeFrame(interp, list, *list.executing, facts);
    }
    return facts.finish();
}

}  // namespace feather::core
