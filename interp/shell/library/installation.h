// Where Tcl 9's own packages are. feather has no copy of tcltest, msgcat, http, the Safe Base, the locales
// or the encoding tables: it uses those of a Tcl 9 that is installed, or that tclconform has fetched.
#pragma once

#include "shell/core.h"

namespace feather::shell {

// Whether the script library of a Tcl 9 was found.
bool hasTclLibrary();
// That library, or else ownDataFolder(). It is looked for once.
const std::string& libraryFolder();
// PREFIX/share/feather, for packages that are installed for feather alone.
const std::string& ownDataFolder();

// Has encodings read from the tables of that library.
void useEncodingFiles();

// "WHAT comes with Tcl 9, ..." and how to get it.
std::string adviceOnLibrary(std::string_view what);

// Adds the cause to the error of a `package require`, if the package is Tcl's or feather cannot run it.
void explainMissingPackage(const Value& name, Abrupt& failure);

}  // namespace feather::shell
