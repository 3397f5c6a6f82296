#include "bisect/worktree.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <utility>

#include "os/child.h"
#include "support/descriptor.h"
#include "support/error.h"
#include "support/interrupt.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {

Worktree::Worktree()
    : origin_(std::filesystem::current_path()), prefix_(gitIn(origin_, {"rev-parse", "--show-prefix"})) {
    progress_ = ::fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
}

Worktree::~Worktree() {
    ::close(std::exchange(progress_, -1));
    if (!added_) return;
    closing_ = true;
    try {
        gitIn(origin_, {"worktree", "remove", "--force", "--force", path()});
    } catch (const Error&) {
        // The folder goes with the scratch folder, and git forgets a worktree that has no folder.
    }
}

std::string Worktree::commitNamed(const std::string& revision) const {
    const ProgramOutcome parsed = runIn(
        origin_, {"git", "rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}"});
    if (parsed.status != 0) throw Error(fmt::format("\"{}\" is not a commit of this repository", revision));
    // A warning may come first.
    return std::string(splitText(trimmed(parsed.output), "\n").back());
}

void Worktree::checkOut(const std::string& commit) {
    if (added_) {
        git({"checkout", "--quiet", "--force", "--detach", commit});
        return;
    }
    added_ = true;
    gitIn(origin_, {"worktree", "add", "--quiet", "--detach", path(), commit});
}

ProgramOutcome Worktree::runIn(const std::filesystem::path& folder,
                               const std::vector<std::string>& words) const {
    constexpr std::chrono::milliseconds kPollInterval(50);
    // Whatever the programs leave in TMPDIR when they are killed goes with the scratch folder.
    CommandLine command{{"/usr/bin/env"}, {{"TMPDIR", scratch_.path()}}};
    command.words.insert(command.words.end(), words.begin(), words.end());
    const Descriptor input("/dev/null", O_RDONLY);
    const Descriptor output(scratchFile("output"), O_WRONLY | O_CREAT | O_TRUNC);
    Child child(command, folder, {input.number(), output.number(), output.number(), progress_});
    while (!child.exitsWithin(kPollInterval)) {
        if (!closing_) throwIfInterrupted();
    }
    const int status = child.stop();
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, toText(readBytes(scratchFile("output")))};
}

std::string Worktree::gitIn(const std::filesystem::path& folder, std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "git");
    const ProgramOutcome outcome = runIn(folder, arguments);
    if (outcome.status != 0) throw Error(fmt::format("git {}: {}", arguments[1], trimmed(outcome.output)));
    return std::string(trimmed(outcome.output));
}

}  // namespace tclconform
