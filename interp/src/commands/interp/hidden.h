// Hidden commands: those that a parent has taken out of a child's sight, and can still invoke there.
#pragma once

#include "commands/interp/family.h"

namespace feather::core {

inline constexpr std::string_view kInvokeHiddenUsage = "?-namespace ns? ?-global? ?--? cmd ?arg ..?";

Outcome hideCommand(const InterpRequest& request);
Outcome exposeCommand(const InterpRequest& request);
Outcome listHiddenCommands(const InterpRequest& request);
Started invokeHiddenCommand(const InterpRequest& request);

// Fails with `message` when the caller is a safe interpreter.
Status requireTrust(const InterpRequest& request, std::string_view message);

}  // namespace feather::core
