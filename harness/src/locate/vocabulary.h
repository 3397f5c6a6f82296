// What is known of Tcl's own commands, and of the common object systems: which words are code, and which
// name variables.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "locate/outline.h"

namespace tclconform::locate {

enum class Role : std::uint8_t {
    Data,
    Unknown,  // data, or code that something may evaluate
    Expression,
    Condition,
    Block,
    Loop,
    Inherited,  // a script that another command evaluates in this frame, as `test` does
    Global,     // a script that runs at the global level
    Elsewhere,  // a script that runs in a frame that the text does not show
    Procedure,
    Method,
    Lambda,
    Namespace,
    Definitions,
    Arms,         // the patterns and bodies of `switch`, in one word
    CaseOptions,  // the options of `test`, in one word
};

// One for each word. `inDefinitions` says that the command stands in the body of a class.
std::vector<Role> rolesOf(const Statement& statement, bool inDefinitions);

// `string map PAIRS TEXT`, which often makes code of a template.
bool mapsString(const Statement& statement);

// The word that may name a child interpreter in which the last word is evaluated; otherwise null.
const Word* interpreterEvaluating(const Statement& statement);

bool isBuiltin(std::string_view name);

// The word that names the variable which the command reads or changes as a whole; 0 if there is none.
std::size_t variableWordOf(const Statement& statement);

// Whether its result is that variable's new value, which may be large, and is not worth recording.
bool changesVariable(const Statement& statement);

// The words that name variables in which the command leaves a part of its answer.
std::vector<std::size_t> outputWordsOf(const Statement& statement);

// `info patchlevel`, `package provide Tcl` and their like.
bool asksForVersion(const Statement& statement);
bool isVersionVariable(std::string_view name);

inline bool isOneOf(std::string_view word, std::initializer_list<std::string_view> choices) {
    return std::find(choices.begin(), choices.end(), word) != choices.end();
}

}  // namespace tclconform::locate
