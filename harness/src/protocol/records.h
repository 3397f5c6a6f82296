// Reads what the driver wrote. Every field ends with the separator, and a record is its name and then:
//
//     hello      version, executable
//     tcltest    version                  the engine's own was loaded
//     step       number                   a step begins
//     error      step, message, trace     a step failed
//     case       step, name               a case begins; a child interpreter gives no step
//     described  step, name, description, constraints, setup, body, cleanup, codes, result, match mode, probe
//     plain      step                     the plain case that is that step begins
//     ending     name                     the open case of that name is now the innermost
//     captured   stdout, stderr           what tcltest kept of its output
//     cleanup    message                  its cleanup failed
//     failure    errorcode, errorinfo     it raised an error
//     unmet      part, value              it fell short of its own expectation
//     end        code, result             it is over; so it is after each of the next four
//     skipped    reason
//     omitted
//     oversize
//     abandoned                           `test` itself failed
//     mark       number                   "<separator>number<separator>" was put on both output streams
//     printed    size, size               the sizes of both streams
//     ignored    size, size               the same, after output that belongs to no case
//     channel    name                     `open` gave that name
//     read       path                     a file was sourced
//     runs       name                     all.tcl would run that file,
//     variable   name, value              with this in the environment,
//     setup      how, folder, options, inert: it is "process", "singleproc" or "source"
//     done                                the file is over
//
// The engine is not trusted: any bytes may come, and reading stops at the first that make no sense.
#pragma once

#include <map>
#include <set>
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

// How a project's all.tcl runs the files of one folder.
struct RunnerSetup {
    bool reached = false;  // it comes to that folder at all
    bool sources = false;  // into its own process
    bool filters = false;  // it chooses among the files by -file and -notfile
    bool inert = false;    // it changes nothing for a plain file
    std::set<std::string> files;
    std::string folder;
    std::string options;
    std::map<std::string, std::string> environment;
};

// Its texts are still raw bytes, and the `line` of its problems is still the number of a step.
struct Transcript {
    bool started = false;
    std::string version;
    std::string executable;
    std::string tcltest;
    FileRun run;                         // complete if the closing record came
    std::vector<std::size_t> openCases;  // those that began and did not end, the outermost first
    int lastStep = 0;
    std::string breakdown;   // why the records stop making sense, if they do
    std::string lastOutput;  // what standard output got after the last case or problem
    std::string lastWords;   // the same of standard error
    RunnerSetup setup;
};

// Without `describe`, plain cases get no description, source or expectation.
Transcript readTranscript(const DriverOutput& driver, std::span<const Step> steps, bool describe);

}  // namespace tclconform
