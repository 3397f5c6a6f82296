// Reads the words of a pipeline, and opens what they redirect to.
#pragma once

#include <vector>

#include "shell/os/descriptor.h"

namespace feather::shell {

struct PipelinePlan {
    struct Stage {
        std::vector<Value> words;
        bool pipesErrors = false;  // it is followed by |&
    };

    std::vector<Stage> stages;
    // Not open where the words say nothing.
    Descriptor input;
    Descriptor output;
    Descriptor errors;
    bool errorsFollowOutput = false;  // 2>@1
};

Result<PipelinePlan> planPipeline(Interp& interp, Args words);

// A file without a name, which holds `content` and is positioned at its start.
Result<Descriptor> makeAnonymousFile(std::string_view content);

}  // namespace feather::shell
