// The subcommands of `dict` that run scripts, for the table in dict.cpp.
#pragma once

#include "vm/interp.h"

namespace feather::core {

Started dictForCommand(Interp& interp, Args args);
Started dictMapCommand(Interp& interp, Args args);
// `dict filter dictionary script ...`
Started dictFilterByScript(Interp& interp, Args args);

inline constexpr std::string_view kDictUpdateUsage = "dictVarName key varName ?key varName ...? script";

Started dictUpdateCommand(Interp& interp, Args args);
Started dictWithCommand(Interp& interp, Args args);

}  // namespace feather::core
