// An interpreter that is too young for the driver, and so runs one case in each process. For what is said,
// see host_protocol.h.
#pragma once

#include <string_view>

#include "engine/engine.h"
#include "engine/host_protocol.h"
#include "os/child.h"

namespace tclconform {

class HostEngine : public Engine {
public:
    enum class Transport {
        Descriptor,  // "host:": the script on standard input, with FEATHER_IN_HARNESS=1; a reply on
                     // descriptor 3
        Script,      // "script:": the script's file as the last argument; the script prints the packet
    };

    HostEngine(std::string name, CommandLine command, const Limits& limits, Transport transport);

    Terms terms() const override { return {false, true}; }
    Observation runAlone(const CaseSource& source, const Limits& limits) const override;

private:
    Observation runWrapped(const CaseSource& source, const Limits& limits) const;
    Observation runBare(const CaseSource& source, const Limits& limits) const;

    // The host's reply, or what it printed, as raw bytes.
    Observation evaluate(std::string_view script, const Limits& limits) const;

    CommandLine command_;
    Transport transport_;
    bool wraps_ = true;  // otherwise it lacks what the wrapper needs
};

}  // namespace tclconform
