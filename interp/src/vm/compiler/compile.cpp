#include "vm/compiler/compile.h"

#include "vm/compiler/compiler.h"
#include "vm/interp.h"

namespace feather::core {

namespace {

// A link that added no slot can still use one that the rest of the body added.
void bindLinksToSlots(Code& body) {
    for (Instruction& instruction : body.instructions) {
        if (instruction.op != Op::UpvarByName) continue;
        const int slot = body.slotNames.find(body.variableSites[instruction.a].name.str());
        if (slot == SlotNames::kNoSlot) continue;
        instruction.op = Op::Upvar;
        instruction.a = slot;
    }
}

}  // namespace

Ref<Code> compile(Interp& interp, Namespace& space, Code::Kind kind, const Value& source,
                  Substitutions substitutions) {
    // The code gets a copy of the text, because the value that it came from will hold the code.
    auto code = makeRef<Code>(interp, kind, Value(source.str()));
    code->substitutions = substitutions;
    Compiler compiler(interp, *code, space);
    const SourceRange whole = wholeOf(compiler.source());
    switch (kind) {
        case Code::Kind::Expression: compiler.expression(whole); break;
        case Code::Kind::Template: compiler.substitution(whole, substitutions); break;
        default: compiler.script(whole, Use::Result); break;
    }
    compiler.emitEffect(Op::Finish, 1);
    return code;
}

Ref<Code> compileBody(Interp& interp, Namespace& space, const Value& body, Args parameterNames) {
    auto code = makeRef<Code>(interp, Code::Kind::Body, body);
    for (const Value& name : parameterNames) code->slotNames.add(name);
    code->parameterCount = parameterNames.size();
    Compiler compiler(interp, *code, space);
    compiler.script(wholeOf(compiler.source()), Use::Result);
    compiler.emitEffect(Op::Finish, 1);
    bindLinksToSlots(*code);
    return code;
}

Ref<Code> compileProgramCommand(Interp& interp, const Value& program, const Token& command, int line) {
    auto code = makeRef<Code>(interp, Code::Kind::Direct, program);
    Compiler compiler(interp, *code, interp.currentNamespace());
    compiler.setFirstLine(command.range.start, line);
    compiler.command(command, Use::Result);
    compiler.emitEffect(Op::Finish, 1);
    return code;
}

}  // namespace feather::core
