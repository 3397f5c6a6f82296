// A script's `source` and `package require` commands, and the files that they load. With the text of those in
// their place, the reducer can work inside a library, and what it writes needs no other file.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "reduce/script_edits.h"

namespace tclconform {

struct Load {
    Edit command;
    std::vector<std::filesystem::path> files;  // in the order of loading, without those that they load
};

// The loading commands that ran, the last in the script first. `run` is given the script with each of them
// watched, and has to run it on a Tcl.
std::vector<Load> loadsOf(const std::string& script, const std::function<void(const std::string&)>& run);

// What may do in the command's place, the plainest first. None, if a file cannot be read.
std::vector<std::string> replacementsFor(const Load& load, std::string_view script);

// With `path` in place of each [info script], which names another file once the text has moved.
std::string withScriptPath(std::string text, const std::filesystem::path& path);

}  // namespace tclconform
