// The rules by which the reader suspects one command of meeting a change of the catalogue.
#pragma once

#include <functional>

#include "migrate/names.h"

namespace tclconform::migrate {

enum class Certainty : std::uint8_t {
    Hint,     // it changes for some values, and the text shows none of them
    Likely,   // it may have run alike only by luck
    Certain,  // if it ran alike on both versions, the reader was wrong
};

struct Reading {
    const locate::SourceFile& file;
    const ProjectNames& names;
    const locate::Statement& statement;
    const locate::CodeScope& scope;
    bool caught;  // it stands in `catch` or `try`

    // `at` is the part of the command that shows it.
    std::function<void(const char* change, Certainty certainty, locate::Span at)> report;

    std::string_view textOf(locate::Span span) const { return span.in(file.text); }
    void suspect(const char* change, Certainty certainty) const { report(change, certainty, statement.span); }
};

void readCommandRules(const Reading& reading);   // what was removed, or renamed
void readNumberRules(const Reading& reading);    // octal, and the widths of integers
void readVariableRules(const Reading& reading);  // how names are resolved

}  // namespace tclconform::migrate
