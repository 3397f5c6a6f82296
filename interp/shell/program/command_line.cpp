#include "shell/program/command_line.h"

namespace feather::shell {

Result<CommandLine> parseCommandLine(std::span<char* const> arguments) {
    CommandLine line;
    const auto take = [&] { return std::exchange(arguments, arguments.subspan(1)).front(); };
    while (!arguments.empty() && arguments[0][0] == '-' && arguments[0][1] != '\0') {
        const std::string_view option = take();
        if (option == "--") break;
        if (option == "--tip276") {
            line.followsTip276 = true;
        } else if (option == "--tcl8-packages") {
            line.acceptsTcl8Packages = true;
        } else if (option == "--help" || option == "-h") {
            line.job = CommandLine::Job::ShowHelp;
        } else if (option == "--version") {
            line.job = CommandLine::Job::ShowVersion;
        } else if (option == "-encoding" || option == "--encoding") {
            if (arguments.empty()) return error(cat(option, " needs the name of an encoding"));
            line.encoding = take();
        } else {
            return error(cat("unknown option \"", option, '"'));
        }
    }
    if (!arguments.empty()) line.file = take();
    if (line.file != nullptr && std::string_view(line.file) == "-") line.file = nullptr;
    line.scriptArguments = arguments;
    return line;
}

std::string_view helpText() {
    return R"(feather: an interpreter of Tcl 9

Usage: feather [OPTION...] [FILE [ARG...]]

Runs FILE, with the ARGs in $argv. Without a FILE, or when it is -, runs standard
input, with a prompt if that is a terminal.

Options:
  --tip276         link variables as TIP 276 proposes
  --tcl8-packages  load packages that ask for Tcl 8, such as those of tcllib 1
  --encoding NAME  the encoding of FILE, if not UTF-8 or marked as UTF-16
  --version        print the version
  -h, --help       print this text

Examples:
  feather script.tcl one two               run a script with two arguments
  echo 'puts [expr {2 ** 100}]' | feather  run standard input
  TCLLIBPATH=~/lib feather app.tcl         look for packages in ~/lib too

The exit status is 0, or the one given to `exit`; 1 after an uncaught error,
whose trace goes to standard error; 2 after a bad option.
)";
}

}  // namespace feather::shell
