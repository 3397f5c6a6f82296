// The command prefix behind a channel made by `chan create`, or a transform added by `chan push`.
#pragma once

#include "shell/channel/channel.h"

namespace feather::shell {

class ScriptHandler {
public:
    ScriptHandler(Interp& interp, List prefix, Value handle)
        : interp_(&interp), prefix_(std::move(prefix)), handle_(std::move(handle)) {}

    // Asks which of the `known` methods it has, and checks that the `required` ones are among them.
    Status initialize(Access access, Keywords known, Keywords required);
    bool has(std::string_view method) const;
    bool runsIn(const Interp& interp) const { return interp_ == &interp; }
    // `chan handler "PREFIX" COMPLAINT`
    Failure refusal(std::string_view complaint) const;

    // Invokes `PREFIX METHOD HANDLE ARGUMENT...` at the global level.
    Outcome call(std::string_view method, std::initializer_list<Value> arguments = {}) const;
    // The same for a method that gives bytes, which are appended to `bytes`.
    Status callForBytes(std::string_view method, std::initializer_list<Value> arguments,
                        std::string& bytes) const;

private:
    Ref<Interp> interp_;
    List prefix_;
    Value handle_;
    std::vector<std::string_view> methods_;
};

// "read", "write", both or neither.
Value describeAccess(Access access);

}  // namespace feather::shell
