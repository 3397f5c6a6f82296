// The ways to make a script smaller without breaking its syntax. No table says which arguments are scripts:
// every word in braces, quotes or brackets that parses as one is taken for one. That reaches the bodies of
// procedures, lambdas, switches, tests and users' own control structures, and a wrong guess costs one trial.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

struct Edit {
    std::size_t start = 0;
    std::size_t end = 0;
    std::string_view replacement;  // a part of the script, or a constant

    std::size_t saving() const { return end - start - replacement.size(); }
    bool overlaps(const Edit& other) const { return start < other.end && other.start < end; }
};

// Dropping runs of commands and comments, and replacing a command by a script from inside it.
std::vector<Edit> commandEdits(std::string_view script);

// Dropping arguments, and replacing substitutions by constants.
std::vector<Edit> wordEdits(std::string_view script);

// The edits may not overlap.
std::string edited(std::string_view script, std::span<const Edit> edits);

// Indented by its braces, without blank or continued lines. That can change what a string holds.
std::string tidied(std::string_view script);

// Each `source` and `package require`, at any depth, except those of Tcl and tcltest themselves.
std::vector<Edit> loadingCommands(std::string_view script);

// The `test` commands at the top level whose name is written as `name`, each as the edit that drops it.
std::vector<Edit> testsNamed(std::string_view script, std::string_view name);

}  // namespace tclconform
