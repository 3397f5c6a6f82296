// The compiler's front door. Compiling never fails: a syntax error becomes an instruction that raises
// it, because the commands before it must still run.
#pragma once

#include "vm/code.h"

namespace feather::core {

// A Script, Expression or Template.
Ref<Code> compile(Interp& interp, Namespace& space, Code::Kind kind, const Value& source,
                  Substitutions substitutions = {});

Ref<Code> compileBody(Interp& interp, Namespace& space, const Value& body, Args parameterNames);

// One command that has been parsed out of `program`, on line `line`.
Ref<Code> compileProgramCommand(Interp& interp, const Value& program, const Token& command, int line);

bool isInlinable(std::string_view commandName);

}  // namespace feather::core
