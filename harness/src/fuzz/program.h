// A generated program, and the tcltest cases that run it. Its text is Tcl with two marks:
//
//     @set x_ 1
//
// "@" precedes the name of a built-in command, which becomes `set` in the literal form and `[list set]` in
// the computed one. "_" after a letter ends a variable's name, and becomes a suffix that keeps programs in
// one process apart: a global link or constant can never be removed.
//
// A program calls helpers that add a line to a log for each step, each trace that fires and each variable
// that is left. The log is the result of its case; step_log.h reads it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ladder/need.h"
#include "report/report.h"

namespace tclconform {

enum class Form : std::uint8_t { Literal, Computed };

// What the helpers may do, as far as the subject has the commands for it.
struct Helpers {
    bool logsOptions = true;  // error codes, and the code and level of a `return`
    bool showsArrays = true;
    bool showsLocals = true;
    bool showsNamespaces = true;
    bool canBeRemoved = true;
};

// The line of program text that runs `command` and logs how it went.
std::string loggedStep(std::string_view command, const Helpers& helpers);

// False for an edited program that has lost a part of a step's logging, and so would read badly.
bool logsWholeSteps(std::string_view program);

// The program with its steps left bare, so that the last one gives its result.
std::string withoutLogging(std::string_view program);

// The literal form of program text.
std::string withoutMarks(std::string_view text, std::string_view suffix);

// The marked commands of program text, with their subcommands.
NeedSet needsOfProgram(std::string_view text);

// Different suffixes, none of which changes the order in which Tcl's hash tables yield variables.
std::vector<std::string> nameSuffixes(std::size_t count);

std::string allHelpers(const Helpers& helpers);

// A case that relies on its file for the helpers, and leaves its global variables behind.
CaseSource sharingCase(std::string_view program, Form form, std::string_view suffix);

// A case that defines its helpers, and removes all that can be removed.
CaseSource standaloneCase(std::string_view program, Form form, const Helpers& helpers);

}  // namespace tclconform
