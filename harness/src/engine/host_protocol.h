// What is said to a host, and what it answers. A host evaluates one script and tells only whether that
// failed, so the case is wrapped in a script whose value is a packet: the result code and result of the body,
// and those of the cleanup. A packet also proves that the host evaluated what it was given.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "report/report.h"

namespace tclconform {

// `delivery` is the command that the packet is given to: "set NAME" or "puts". Besides it, the script needs
// only `catch`, and for a setup `if`. It compares nothing, and the body sees none of its variables.
std::string wrappedCase(const CaseSource& source, std::string_view delivery);

// The packet that `text` holds, as raw bytes; nothing if it holds none.
std::optional<Observation> unpackOutcome(std::string_view text);

// A reply has a line "return: TCL_OK" or "return: TCL_ERROR" and, unless it is empty, "result: ..." or
// "error: ...", which may span lines. They may come in any order. Gives the code and the result, as raw
// bytes; nothing if `reply` does not follow the protocol.
std::optional<Observation> parseHostReply(std::string_view reply);

}  // namespace tclconform
