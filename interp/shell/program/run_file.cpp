#include <algorithm>

#include "shell/channel/standard_channels.h"
#include "shell/file/path.h"
#include "shell/file/source.h"
#include "shell/os/posix_error.h"
#include "shell/program/modes.h"

namespace feather::shell {
namespace {

Outcome readMainFile(const Value& path, std::string_view encoding) {
    Outcome text = readScript(path, encoding);
    if (!text.ok() && hasErrorNumber(text.abrupt(), EILSEQ)) {
        // The options are -data and the text before the fault.
        const Value options = text.abrupt().options;
        const auto lines = options.exists() ? std::ranges::count(toList(options).take()[1].str(), '\n') : 0;
        text.abrupt().note(cat("(line ", lines + 1, "; name the file's encoding, as in --encoding cp1252)"));
    }
    return text;
}

Outcome evaluateMainFile(Interp& interp, const Value& path, std::string_view encoding) {
    const Value text = TRY(readMainFile(path, encoding));
    interp.scriptPath = path;
    const Result<std::string> fullPath = normalizePath(path.str());
    Outcome outcome = interp.evaluateProgram(text, fullPath.ok() ? Value(*fullPath) : path);
    if (!outcome.ok()) noteFile(outcome.abrupt(), path);
    return outcome;
}

}  // namespace

int runFile(Interp& interp, const Value& path, std::string_view encoding) {
    const Outcome outcome = Interp::guarded([&] { return evaluateMainFile(interp, path, encoding); });
    if (outcome.ok()) return EXIT_SUCCESS;
    printError(outcome.abrupt().info().str());
    return EXIT_FAILURE;
}

}  // namespace feather::shell
