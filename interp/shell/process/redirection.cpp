#include "shell/process/redirection.h"

#include <fcntl.h>
#include <sys/mman.h>

#include "shell/channel/channel_table.h"

namespace feather::shell {
namespace {

struct Redirection {
    enum class Streams : uint8_t { Input, Output, Errors, Both };
    enum class Target : uint8_t { File, EndOfFile, Channel, Text };

    std::string_view symbol;
    Streams streams;
    Target target;
};

// A symbol stands before those that it starts with.
constexpr Redirection kRedirections[] = {
    {"<@", Redirection::Streams::Input, Redirection::Target::Channel},
    {"<<", Redirection::Streams::Input, Redirection::Target::Text},
    {"<", Redirection::Streams::Input, Redirection::Target::File},
    {">>&", Redirection::Streams::Both, Redirection::Target::EndOfFile},
    {">>", Redirection::Streams::Output, Redirection::Target::EndOfFile},
    {">&@", Redirection::Streams::Both, Redirection::Target::Channel},
    {">&", Redirection::Streams::Both, Redirection::Target::File},
    {">@", Redirection::Streams::Output, Redirection::Target::Channel},
    {">", Redirection::Streams::Output, Redirection::Target::File},
    {"2>>", Redirection::Streams::Errors, Redirection::Target::EndOfFile},
    {"2>@", Redirection::Streams::Errors, Redirection::Target::Channel},
    {"2>", Redirection::Streams::Errors, Redirection::Target::File},
};

const Redirection* findRedirection(std::string_view word) {
    for (const Redirection& redirection : kRedirections) {
        if (word.starts_with(redirection.symbol)) return &redirection;
    }
    return nullptr;
}

Failure pipelineError(Value message, const char* kind) {
    return error(std::move(message), {"TCL", "OPERATION", "EXEC", kind});
}

Result<Descriptor> borrowChannel(Interp& interp, const Value& name, Direction direction) {
    const Ref<Channel> channel = TRY(findChannel(interp, name));
    const int descriptor = channel->device().descriptor(direction);
    if (!channel->access().allows(direction) || descriptor < 0) {
        return pipelineError(cat("channel \"", name, "\" wasn't opened for ",
                                 direction == Direction::Read ? "reading" : "writing"),
                             "BADCHAN");
    }
    if (direction == Direction::Write) TRY(channel->flush());
    return duplicateDescriptor(descriptor);
}

Result<Descriptor> openRedirection(Interp& interp, const Redirection& redirection, const Value& operand) {
    const bool isInput = redirection.streams == Redirection::Streams::Input;
    if (redirection.target == Redirection::Target::Text) {
        std::string bytes;
        TRY(openCodec(systemEncoding(interp)))->encode(operand.str(), Profile::Tcl8, bytes);
        return makeAnonymousFile(bytes);
    }
    if (redirection.target == Redirection::Target::Channel) {
        return borrowChannel(interp, operand, isInput ? Direction::Read : Direction::Write);
    }
    if (isInput) return explained(openDescriptor(operand, O_RDONLY), "couldn't read file", operand);
    const int flags =
        O_WRONLY | O_CREAT | (redirection.target == Redirection::Target::File ? O_TRUNC : O_APPEND);
    return explained(openDescriptor(operand, flags), "couldn't write file", operand);
}

Status applyRedirection(Interp& interp, const Redirection& redirection, const Value& operand,
                        PipelinePlan& plan) {
    Descriptor opened = TRY(openRedirection(interp, redirection, operand));
    switch (redirection.streams) {
        case Redirection::Streams::Input: plan.input = std::move(opened); break;
        case Redirection::Streams::Errors: plan.errors = std::move(opened); break;
        case Redirection::Streams::Both:
            plan.errors = TRY(duplicateDescriptor(opened.number()));
            [[fallthrough]];
        case Redirection::Streams::Output: plan.output = std::move(opened); break;
    }
    return {};
}

}  // namespace

Result<PipelinePlan> planPipeline(Interp& interp, Args words) {
    PipelinePlan plan;
    plan.stages.emplace_back();
    for (size_t i = 0; i < words.size(); ++i) {
        const std::string_view word = words[i].str();
        const bool isLast = i + 1 == words.size();
        if (word == "|" || word == "|&") {
            plan.stages.back().pipesErrors = word == "|&";
            plan.stages.emplace_back();
        } else if (word == "2>@1") {
            if (!isLast) return pipelineError("must specify \"2>@1\" as last word in command", "PIPESYNTAX");
            plan.errorsFollowOutput = true;
        } else if (const Redirection* redirection = findRedirection(word)) {
            const bool isAttached = word.size() > redirection->symbol.size();
            if (!isAttached && isLast) {
                return pipelineError(cat("can't specify \"", word, "\" as last word in command"), "SYNTAX");
            }
            const Value operand = isAttached ? Value(word.substr(redirection->symbol.size())) : words[++i];
            TRY(applyRedirection(interp, *redirection, operand, plan));
        } else {
            plan.stages.back().words.push_back(words[i]);
        }
    }
    for (const PipelinePlan::Stage& stage : plan.stages) {
        if (stage.words.empty()) return pipelineError("illegal use of | or |& in command", "PIPESYNTAX");
    }
    return plan;
}

Result<Descriptor> makeAnonymousFile(std::string_view content) {
    Descriptor file(memfd_create("feather", MFD_CLOEXEC));
    if (!file.isOpen()) return posixError(errno, "couldn't create temporary file for command");
    TRY(writeFully(file.number(), content));
    lseek(file.number(), 0, SEEK_SET);
    return file;
}

}  // namespace feather::shell
