#include "engine/host_engine.h"

#include <fmt/core.h>

#include <charconv>

#include "engine/session.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

// The protocol knows only success and failure. Any other outcome comes back as an error whose message is
// "<tag>code<tag>result", with "<tag>setup" and "<tag>cleanup<tag>message" after it if those failed.
constexpr std::string_view kOutcomeTag = "@tclconform@";

// It needs only `catch`, `if`, `set`, `unset` and `error`, and the body sees none of its variables.
std::string hostScript(const CaseSource& source) {
    const auto word = [](const std::string& text) { return tclWord(toBytes(text)); };
    std::string script = fmt::format("set tclconform_code [catch {} tclconform_result]\n", word(source.body));
    script += "set tclconform_notes {}\n";
    if (!source.setup.empty()) {
        script = fmt::format(
            "if {{[set tclconform_code [catch {0} tclconform_result]]}} {{\nset tclconform_notes "
            "{1}setup\n}} else {{\n"
            "unset tclconform_code\nunset tclconform_result\n{2}}}\n",
            word(source.setup), kOutcomeTag, script);
    }
    if (!source.cleanup.empty()) {
        script += fmt::format(
            "if {{[catch {0} tclconform_message]}} {{\n"
            "set tclconform_notes \"${{tclconform_notes}}{1}cleanup{1}$tclconform_message\"\n}}\n",
            word(source.cleanup), kOutcomeTag);
    }
    return script + fmt::format(
                        "if {{$tclconform_notes == {{}}}} {{\n"
                        "if {{$tclconform_code == 1}} {{error $tclconform_result}}\n"
                        "if {{$tclconform_code == 0}} {{set tclconform_notes none}}\n}}\n"
                        "if {{$tclconform_notes != {{none}}}} {{\n"
                        "error \"{0}${{tclconform_code}}{0}$tclconform_result$tclconform_notes\"\n}}\n"
                        "set tclconform_result\n",
                        kOutcomeTag);
}

void unpackOutcome(Observation& observation) {
    std::string& text = observation.result;
    const std::size_t codeEnd = text.find(kOutcomeTag, 1);
    if (observation.code != kTclError || !text.starts_with(kOutcomeTag) || codeEnd == std::string::npos)
        return;
    std::from_chars(text.data() + kOutcomeTag.size(), text.data() + codeEnd, observation.code);
    text.erase(0, codeEnd + kOutcomeTag.size());

    const std::string cleanupTag = fmt::format("{0}cleanup{0}", kOutcomeTag);
    if (const std::size_t at = text.rfind(cleanupTag); at != std::string::npos) {
        observation.cleanupError = text.substr(at + cleanupTag.size());
        text.resize(at);
    }
    const std::string setupTag = fmt::format("{}setup", kOutcomeTag);
    observation.setupFailed = text.ends_with(setupTag);
    if (observation.setupFailed) text.resize(text.size() - setupTag.size());
}

}  // namespace

std::optional<Observation> parseHostReply(std::string_view reply) {
    if (reply.ends_with('\n')) reply.remove_suffix(1);
    const std::string_view firstLine = reply.substr(0, reply.find('\n'));
    const bool failed = firstLine == "return: TCL_ERROR";
    if (!failed && firstLine != "return: TCL_OK") return std::nullopt;
    reply.remove_prefix(firstLine.size());

    Observation observation;
    observation.code = failed ? kTclError : 0;
    // A failure may come with a result before its message.
    const std::string_view label = failed ? "\nerror: " : "\nresult: ";
    if (const std::size_t at = reply.find(label); at != std::string_view::npos) {
        observation.result = reply.substr(at + label.size());
    }
    return observation;
}

HostEngine::HostEngine(std::string name, CommandLine command, const Limits& limits)
    : command_(std::move(command)) {
    command_.environment.emplace("LC_ALL", "C.UTF-8");
    command_.environment["FEATHER_IN_HARNESS"] = "1";
    const Observation version = evaluate("info patchlevel\n", limits);
    const bool known = version.completed() && version.code == 0 && !version.result.empty();
    identify({std::move(name), known ? version.result : "unknown", Origin::Live});
}

Observation HostEngine::runAlone(const CaseSource& source, const Limits& limits) const {
    Observation observation = evaluate(hostScript(source), limits);
    unpackOutcome(observation);
    return observation;
}

Observation HostEngine::evaluate(std::string_view script, const Limits& limits) const {
    Session session;
    const Ending ending = session.run(command_, limits, session.write("script", script), true);
    const std::string reply = session.records();
    if (reply.size() > limits.outputBytes)
        return Observation::unfinished(Status::Limit, limits.outputExceeded());
    std::optional<Observation> observation = parseHostReply(reply);
    if (ending.exitStatus < 0 || !observation) {
        const std::string_view silence = ending.exitStatus < 0 ? "" : ", with no answer on descriptor 3";
        return Observation::unfinished(ending.status, ending.detail + std::string(silence));
    }
    replaceAll(observation->result, session.workingFolder().string(), "<scratch>");
    observation->result = toText(observation->result);
    return *observation;
}

}  // namespace tclconform
