#include "shell/channel/standard_channels.h"
#include "shell/file/path.h"
#include "shell/file/source.h"
#include "shell/program/modes.h"

namespace feather::shell {
namespace {

Outcome evaluateMainFile(Interp& interp, const Value& path, std::string_view encoding) {
    const Value text = TRY(readScript(path, encoding));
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
