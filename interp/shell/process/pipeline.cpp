#include "shell/process/pipeline.h"

#include <spawn.h>

#include <csignal>

#include "shell/channel/file_device.h"
#include "shell/channel/standard_channels.h"
#include "shell/process/process_table.h"
#include "shell/process/redirection.h"

namespace feather::shell {
namespace {

// `streams` are the descriptors to become 0, 1 and 2; a negative one is left as it is.
Result<pid_t> spawn(const std::vector<Value>& words, std::array<int, 3> streams) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (const Value& word : words) arguments.push_back(const_cast<char*>(word.str().data()));
    arguments.push_back(nullptr);

    // Once a script has closed a standard channel, a stream may have the number that another is to get.
    std::array<Descriptor, 3> copies;
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; ++number) {
        if (streams[number] < 0 || streams[number] >= number) continue;
        copies[number] = TRY(duplicateDescriptor(streams[number]));
        streams[number] = copies[number].number();
    }

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; ++number) {
        if (streams[number] >= 0) posix_spawn_file_actions_adddup2(&actions, streams[number], number);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t ignoredByShell;
    sigemptyset(&ignoredByShell);
    sigaddset(&ignoredByShell, SIGPIPE);
    posix_spawnattr_setsigdefault(&attributes, &ignoredByShell);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    pid_t process = 0;
    const int failure =
        posix_spawnp(&process, nativePath(words[0]), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) return posixError(failure, "couldn't execute", words[0]);
    noteProcess(process);
    return process;
}

// A stream that is neither redirected nor captured is the standard channel's.
int descriptorOrStandard(const Descriptor& chosen, int number) {
    if (chosen.isOpen()) return chosen.number();
    Channel* channel = standardChannel(number);
    if (channel == nullptr) return -1;
    static_cast<void>(channel->flush());
    return channel->device().descriptor(number == STDIN_FILENO ? Direction::Read : Direction::Write);
}

}  // namespace

Result<Pipeline> Pipeline::start(Interp& interp, Args words, Capture capture) {
    purgeDetachedProcesses();
    PipelinePlan plan = TRY(planPipeline(interp, words));
    Pipeline pipeline;
    if (capture.input && !plan.input.isOpen()) {
        Pipe pipe = TRY(makePipe());
        plan.input = std::move(pipe.reader);
        pipeline.input = std::move(pipe.writer);
    }
    if (capture.output && !plan.output.isOpen()) {
        Pipe pipe = TRY(makePipe());
        plan.output = std::move(pipe.writer);
        pipeline.output = std::move(pipe.reader);
    }
    const int lastOutput = descriptorOrStandard(plan.output, STDOUT_FILENO);
    int errors = plan.errorsFollowOutput ? lastOutput : descriptorOrStandard(plan.errors, STDERR_FILENO);
    if (capture.errors && !plan.errors.isOpen() && !plan.errorsFollowOutput) {
        pipeline.errors_ = TRY(makeAnonymousFile({}));
        errors = pipeline.errors_.number();
    }

    for (const PipelinePlan::Stage& stage : plan.stages) {
        Pipe toNext = &stage == &plan.stages.back() ? Pipe() : TRY(makePipe());
        const int input = descriptorOrStandard(plan.input, STDIN_FILENO);
        const int output = toNext.writer.isOpen() ? toNext.writer.number() : lastOutput;
        pipeline.processes_.push_back(
            TRY(spawn(stage.words, {input, output, stage.pipesErrors ? output : errors})));
        plan.input = std::move(toNext.reader);
    }
    return pipeline;
}

Pipeline::~Pipeline() {
    for (const pid_t process : processes_) detachProcess(process);
}

Value Pipeline::processIds() const {
    ListBuilder ids;
    for (const pid_t process : processes_) ids.push(process);
    return ids.finish();
}

Status Pipeline::finish(std::string_view output) {
    Failure failure;
    std::string complaints;
    for (const pid_t process : processes_) {
        Failure ending = awaitProcess(process);
        if (!ending) continue;
        complaints += ending->value.str();
        failure = std::move(ending);
    }
    processes_.clear();
    if (errors_.isOpen()) {
        lseek(errors_.number(), 0, SEEK_SET);
        complaints += TRY(readProcessOutput(std::move(errors_), "utf-8")).str();
    }
    if (!failure && complaints.empty()) return {};
    if (!failure) failure = error({});
    failure->value = cat(output, complaints.empty() ? "child process exited abnormally" : complaints);
    return failure;
}

Outcome readProcessOutput(Descriptor source, std::string_view encoding) {
    const auto channel =
        makeRef<Channel>(Value(), makeRef<FileDevice>(std::move(source)), Access{.reads = true}, encoding);
    channel->format.profile = Profile::Replace;
    return channel->read(Channel::kAll);
}

}  // namespace feather::shell
