// An interpreter with no I/O, behind the feather host protocol. A process gets one script on standard input,
// with FEATHER_IN_HARNESS=1, and answers on descriptor 3 with "return: TCL_OK" or "return: TCL_ERROR" and
// then, unless it is empty, "result: ..." or "error: ...", which may span lines.
#pragma once

#include <optional>
#include <string_view>

#include "engine/engine.h"
#include "os/child.h"

namespace tclconform {

class HostEngine : public Engine {
public:
    HostEngine(std::string name, CommandLine command, const Limits& limits);

    Terms terms() const override { return {false, true}; }
    Observation runAlone(const CaseSource& source, const Limits& limits) const override;

private:
    Observation evaluate(std::string_view script, const Limits& limits) const;

    CommandLine command_;
};

// Gives the code and the result, as raw bytes; nothing if `reply` does not follow the protocol.
std::optional<Observation> parseHostReply(std::string_view reply);

}  // namespace tclconform
