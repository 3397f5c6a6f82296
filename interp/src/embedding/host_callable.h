// A command that runs a function of the host.
#pragma once

#include "feather/command.h"
#include "vm/callable.h"

namespace feather::detail {

// A function of the host, and the arguments that it accepts.
class HostFunction {
public:
    // A method's first argument is its object, which scripts do not write among the others.
    enum class Kind : bool { Command, Method };

    HostFunction(HostCommand command, Kind kind);

    // `args` are the whole command, and `object` is the handle that a method is called on.
    core::Outcome call(core::Interp& interp, Interpreter& owner, core::Args args,
                       const core::Value& object = {}) const;

private:
    std::function<Value(Interpreter&, Args)> run_;
    Kind kind_;
    size_t minArguments_ = 0;
    size_t maxArguments_ = 0;
    std::string usage_;
};

class HostCallable final : public core::Callable {
public:
    // `owner` follows the Interpreter when that is moved.
    HostCallable(HostFunction function, Interpreter* const& owner)
        : function_(std::move(function)), owner_(owner) {}

    core::Started invoke(core::Interp& interp, core::Command& command, core::Args args) override;

private:
    HostFunction function_;
    Interpreter* const& owner_;
};

}  // namespace feather::detail
