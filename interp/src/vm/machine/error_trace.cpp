#include "vm/machine/error_trace.h"

#include "value/list.h"
#include "vm/completion.h"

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

const char* accessName(const Instruction& instruction) {
    constexpr const char* kNames[][4] = {
        {"loadScalar1", "loadArray1", "loadStk", "loadArrayStk"},
        {"storeScalar1", "storeArray1", "storeStk", "storeArrayStk"},
        {"incrScalar1", "incrArray1", "incrStk", "incrArrayStk"},
        {"appendScalar1", "appendArray1", "appendStk", "appendArrayStk"},
        {"lappendScalar1", "lappendArray1", "lappendStk", "lappendArrayStk"},
        {"existScalar", "existArray", "existStk", "existArrayStk"},
        {"unsetScalar", "unsetArray", "unsetStk", "unsetArrayStk"},
    };
    const bool hasSlot = instruction.op != Op::AccessByName && instruction.a >= 0;
    return kNames[instruction.b][(hasSlot ? 0 : 2) + (instruction.has(Instruction::kHasKey) ? 1 : 0)];
}

// The INNER entry names one of Tcl's instructions. The common ones are spelt as Tcl spells them.
void noteInstruction(const CodeActivation& activation, Abrupt& failure) {
    const Instruction& instruction = activation.waiting;
    const Args operands(activation.stackTop - instruction.pops, instruction.pops);
    const std::string_view builtin = instruction.op == Op::CallBuiltin ? instruction.builtin().name : "";
    if (activation.code->kind == Code::Kind::Direct) {
        failure.noteStack("INNER", operands);
    } else if (instruction.op >= Op::Load && instruction.op <= Op::AccessByName) {
        failure.noteStack("INNER", {}, accessName(instruction));
    } else if (builtin == "error" || builtin == "throw" || builtin == "return") {
        const std::array words{failure.value, failure.options.exists() ? failure.options : Value()};
        failure.noteStack("INNER", words, "returnImm");
    } else if (instruction.op == Op::InvokeList) {
        failure.noteStack("INNER", {}, "invokeExpanded");
    } else {
        failure.noteStack("INNER", operands, "invokeStk1");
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
    if (span == nullptr) return;
    if (!failure.hasStack()) noteInstruction(activation, failure);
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
