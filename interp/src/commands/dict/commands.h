// The subcommands of `dict` that run scripts, for the table in dict.cpp.
#pragma once

#include "vm/interp.h"

namespace feather::core {

Outcome dictForCommand(Interp& interp, Args args);
Outcome dictMapCommand(Interp& interp, Args args);
// `dict filter dictionary script ...`
Outcome dictFilterByScript(Interp& interp, Args args);

inline constexpr std::string_view kDictUpdateUsage = "dictVarName key varName ?key varName ...? script";

Outcome dictUpdateCommand(Interp& interp, Args args);
Outcome dictWithCommand(Interp& interp, Args args);

}  // namespace feather::core
