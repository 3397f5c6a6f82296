// The built-in commands, a family to a file. To add a command, add a row to its family's table.
// None of them does I/O; the shell adds those that do.
#pragma once

#include "vm/interp.h"

namespace feather::core {

// An interpreter with every family below.
Ref<Interp> createInterp();

void defineControlCommands(Interp& interp);
void defineSwitchCommand(Interp& interp);
void defineFrameCommands(Interp& interp);
void defineErrorCommands(Interp& interp);
void defineVariableCommands(Interp& interp);
void defineLinkCommands(Interp& interp);
void defineArrayCommands(Interp& interp);
void defineTraceCommands(Interp& interp);
void defineProcedureCommands(Interp& interp);
void defineCoroutineCommands(Interp& interp);
void defineObjectCommands(Interp& interp);
void defineStringSliceCommands(Interp& interp);
void defineStringSearchCommands(Interp& interp);
void defineStringTransformCommands(Interp& interp);
void defineStringClassCommands(Interp& interp);
void definePrefixCommands(Interp& interp);
void defineRegexpCommands(Interp& interp);
void defineRegsubCommands(Interp& interp);
void defineEncodingCommands(Interp& interp);
void definePackageCommand(Interp& interp);
void defineListCommands(Interp& interp);
void defineDictCommands(Interp& interp);
void defineInterpCommands(Interp& interp);
void defineNamespaceCommands(Interp& interp);
void defineInfoCommands(Interp& interp);
void defineMathFunctions(Interp& interp);
void defineMathOperators(Interp& interp);
void defineFormatCommand(Interp& interp);
void defineScanCommand(Interp& interp);
void defineBinaryCommands(Interp& interp);
void defineRepresentationCommand(Interp& interp);
void defineDisassembleCommand(Interp& interp);

}  // namespace feather::core
