// A command that runs a function of the host.
#pragma once

#include "feather/command.h"
#include "vm/callable.h"

namespace feather::detail {

class HostCallable final : public core::Callable {
public:
    // `owner` follows the Interpreter when that is moved.
    HostCallable(HostCommand command, Interpreter* const& owner);

    core::Outcome invoke(core::Interp& interp, core::Command& command, core::Args args) override;

private:
    std::function<Value(Interpreter&, Args)> run_;
    Interpreter* const& owner_;
    size_t minArguments_ = 0;
    size_t maxArguments_ = 0;
    std::string usage_;
};

}  // namespace feather::detail
