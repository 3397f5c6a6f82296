// The host's objects, as scripts see them: each is a command, whose first argument names a method.
#pragma once

#include <map>

#include "embedding/host_callable.h"
#include "feather/class.h"

namespace feather::detail {

class HostClass : public std::enable_shared_from_this<HostClass> {
public:
    // `owner` follows the Interpreter when that is moved.
    HostClass(std::string_view name, Interpreter* const& owner) : name_(name), owner_(owner) {}

    void addMethod(std::string_view name, HostCommand method);

    core::Value wrap(core::Interp& interp, std::shared_ptr<void> object);
    core::Result<std::shared_ptr<void>> unwrap(core::Interp& interp, const core::Value& handle) const;
    void revoke(core::Interp& interp, const void* object);

private:
    class Instance;

    std::string name_;
    Interpreter* const& owner_;
    std::map<std::string, std::shared_ptr<const HostFunction>, std::less<>> methods_;
    std::map<const void*, core::Command*, std::less<>,
             core::PoolAllocator<std::pair<const void* const, core::Command*>>>
        commands_;
    uint64_t lastNumber_ = 0;
};

}  // namespace feather::detail
