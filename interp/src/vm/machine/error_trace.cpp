#include "vm/machine/error_trace.h"

#include "value/list.h"
#include "vm/completion.h"
#include "vm/machine/inner_context.h"

namespace feather::core {

namespace {

void noteFrame(const Interp& interp, Abrupt& failure) {
    const Frame& frame = *interp.executing;
    if (frame.words.empty()) return;
    if (interp.scope == &frame) {
        failure.noteStack("CALL", frame.words);
    } else {
        const Value distance = frame.level - interp.scope->level;
        failure.noteStack("UP", {&distance, 1});
    }
}

}  // namespace

void logFailure(Interp& interp, const CodeActivation& activation, Abrupt& failure) {
    const Code& code = *activation.code;
    if (activation.waiting.op == Op::Reevaluate) {
        failure.line += code.commands[activation.waiting.a].line - 1;  // the command has logged itself
        return;
    }
    const CommandSpan* span = activation.currentCommand();
    try {
        if (!failure.hasStack()) noteInnerContext(activation, failure);
    } catch (const ResourceError&) {
        // It reads values, for which there may be no stack left. Failing here would only log this again.
    }
    if (span == nullptr) return;
    noteFrame(interp, failure);
    for (;; span = &code.commands[span->parent]) {
        failure.noteCommand(code.source, span->range.start, span->range.length);
        failure.line = span->line;
        if (code.kind != Code::Kind::Direct || span->parent == CommandSpan::kNoParent) break;
    }
    publishIfWatched(interp, failure);
}

void logFailure(Interp& interp, Abrupt& failure, const Value& source, uint32_t start, uint32_t length) {
    if (!failure.hasStack()) {
        const Value command = length == UINT32_MAX ? source : Value(source.str().substr(start, length));
        const Result<List> words = toList(command);
        failure.noteStack("INNER", words.ok() ? words->items() : Args(&command, 1));
    }
    noteFrame(interp, failure);
    failure.noteCommand(source, start, length);
}

}  // namespace feather::core
