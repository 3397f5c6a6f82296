#include "embedding/host_callable.h"

#include "embedding/bridge.h"
#include "value/text.h"

namespace feather::detail {

HostCallable::HostCallable(HostCommand command, Interpreter* const& owner)
    : run_(std::move(command.run)), owner_(owner) {
    for (const auto& [role, noun] : command.parameters) {
        if (role == Role::Interpreter) continue;
        if (role == Role::Required) ++minArguments_;
        maxArguments_ = role == Role::Rest ? SIZE_MAX : maxArguments_ + 1;
        const std::string_view mark = role == Role::Required ? "" : "?";
        usage_ += core::cat(usage_.empty() ? "" : " ", mark, noun, mark);
    }
}

core::Outcome HostCallable::invoke(core::Interp& interp, core::Command& /*command*/, core::Args args) {
    const size_t count = args.size() - 1;
    if (count < minArguments_ || count > maxArguments_) return core::wrongArgs(interp, args, 1, usage_);
    const core::Ref<HostCallable> held(this);  // the function may delete its own command
    core::PooledVector<Value> arguments;
    arguments.reserve(count);
    for (const core::Value& word : args.subspan(1)) arguments.push_back(Bridge::outer(word));
    try {
        return Bridge::inner(run_(*owner_, arguments));
    } catch (const Error& error) {
        return Bridge::toFailure(error);
    } catch (const core::ResourceError&) {
        return core::Interp::exhaustionError();
    } catch (const std::bad_alloc&) {
        return core::Interp::exhaustionError();
    } catch (const std::exception& exception) {
        return Bridge::toFailure(Error(exception.what()));
    } catch (...) {
        return core::error("unknown C++ exception");
    }
}

}  // namespace feather::detail
