// The commands that Tcl keeps in its script library: autoloading, the search for packages, and helpers.
//
// They are written in C++, but scripts expect procedures: they list them with `info procs`, ask for their
// parameters, and test whether `readFile` exists before they define their own. So each is a procedure of one
// line, which hands its arguments to the C++ function by a tail call, and most are made only when the
// autoloader is asked for them. The function runs in the frame of the procedure's caller.
#pragma once

#include "shell/core.h"

namespace feather::shell {

struct LibraryCommand {
    std::string_view name;        // as `auto_index` spells it
    std::string_view parameters;  // as `proc` takes them
    // args[0] is the name. Every parameter has a value, and `args` is spread out.
    BuiltinFunction run;
};

using LibraryCommands = std::span<const LibraryCommand>;

// These exist from the start.
LibraryCommands autoloadCommands();
// These wait for the autoloader.
LibraryCommands fileHelperCommands();
LibraryCommands historyCommands();
LibraryCommands indexerCommands();
LibraryCommands packageSearchCommands();
LibraryCommands textHelperCommands();

void defineModuleCommands(Interp& interp);

// Puts the commands that wait for the autoloader in `auto_index`.
Status indexLibraryCommands(Interp& interp);

// What `history add` does.
void addToHistory(Interp& interp, const Value& command);

inline Outcome invoke(Interp& interp, std::initializer_list<Value> words) {
    return interp.invokeNow(Args(words.begin(), words.size()));
}

// None if it cannot be read. `name` must be qualified.
Value globalOrNone(Interp& interp, const Value& name);

// Passes a line to `tclLog`.
void logLine(Interp& interp, const Value& line);

}  // namespace feather::shell
