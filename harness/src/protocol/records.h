// Reads what the driver wrote. Every field ends with the separator, and a record is its name and then:
//
//     hello      version, executable
//     step       number                   a step begins
//     error      step, message            a step failed
//     case       step, name               a case begins
//     described  step, name, description, constraints, setup, body, cleanup, codes, result, match mode
//     plain      step                     the plain case that is that step begins
//     mark       number                   "<separator>number<separator>" was put on both output streams
//     cleanup    message                  the open case's cleanup failed
//     failure    errorcode, errorinfo     it raised an error
//     unmet      part, value              it fell short of its own expectation
//     end        code, result             it is over; so it is after each of the next three
//     skipped    reason
//     omitted
//     oversize
//     done                                the file is over
//
// The engine is not trusted: any bytes may come, and reading stops at the first that make no sense.
#pragma once

#include <string>
#include <string_view>

#include "protocol/file_run.h"
#include "protocol/steps.h"

namespace tclconform {

struct DriverOutput {
    std::string_view separator;
    std::string_view records;
    std::string_view output;
    std::string_view errorOutput;
};

// Its texts are still raw bytes, and the `line` of its problems is still the number of a step.
struct Transcript {
    bool started = false;
    std::string version;
    std::string executable;
    FileRun run;            // complete if the closing record came
    bool caseOpen = false;  // the last case began and did not end
    int lastStep = 0;
    std::string breakdown;  // why the records stop making sense, if they do
    std::string lastWords;  // what standard error got after the last mark
};

// `describe` is as in Plan.
Transcript readTranscript(const DriverOutput& driver, std::span<const Step> steps, bool describe);

}  // namespace tclconform
