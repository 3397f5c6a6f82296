// This process and its children: exit, pid, cd, pwd and exec.
#include "shell/channel/channel_table.h"
#include "shell/channel/standard_channels.h"
#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/os/file_status.h"
#include "shell/process/pipeline.h"
#include "shell/process/pipeline_device.h"

namespace feather::shell {
namespace {

constexpr std::string_view kExecUsage = "?-option ...? arg ?arg ...?";

Outcome exitCommand(Interp& /*interp*/, Args args) {
    exitProcess(args.size() == 2 ? static_cast<int>(TRY(toInt(args[1]))) : 0);
}

Outcome pidCommand(Interp& interp, Args args) {
    if (args.size() == 1) return getpid();
    return processIdsOf(*TRY(findChannel(interp, args[1])));
}

Outcome cdCommand(Interp& /*interp*/, Args args) {
    noteFileSystemChange();
    const Value folder = args.size() == 2 ? args[1] : Value(TRY(homeFolder({})));
    if (chdir(nativePath(folder)) != 0)
        return posixError(folder.str().find('\0') == std::string_view::npos ? errno : EINVAL,
                          "couldn't change working directory to", folder);
    return {};
}

Outcome pwdCommand(Interp& /*interp*/, Args /*args*/) {
    return TRY(workingFolder());
}

Outcome runToCompletion(Interp& interp, Args words, bool capturesErrors, std::string_view encoding) {
    Pipeline pipeline = TRY(Pipeline::start(interp, words, {.output = true, .errors = capturesErrors}));
    Value output;
    if (pipeline.output.isOpen()) output = TRY(readProcessOutput(std::move(pipeline.output), encoding));
    TRY(pipeline.finish(output.str()));
    return output;
}

Outcome execCommand(Interp& interp, Args args) {
    noteFileSystemChange();
    enum class Option { IgnoreErrors, KeepNewline, End };
    static constexpr std::string_view kOptions[] = {"-ignorestderr", "-keepnewline", "--"};
    bool capturesErrors = true;
    bool keepsNewline = false;
    Args words = args.subspan(1);
    std::string_view encoding = systemEncoding(interp);
    while (!words.empty() && words[0].str().starts_with('-')) {
        if (words[0].is("-encoding")) {  // since Tcl 9.0.2
            if (words.size() == 1) return error("No value given for option -encoding.");
            encoding = words[1].str();
            TRY(openCodec(encoding));
            words = words.subspan(2);
            continue;
        }
        const auto option = TRY(toEnum<Option>(words[0], kOptions, "option", Abbreviation::Refused));
        words = words.subspan(1);
        if (option == Option::End) break;
        if (option == Option::IgnoreErrors) capturesErrors = false;
        if (option == Option::KeepNewline) keepsNewline = true;
    }
    if (words.empty()) return wrongArgs(interp, args, 1, kExecUsage);
    if (words.back().is("&"))
        return TRY(Pipeline::start(interp, words.first(words.size() - 1), {})).processIds();

    Outcome outcome = runToCompletion(interp, words, capturesErrors, encoding);
    if (!keepsNewline) dropFinalNewline(outcome.ok() ? *outcome : outcome.abrupt().value);
    return outcome;
}

constexpr Builtin kProcessCommands[] = {
    {"cd", 0, 1, "?dirName?", cdCommand},
    {"exec", 1, kAnyCount, kExecUsage, execCommand},
    {"exit", 0, 1, "?returnCode?", exitCommand},
    {"pid", 0, 1, "?channel?", pidCommand},
    {"pwd", 0, 0, "", pwdCommand},
};

}  // namespace

void exitProcess(int status) {
    const Status flushed = Channel::flushAll();
    if (!flushed.ok()) printError(flushed.abrupt().value.str());
    std::exit(status == EXIT_SUCCESS && !flushed.ok() ? EXIT_FAILURE : status);
}

void defineProcessCommands(Interp& interp) {
    defineCommands(interp, kProcessCommands);
}

}  // namespace feather::shell
