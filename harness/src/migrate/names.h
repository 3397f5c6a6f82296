// The names that a project defines, which tell the reader how Tcl 8 and Tcl 9 each resolve a variable.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "locate/sources.h"

namespace tclconform::migrate {

struct ProjectNames {
    using Set = std::set<std::string, std::less<>>;

    explicit ProjectNames(const std::vector<const locate::SourceFile*>& files);

    Set namespaces;       // full names; a package is taken to have one of its name
    Set declared;         // full names of the variables that namespaces declare, or set in passing
    Set assigned;         // full names of those that the body of a namespace sets
    Set procedures;       // full names
    std::string recoded;  // the text of every `source -encoding`
    std::map<const locate::SourceFile*, Set> globals;  // that a file sets
    std::map<const locate::SourceFile*, Set> numbers;  // variables that a file computes with, as written
};

// "a" for "a(b)".
std::string_view withoutIndex(std::string_view name);

// The words that name a variable which the command looks up.
std::vector<std::size_t> namingWordsOf(const locate::Statement& statement);

}  // namespace tclconform::migrate
