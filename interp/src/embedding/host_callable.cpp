#include "embedding/host_callable.h"

#include "embedding/bridge.h"
#include "value/text.h"

namespace feather::detail {

HostFunction::HostFunction(HostCommand command, Kind kind) : run_(std::move(command.run)), kind_(kind) {
    std::vector<Parameter>& parameters = command.parameters;
    std::erase_if(parameters, [](const Parameter& parameter) { return parameter.role == Role::Interpreter; });
    if (kind == Kind::Method) {
        if (parameters.empty() || parameters.front().noun != "object" ||
            parameters.front().role != Role::Required)
            throw std::invalid_argument("a method takes its object as its first argument");
        parameters.erase(parameters.begin());
    }
    if (!command.names.empty() && command.names.size() != parameters.size()) {
        throw std::invalid_argument(core::cat("the function takes ", parameters.size(), " arguments, but ",
                                              command.names.size(), " are named"));
    }
    for (size_t i = 0; i < parameters.size(); ++i) {
        const auto [role, noun] = parameters[i];
        if (role == Role::Required) ++minArguments_;
        maxArguments_ = role == Role::Rest ? SIZE_MAX : maxArguments_ + 1;
        const std::string_view mark = role == Role::Required ? "" : "?";
        const std::string name =
            command.names.empty() ? std::string(noun) : command.names[i] + (role == Role::Rest ? " ..." : "");
        usage_ += core::cat(usage_.empty() ? "" : " ", mark, name, mark);
    }
}

core::Outcome HostFunction::call(core::Interp& interp, Interpreter& owner, core::Args args,
                                 const core::Value& object) const {
    const size_t nameWords = kind_ == Kind::Method ? 2 : 1;
    const size_t count = args.size() - nameWords;
    if (count < minArguments_ || count > maxArguments_)
        return core::wrongArgs(interp, args, nameWords, usage_);
    core::PooledVector<Value> arguments;
    arguments.reserve(args.size() - 1);
    if (kind_ == Kind::Method) arguments.push_back(Bridge::outer(object));
    for (const core::Value& word : args.subspan(nameWords)) arguments.push_back(Bridge::outer(word));
    try {
        return Bridge::inner(run_(owner, arguments));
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

core::Started HostCallable::invoke(core::Interp& interp, core::Command& /*command*/, core::Args args) {
    const core::Ref<HostCallable> held(this);  // the function may delete its own command
    return function_.call(interp, *owner_, args);
}

}  // namespace feather::detail
