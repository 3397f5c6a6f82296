#include "vm/location.h"

#include <algorithm>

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

// How many lines into the activation's code `text` stands, as a word of its current command or as that
// command itself.
std::optional<int> lineOfWord(const CodeActivation& activation, std::string_view text) {
    const CommandSpan* span = activation.currentCommand();
    if (span == nullptr || span->range.length < text.size()) return std::nullopt;
    if (activation.waiting.op == Op::Reevaluate)
        return activation.code->commands[activation.waiting.a].line - 1;

    const std::string_view source = activation.code->source.str();
    Tokens tokens;
    if (!ScriptParser(source, span->range, tokens).parseCommand()) return std::nullopt;
    for (const Token& word : tokens.front().children()) {
        if (word.range.length < text.size()) continue;
        const std::optional<SourceRange> range = verbatimRange(word);
        if (range ? range->in(source) != text : constantText(word, source) != text) continue;
        return span->line - 1 +
               std::count(source.begin() + span->range.start, source.begin() + word.range.start, '\n');
    }
    return std::nullopt;
}

// A script may have been passed down through a few procedures before one of them evaluated it.
const SourceOrigin& originOf(const CodeActivation& activation) {
    constexpr int kCallersSearched = 8;
    Code& code = *activation.code;
    if (code.origin.file.exists() || activation.isProcedure() || std::exchange(code.isOriginSought, true) ||
        isStackLow()) {
        return code.origin;
    }
    const CodeActivation* caller = nearestCode(activation.below);
    for (int i = 0; i < kCallersSearched && caller != nullptr; ++i, caller = nearestCode(caller->below)) {
        if (const std::optional<int> lines = lineOfWord(*caller, code.source.str())) {
            const SourceOrigin& outer = originOf(*caller);
            if (outer.file.exists()) code.origin = {outer.file, outer.line + *lines};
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
    facts.append(
        std::array<Value, 4>{"type", type, "line", origin.line + (span != nullptr ? span->line - 1 : 0)});
    if (origin.file.exists()) facts.append(std::array<Value, 2>{"file", origin.file});
    const Value& source = activation.code->source;
    facts.append(std::array<Value, 2>{"cmd", span != nullptr ? Value(span->range.in(source.str())) : source});
}

}  // namespace

SourceOrigin originOfArgument(Interp& interp, std::string_view text) {
    const CodeActivation* activation = nearestCode(interp.top);
    if (activation == nullptr) return {};
    const SourceOrigin& outer = originOf(*activation);
    const std::optional<int> lines = outer.file.exists() ? lineOfWord(*activation, text) : std::nullopt;
    return lines ? SourceOrigin{outer.file, outer.line + *lines} : SourceOrigin();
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
