#include "compare/script_run.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>

#include "os/scratch.h"
#include "support/descriptor.h"
#include "support/digest.h"
#include "support/interrupt.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

constexpr int kOutputFlags = O_RDWR | O_CREAT | O_APPEND;
constexpr std::chrono::milliseconds kScriptWatchInterval(20);

// Stops a process that goes over a limit, and says which.
void awaitScript(Child& child, const Descriptor& output, const Descriptor& errors, const Limits& limits,
                 ScriptRun& run) {
    const auto start = std::chrono::steady_clock::now();
    const auto stopWith = [&](Status status, std::string detail) {
        run.status = status;
        run.detail = std::move(detail);
    };
    for (bool exited = false; !exited && run.status == Status::Completed;) {
        exited = child.exitsWithin(kScriptWatchInterval);
        throwIfInterrupted();
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        if (output.size() + errors.size() > limits.outputBytes) {
            stopWith(Status::Limit, limits.outputExceeded());
        } else if (!exited && child.residentBytes() > limits.memoryBytes) {
            stopWith(Status::Limit,
                     fmt::format("more than {} MiB of memory", limits.memoryBytes / kMebibyte));
        } else if (!exited && elapsed.count() > limits.timeoutSeconds) {
            stopWith(Status::Timeout, fmt::format("no end within {} s", limits.timeoutSeconds));
        }
    }
    const int status = child.stop();
    if (run.status != Status::Completed) return;
    if (WIFEXITED(status)) {
        run.exitStatus = WEXITSTATUS(status);
    } else {
        stopWith(Status::Crash, fmt::format("the process was killed by signal {}", WTERMSIG(status)));
    }
}

// A file too large to hold is known by a digest of its parts.
std::string writtenContents(const fs::path& path, std::size_t limit) {
    if (fs::is_symlink(path)) return "a link to " + fs::read_symlink(path).string();
    if (!fs::is_regular_file(path)) return "a special file";
    const Descriptor file(path, O_RDONLY);
    std::string contents;
    if (file.size() <= limit) {
        file.readInto(contents, 0, file.size());
        return contents;
    }
    for (std::size_t offset = 0; offset < file.size(); offset += kMebibyte) {
        file.readInto(contents, offset, kMebibyte);
        contents = digestOf(contents);
    }
    return fmt::format("{} bytes with the digest {}", file.size(), contents);
}

}  // namespace

ScriptRun runScript(CommandLine engine, const ScriptCall& call, const Project& project, const Limits& limits,
                    const fs::path& preload) {
    const ScratchFolder folder;
    const fs::path& scratch = folder.path();
    PrivateTree tree(project, scratch);
    const fs::path script =
        call.script.is_absolute() && project.covers(call.script) ? tree.inside(call.script) : call.script;
    const fs::path temporary = scratch / "tmp";
    const fs::path starter = scratch / "start.tcl";
    fs::create_directory(temporary);
    if (!preload.empty()) {
        Descriptor(starter, O_WRONLY | O_CREAT)
            .write(fmt::format("source {}\nset argv0 {}\nsource $argv0\n", tclWord(preload.string()),
                               tclWord(script.string())));
    }
    const std::string program = engine.words.front();
    engine.words.push_back(preload.empty() ? script : starter);
    engine.words.insert(engine.words.end(), call.arguments.begin(), call.arguments.end());
    engine.environment.emplace("LC_ALL", "C.UTF-8");
    engine.environment["TMPDIR"] = temporary;
    engine.environment["PWD"] = tree.inside(call.folder);
    if (!tree.prefix().empty()) engine.environment["TCLCONFORM_PREFIX"] = tree.prefix();

    const Descriptor input(call.input, O_RDONLY);
    const Descriptor output(scratch / "stdout", kOutputFlags);
    const Descriptor errors(scratch / "stderr", kOutputFlags);
    ScriptRun run;
    Child child(engine, tree.inside(call.folder), {input.number(), output.number(), errors.number(), -1},
                &tree);
    awaitScript(child, output, errors, limits, run);
    // How much had come by the time that it was stopped is a matter of chance.
    if (run.status == Status::Timeout || run.status == Status::Limit) return run;

    const auto scrubbed = [&](std::string bytes) {
        replaceAll(bytes, temporary.string(), "<tmp>");
        if (!tree.prefix().empty()) replaceAll(bytes, tree.prefix(), "");
        replaceAll(bytes, program, "<engine>");
        return toText(bytes);
    };
    run.output = scrubbed(writtenContents(scratch / "stdout", limits.outputBytes));
    run.errorOutput = scrubbed(writtenContents(scratch / "stderr", limits.outputBytes));
    for (const FileChange& change : tree.changes()) {
        std::optional<std::string>& contents =
            run.files[toText(change.path.lexically_proximate(call.folder).string())];
        if (!change.contents.empty())
            contents = scrubbed(writtenContents(change.contents, limits.outputBytes));
    }
    return run;
}

std::vector<std::filesystem::path> foldersOfScripts(const std::vector<std::filesystem::path>& scripts) {
    std::vector<std::filesystem::path> folders{projectFolderOf(".")};
    for (const auto& script : scripts) folders.push_back(projectFolderOf(absolute(script).parent_path()));
    return folders;
}

}  // namespace tclconform
