#include <fcntl.h>

#include "shell/channel/standard_channels.h"
#include "shell/program/modes.h"
#include "vm/completion.h"

namespace feather::shell {
namespace {

constexpr int kHostDescriptor = 3;

Outcome evaluateHostedScript(Interp& interp) {
    Channel* input = standardChannel(STDIN_FILENO);
    if (input == nullptr) return error("standard input is closed");
    const Value script = TRY(explained(input->read(Channel::kAll), "error reading", input->name));
    return interp.evaluateProgram(script, Value::none());
}

}  // namespace

bool isHosted() {
    const char* setting = std::getenv("FEATHER_IN_HARNESS");
    return setting != nullptr && std::string_view(setting) == "1" && fcntl(kHostDescriptor, F_GETFD) >= 0;
}

int runHosted(Interp& interp) {
    // The processes that the script starts are not the host's, and must not answer for it.
    fcntl(kHostDescriptor, F_SETFD, FD_CLOEXEC);
    const Outcome outcome = Interp::guarded([&] { return evaluateHostedScript(interp); });
    static_cast<void>(Channel::flushAll());
    const std::string answer = cat(
        outcome.ok() ? "return: TCL_OK\nresult: " : "return: TCL_ERROR\nerror: ", resultOf(outcome), '\n');
    const Status sent = writeFully(kHostDescriptor, answer);
    if (!sent.ok()) printError(cat("feather: cannot answer on descriptor 3: ", sent.abrupt().value));
    return outcome.ok() && sent.ok() ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace feather::shell
