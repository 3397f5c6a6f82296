#include "engine/host_engine.h"

#include <fmt/core.h>

#include "engine/session.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostQuoted = 400;

std::string withWhatItSaid(const std::string& detail, std::string_view said) {
    const std::string text = toText(trimmed(said));
    return text.empty() ? detail : fmt::format("{}: {}", detail, abbreviated(text, kMostQuoted));
}

Observation asText(Observation observation) {
    observation.result = toText(observation.result);
    if (observation.cleanupError) observation.cleanupError = toText(*observation.cleanupError);
    return observation;
}

}  // namespace

HostEngine::HostEngine(std::string name, CommandLine command, const Limits& limits, Transport transport)
    : command_(std::move(command)), transport_(transport) {
    command_.environment.emplace("LC_ALL", "C.UTF-8");
    if (transport_ == Transport::Descriptor) command_.environment["FEATHER_IN_HARNESS"] = "1";

    // A trial of every part of the wrapper, which asks for the version on the way.
    const CaseSource trial{"", "set version unknown", "catch {set version [info patchlevel]}\nset version",
                           "set version"};
    Observation version = runWrapped(trial, limits);
    if (transport_ == Transport::Descriptor && version.status != Status::Timeout && !version.completed()) {
        wraps_ = false;
        version = runBare({"", "", "info patchlevel", ""}, limits);
    }
    const bool known = version.completed() && version.code == 0 && !version.result.empty();
    identify({std::move(name), known ? version.result : "unknown", Origin::Live});
}

Observation HostEngine::runAlone(const CaseSource& source, const Limits& limits) const {
    return wraps_ ? runWrapped(source, limits) : runBare(source, limits);
}

Observation HostEngine::runWrapped(const CaseSource& source, const Limits& limits) const {
    const std::string_view delivery = transport_ == Transport::Script ? "puts" : "set tclconform_packet";
    Observation reply = evaluate(wrappedCase(source, delivery), limits);
    if (!reply.completed()) return reply;
    // An error of the wrapper's is not the case's answer, and must not match one that the case expects.
    const std::optional<Observation> outcome = reply.code == 0 ? unpackOutcome(reply.result) : std::nullopt;
    if (outcome) return asText(*outcome);
    return Observation::unfinished(Status::Crash,
                                   withWhatItSaid("it did not get to the end of the case", reply.result));
}

// Without `catch` there is no cleanup, and the only codes are success and failure.
Observation HostEngine::runBare(const CaseSource& source, const Limits& limits) const {
    const std::string setup = toBytes(source.setup) + "\n";
    Observation reply = evaluate(setup + toBytes(source.body) + "\n", limits);
    if (reply.completed() && reply.code != 0 && !source.setup.empty()) {
        reply.setupFailed = evaluate(setup, limits).code != 0;
    }
    if (reply.completed() && reply.code == 0 && trimmed(source.body).empty()) reply.result.clear();
    return asText(reply);
}

Observation HostEngine::evaluate(std::string_view script, const Limits& limits) const {
    Session session;
    const std::string file = session.write("script.tcl", script);
    const bool printsPacket = transport_ == Transport::Script;
    CommandLine command = command_;
    if (printsPacket) command.words.push_back(file);
    const Ending ending =
        printsPacket ? session.run(command, limits) : session.run(command, limits, file, true);
    if (ending.status == Status::Limit) return Observation::unfinished(ending.status, ending.detail);
    const auto scrubbed = [&](std::string text) {
        replaceAll(text, session.workingFolder().string(), "<scratch>");
        replaceAll(text, file, "<script>");
        return text;
    };
    const std::string reply = scrubbed(printsPacket ? session.output() : session.records());
    if (reply.size() > limits.outputBytes)
        return Observation::unfinished(Status::Limit, limits.outputExceeded());

    std::optional<Observation> observation;
    if (!printsPacket) observation = parseHostReply(reply);
    if (printsPacket && unpackOutcome(reply)) observation.emplace().result = reply;
    if (ending.exitStatus >= 0 && observation) return *observation;

    std::string detail = ending.detail;
    if (ending.exitStatus >= 0)
        detail += printsPacket ? ", with no answer" : ", with no answer on descriptor 3";
    if (!printsPacket && !observation && !reply.empty())
        detail = withWhatItSaid(detail + ", but this", reply);
    const std::string printed = scrubbed(session.output() + session.errorOutput());
    if (ending.status == Status::Crash && !trimmed(printed).empty())
        detail = withWhatItSaid(detail + "; it printed", printed);
    return Observation::unfinished(ending.status, detail);
}

}  // namespace tclconform
