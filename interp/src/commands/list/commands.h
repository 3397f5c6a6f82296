// The list commands that have files of their own, for the table in list.cpp.
#pragma once

#include "vm/interp.h"

namespace feather::core {

inline constexpr std::string_view kLseqUsage = "n ??op? n ??by? n??";

Outcome joinCommand(Interp& interp, Args args);
Outcome lsearchCommand(Interp& interp, Args args);
Outcome lseqCommand(Interp& interp, Args args);
Outcome lsortCommand(Interp& interp, Args args);
Outcome splitCommand(Interp& interp, Args args);

}  // namespace feather::core
