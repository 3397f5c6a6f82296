// Running a script in a frame of a namespace, as `namespace eval`, `my eval` and `oo::define` do.
#pragma once

#include "vm/interp.h"

namespace feather::core {

// A frame that is on the stack for as long as this lives. Keep it in a Task, across the co_await.
class NamespaceFrame {
public:
    NamespaceFrame(Interp& interp, Namespace& space, Args words, Ref<MethodContext> method = nullptr)
        : interp_(interp), space_(&space) {
        frame_.space = &space;
        frame_.words = words;
        frame_.method = std::move(method);
        interp.pushFrame(frame_);
    }
    NamespaceFrame(const NamespaceFrame&) = delete;
    NamespaceFrame& operator=(const NamespaceFrame&) = delete;
    ~NamespaceFrame() { interp_.popFrame(frame_); }

private:
    Interp& interp_;
    Ref<Namespace> space_;
    Frame frame_;
};

// The words that the script wrote, if `args` came through ensembles or aliases.
inline Args wordsAsWritten(const Interp& interp, Args args) {
    for (const Rewrite* rewrite = interp.rewrite; rewrite != nullptr && rewrite->words.data() == args.data();
         rewrite = rewrite->outer) {
        args = rewrite->original;
    }
    return args;
}

}  // namespace feather::core
