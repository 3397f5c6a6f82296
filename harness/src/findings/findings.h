// What `locate` and `migrate` find: places in the user's files. Every format is written from a Findings.
// Strings are valid UTF-8.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

struct NamedValue {
    std::string name;
    std::string value;
    bool operator==(const NamedValue&) const = default;
};

struct FindingAnswer {
    int code = 0;
    std::string result;
    std::string errorCode;
    std::string unfinished;             // in words, if there was no answer
    std::vector<NamedValue> variables;  // that the command set, or streams that a case wrote
};

struct FindingCall {
    std::string file;
    int line = 0;
    std::string command;
};

struct CodeFinding {
    std::string file;  // relative to the working folder
    int line = 0;
    std::string command;
    std::string procedure;
    bool observed = true;
    std::string change;  // an id of the catalogue, or empty
    std::string remark;  // set if the place is only that of a case, and says why the cause is not known
    std::vector<NamedValue> values;
    std::optional<FindingAnswer> reference;
    std::optional<FindingAnswer> subject;
    std::vector<FindingCall> calls;  // innermost first
    std::vector<std::string> cases;
    std::string script;  // the one call, with its values, standing alone
    bool accepted = false;
    // As in `namespace eval`, and not in a procedure or at the global level.
    bool mayBeInNamespaceBody = true;
};

struct FindingNote {
    std::string file;
    std::string message;
    bool incomplete = false;  // something that was asked for could not be compared
};

// Code that did not run on both engines.
struct UnrunCode {
    std::string file;
    int line = 0;
    std::string procedure;  // empty for a whole file
};

struct Findings {
    EngineInfo reference;
    EngineInfo subject;
    bool isMigration = false;  // from the subject to the reference
    bool ranCode = true;
    std::size_t files = 0;
    std::size_t cases = 0;       // compared on both engines, scripts and packages included
    std::size_t procedures = 0;  // in the files
    std::vector<CodeFinding> findings;
    std::vector<CodeFinding> accepted;
    std::vector<CodeFinding> hints;      // commands that change for some values, none of which was seen
    std::vector<CodeFinding> unlocated;  // diverging cases that have no place
    std::vector<FindingNote> notes;
    std::vector<UnrunCode> unrun;

    // What to call a side: "8.6" and "9" in a migration, else the engine's name.
    std::string label(Side side) const;

    // The two sides in the order in which they are shown.
    std::vector<Side> sides() const;

    // Joins the findings of one place, moves the accepted ones aside, and sorts: observed before suspected.
    void settle();

    bool isIncomplete() const;
};

const std::optional<FindingAnswer>& answerOf(const CodeFinding& finding, Side side);

// "17", "error: can't read ...", with the variables that differ from those of `other`.
std::string answerWords(const FindingAnswer& answer, const FindingAnswer& other);

// What is known of a finding apart from its line, so that it is still itself when the file is edited.
std::string fingerprintOf(const CodeFinding& finding);

// "2 observed and 1 suspected findings in 3 files".
std::string summaryOf(const Findings& findings);

}  // namespace tclconform
