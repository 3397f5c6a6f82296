// Ensembles: commands whose subcommands are other commands. `string`, `dict` and `info` are ensembles
// over ::tcl::string and the like, as in Tcl, so scripts can extend them.
#pragma once

#include "vm/callable.h"

namespace feather::core {

// Creates the commands of `table` in ::tcl::NAME, and adds them to the ensemble NAME, which is created
// if need be. Several files may each add their part of one ensemble.
void defineEnsemble(Interp& interp, std::string_view name, std::span<const Builtin> table);

// For the compiler: the command that `ensemble subcommand ...` goes straight to, if `ensemble` is an
// ensemble made by defineEnsemble() that has no parameters and maps `subcommand`, spelt in full, to one
// word. Otherwise null. When an ensemble whose Command has isInlined is configured, it must call
// Interp::discardCompiledCode().
Command* findBuiltinSubcommand(Interp& interp, Command& ensemble, std::string_view subcommand);

}  // namespace feather::core
