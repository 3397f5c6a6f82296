// The arguments of the `feather` program.
#pragma once

#include "shell/core.h"

namespace feather::shell {

struct CommandLine {
    enum class Job : uint8_t { Run, ShowHelp, ShowVersion };

    Job job = Job::Run;
    bool followsTip276 = false;
    bool acceptsTcl8Packages = false;
    std::string_view encoding;   // empty to go by the file's byte-order mark
    const char* file = nullptr;  // null for standard input
    std::span<char* const> scriptArguments;
};

// `arguments` are those after the program's name. Options end at the first word that is not one.
Result<CommandLine> parseCommandLine(std::span<char* const> arguments);

std::string_view helpText();

}  // namespace feather::shell
