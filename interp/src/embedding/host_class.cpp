#include "embedding/host_class.h"

#include <algorithm>

#include "value/keyword.h"
#include "value/text.h"
#include "vm/interp.h"

namespace feather::detail {

class HostClass::Instance final : public core::Callable {
public:
    Instance(std::shared_ptr<HostClass> itsClass, std::shared_ptr<void> itsObject)
        : host(std::move(itsClass)), object(std::move(itsObject)) {}

    core::Started invoke(core::Interp& interp, core::Command& command, core::Args args) override {
        if (args.size() < 2) return core::wrongArgs(interp, args, 1, "method ?arg ...?");
        const core::Ref<Instance> held(this);
        if (const auto found = host->methods_.find(args[1].str()); found != host->methods_.end()) {
            const std::shared_ptr<const HostFunction> method = found->second;
            return method->call(interp, *host->owner_, args, command.fullName());
        }
        if (!args[1].is("destroy")) return unknownMethod(args[1]);
        if (args.size() != 2) return core::wrongArgs(interp, args, 2, "");
        core::deleteCommand(interp, command);
        return {};
    }
    void onDelete(core::Environment& /*environment*/) override { host->commands_.erase(object.get()); }
    std::string_view typeName() const override { return "object"; }

    const std::shared_ptr<HostClass> host;
    const std::shared_ptr<void> object;

private:
    core::Failure unknownMethod(const core::Value& word) const {
        std::vector<std::string_view> names;
        if (!host->methods_.contains("destroy")) names.emplace_back("destroy");
        for (const auto& [name, method] : host->methods_) names.emplace_back(name);
        std::sort(names.begin(), names.end());
        return core::error(
            core::cat("unknown method \"", word, "\": must be ", core::listAlternatives(names)),
            {"TCL", "LOOKUP", "METHOD", word});
    }
};

void HostClass::addMethod(std::string_view name, HostCommand method) {
    methods_[std::string(name)] =
        std::make_shared<HostFunction>(std::move(method), HostFunction::Kind::Method);
}

core::Value HostClass::wrap(core::Interp& interp, std::shared_ptr<void> object) {
    const void* const address = object.get();
    if (address == nullptr) return {};
    if (const auto known = commands_.find(address); known != commands_.end())
        return known->second->fullName();
    core::Namespace& space = core::ensureHolder(interp, name_, interp.globalNamespace());
    std::string tail;
    do {
        tail = core::cat(core::splitQualifiedName(name_).tail, ++lastNumber_);
    } while (space.commands.find(std::string_view(tail)) != nullptr);
    core::Command& command = core::createCommand(
        interp, space, tail, core::makeRef<Instance>(shared_from_this(), std::move(object)));
    commands_.emplace(address, &command);
    return command.fullName();
}

core::Result<std::shared_ptr<void>> HostClass::unwrap(core::Interp& interp, const core::Value& handle) const {
    core::Command* command = core::findCommandAndCache(interp, handle, interp.currentNamespace());
    const auto* instance =
        command != nullptr ? dynamic_cast<Instance*>(command->origin().handler.get()) : nullptr;
    if (instance != nullptr && instance->host.get() == this) return instance->object;
    return core::error(core::cat("expected ", name_, " but got \"", handle, '"'),
                       {"TCL", "LOOKUP", "OBJECT", handle});
}

void HostClass::revoke(core::Interp& interp, const void* object) {
    if (const auto known = commands_.find(object); known != commands_.end())
        core::deleteCommand(interp, *known->second);
}

void addMethod(HostClass& host, std::string_view name, HostCommand method) {
    host.addMethod(name, std::move(method));
}

}  // namespace feather::detail
