// Pipelines of child processes, written as `exec` and `open |` take them: words, bars and redirections.
#pragma once

#include <sys/types.h>

#include <vector>

#include "shell/os/descriptor.h"

namespace feather::shell {

// Which of the standard streams the caller takes, unless the words redirect them. The rest are inherited.
struct Capture {
    bool input = false;
    bool output = false;
    bool errors = false;
};

class Pipeline {
public:
    static Result<Pipeline> start(Interp& interp, Args words, Capture capture);

    Pipeline() = default;
    Pipeline(Pipeline&&) = default;
    Pipeline& operator=(Pipeline&&) = delete;
    // Processes that were not waited for go on in the background.
    ~Pipeline();

    Value processIds() const;
    // Waits for every process. If one failed, or wrote to the captured errors, that is an error whose
    // message starts with `output`.
    Status finish(std::string_view output);

    Descriptor input;
    Descriptor output;

private:
    std::vector<pid_t> processes_;
    Descriptor errors_;
};

// All that can be read from `source`, as text in which what cannot be decoded is replaced.
Outcome readProcessOutput(Descriptor source, std::string_view encoding);

}  // namespace feather::shell
