#include "ladder/probe.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::string_view kReplyMark = "=reply=";
constexpr std::string_view kAbsentName = "nosuchthing";

// A probe that hangs is looked for by halving, which waits this long each time.
constexpr double kMostProbeSeconds = 5;

// Gives false unless every script has replied.
bool tryTogether(const Engine& engine, std::span<const std::string> scripts, const Limits& limits,
                 std::span<std::optional<ProbeReply>> replies) {
    CaseSource source;
    source.body = "set replies {}\n";
    for (const std::string& script : scripts) {
        source.body += fmt::format(
            "set reply {{}}\nset code [catch {} reply]\nset replies ${{replies}}{}${{code}}:$reply\n",
            tclWord(script), kReplyMark);
    }
    const Observation answer = engine.runAlone(source, limits);
    const std::vector<std::string_view> parts = splitText(answer.result, kReplyMark);
    if (!answer.completed() || answer.code != 0 || parts.size() != scripts.size() + 1) return false;
    for (std::size_t i = 0; i < scripts.size(); ++i) {
        const std::string_view part = parts[i + 1];
        replies[i] = ProbeReply{part.starts_with("1:"), std::string(part.substr(part.find(':') + 1))};
    }
    return true;
}

void tryHalves(const Engine& engine, std::span<const std::string> scripts, const Limits& limits,
               std::span<std::optional<ProbeReply>> replies) {
    if (scripts.size() < 2) return;
    const std::size_t half = scripts.size() / 2;
    for (const auto& [start, count] :
         {std::pair<std::size_t, std::size_t>(0, half), {half, scripts.size() - half}}) {
        if (!tryTogether(engine, scripts.subspan(start, count), limits, replies.subspan(start, count)))
            tryHalves(engine, scripts.subspan(start, count), limits, replies.subspan(start, count));
    }
}

// A call that is to be answered as its stand-in is, but for the name, if the name is unknown.
struct NameTrial {
    std::string name;
    std::string call;
    std::string standIn;
};

std::vector<NameTrial> trialsOf(std::string_view need) {
    const auto trial = [](std::string_view before, std::string_view name, std::string_view after) {
        return NameTrial{std::string(name), fmt::format("{}{}{}", before, name, after),
                         fmt::format("{}{}{}", before, kAbsentName, after)};
    };
    if (need.ends_with("()")) {
        // Jim words a wrong number of arguments as it does an unknown function.
        const std::string_view name = need.substr(0, need.size() - 2);
        return {trial("expr {", name, "()}"), trial("expr {", name, "(1)}"), trial("expr {", name, "(1,1)}")};
    }
    // These two are namespaces.
    if (need == "tcl::mathop") return {trial("", "tcl::mathop::eq", "")};
    if (need == "tcl::mathfunc") return {trial("", "tcl::mathfunc::abs", " 1")};
    // Nearly all commands refuse to run without arguments, or do no harm. These are given too many.
    constexpr std::array<std::string_view, 4> kActWithoutArguments = {"exit", "cd", "file tempfile",
                                                                      "file tempdir"};
    const bool acts = std::find(kActWithoutArguments.begin(), kActWithoutArguments.end(), need) !=
                      kActWithoutArguments.end();
    const std::size_t nameStart = need.find(' ') + 1;
    return {trial(need.substr(0, nameStart), need.substr(nameStart), acts ? " too many words here" : "")};
}

class NameProbe {
public:
    NameProbe(const Engine& engine, const NeedSet& needs, const Limits& limits) {
        replies_["set"];
        for (const std::string& need : needs) {
            for (const std::string_view asked : {std::string_view(need), commandOfNeed(need)}) {
                for (const NameTrial& trial : trialsOf(asked)) replies_[trial.call] = replies_[trial.standIn];
            }
        }
        std::vector<std::string> scripts;
        scripts.reserve(replies_.size());
        for (const auto& entry : replies_) scripts.push_back(entry.first);
        std::vector<std::optional<ProbeReply>> replies = tryScripts(engine, scripts, limits);
        for (std::size_t i = 0; i < scripts.size(); ++i) replies_[scripts[i]] = std::move(replies[i]);
    }

    bool lacks(std::string_view need) const {
        const std::vector<NameTrial> trials = trialsOf(need);
        return std::all_of(trials.begin(), trials.end(), [&](const NameTrial& trial) {
            const std::optional<ProbeReply>& reply = replies_.at(trial.call);
            std::optional<ProbeReply> refusal = replies_.at(trial.standIn);
            if (!reply || !refusal || !refusal->failed) return false;
            // A message that names nothing may be a complaint about the number of arguments, or the only one
            // that the interpreter has.
            const bool namesIt = refusal->text.find(kAbsentName) != std::string::npos;
            if (!namesIt && (need != commandOfNeed(need) || refusal == replies_.at("set"))) return false;
            replaceAll(refusal->text, kAbsentName, trial.name);
            return reply == refusal;
        });
    }

private:
    std::map<std::string, std::optional<ProbeReply>> replies_;
};

}  // namespace

std::vector<std::optional<ProbeReply>> tryScripts(const Engine& engine, std::span<const std::string> scripts,
                                                  const Limits& limits) {
    std::vector<std::optional<ProbeReply>> replies(scripts.size());
    if (scripts.empty() || tryTogether(engine, scripts, limits, replies)) return replies;
    // An engine that cannot answer the simplest probe would fail on each half too.
    std::array<std::optional<ProbeReply>, 1> simplest;
    if (!tryTogether(engine, std::array{std::string("set reply 1")}, limits, simplest)) return replies;
    Limits brief = limits;
    brief.timeoutSeconds = std::min(limits.timeoutSeconds, kMostProbeSeconds);
    tryHalves(engine, scripts, brief, replies);
    return replies;
}

NeedSet needsLackedBy(const Engine& engine, const NeedSet& needs, const Limits& limits) {
    NeedSet lacking;
    if (needs.empty() || engine.info().source != Origin::Live) return lacking;
    const NameProbe probe(engine, needs, limits);
    for (const std::string& need : needs) {
        if (probe.lacks(commandOfNeed(need))) {
            lacking.emplace(commandOfNeed(need));
        } else if (probe.lacks(need)) {
            lacking.insert(need);
        }
    }
    return lacking;
}

NeedSet needsLackedOnlyBy(const Engine& subject, const Engine& reference, const NeedSet& needs,
                          const Limits& limits) {
    NeedSet lacking = needsLackedBy(subject, needs, limits);
    const NeedSet shared = needsLackedBy(reference, lacking, limits);
    std::erase_if(lacking, [&](const std::string& need) { return !obstacleTo(need, shared).empty(); });
    return lacking;
}

}  // namespace tclconform
