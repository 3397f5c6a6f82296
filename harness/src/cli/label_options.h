// The options that tell one build of the subject from another, for a matrix over time.
#pragma once

#include <fmt/core.h>

#include <string>

#include "cli/command.h"
#include "report/report.h"
#include "support/error.h"
#include "support/pattern.h"
#include "support/text.h"

namespace tclconform {

class LabelOptions {
public:
    void declare(Usage& usage) {
        usage.option("--label", "TEXT", label_, "What a matrix calls the subject");
        usage.option("--commit", "REV", commit_, "The commit that the subject was built from");
        usage.option("--date", "DATE", date_, "The date of that build, such as 2026-03-31");
    }

    // Throws Error.
    void check() const {
        const Pattern iso(
            R"(^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([T ]\d\d:\d\d(:\d\d)? ?(Z|[+-]\d\d:?\d\d)?)?$)");
        if (date_.empty() || iso.find(toText(date_))) return;
        throw Error(
            fmt::format(R"(--date: "{}" is not a date such as 2026-03-31 or 2026-03-31T12:00:00Z)", date_));
    }

    void applyTo(EngineInfo& subject) const {
        subject.label = toText(label_);
        subject.commit = toText(commit_);
        subject.date = date_;
    }

private:
    std::string label_;
    std::string commit_;
    std::string date_;
};

}  // namespace tclconform
