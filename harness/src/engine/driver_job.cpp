#include "engine/driver_job.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "os/bundle.h"
#include "protocol/marked_text.h"
#include "support/atomic_file.h"
#include "support/quoting.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

// An engine keeps the compiled scripts of a run of plain cases until that run ends. Short runs let it use
// the same memory again, which saves up to a third of its time.
constexpr std::size_t kBytesPerRun = 8192;

std::string joinedParts(std::initializer_list<const char*> own) {
    std::vector<const char*> parts = {"builtins", "records", "job", "steps"};
    parts.insert(parts.end(), own);
    std::string script;
    for (const char* part : parts) script += readTextFile(bundledPath(fmt::format("driver/{}.tcl", part)));
    return script;
}

// One script, so that an engine with the stand-in needs no `source`.
const std::string& driverScript(Feed feed) {
    if (feed == Feed::Shortcut) {
        static const std::string kShortcut =
            joinedParts({"stand_in/streams", "stand_in/cases", "stand_in/main"});
        return kShortcut;
    }
    if (feed == Feed::StandIn) {
        static const std::string kStandIn = joinedParts(
            {"runner", "stand_in/streams", "stand_in/arguments", "stand_in/constraints", "stand_in/cases",
             "stand_in/test", "stand_in/options", "stand_in/utilities", "stand_in/package", "stand_in/main"});
        return kStandIn;
    }
    static const std::string kObserver =
        joinedParts({"runner", "observer/streams", "observer/cases", "observer/main"});
    return kObserver;
}

void appendWord(std::string& list, std::string_view text) {
    list.append(tclWord(text)) += ' ';
}

template <typename Texts>
std::string tclList(const Texts& elements) {
    std::string list;
    for (const std::string& element : elements) list += (list.empty() ? "" : " ") + tclWord(element);
    return list;
}

std::string spelled(Position position) {
    return fmt::format("{}.{}", position.step, position.index);
}

// Appends a run of the plain cases that start at `next`, and moves that past them.
void appendPlainRun(std::string& list, std::span<const Step> steps, std::size_t& next,
                    const Selection& selection) {
    const std::size_t full = list.size() + kBytesPerRun;
    list += fmt::format("{} 1 {{", next + 1);
    for (; next < steps.size() && steps[next].plain && list.size() < full; ++next) {
        const PlainCase& item = *steps[next].plain;
        if (!selection.selectsName(item.name)) continue;
        list.append(std::to_string(next + 1)) += ' ';
        for (const std::string_view word :
             {item.setup, item.body, item.cleanup, item.returnCodes, item.result})
            appendWord(list, word);
    }
    list += "}\n";
}

// Triples: the step's number, whether it starts a run of plain cases, and those cases or else its script.
std::string stepList(std::span<const Step> steps, const Plan& plan, const Selection& selection,
                     bool plainRuns) {
    const int onlyStep = plan.only ? plan.only->step : 0;
    std::string list;
    for (std::size_t next = 0; next < steps.size();) {
        if (plainRuns && steps[next].plain) {
            appendPlainRun(list, steps, next, selection);
            continue;
        }
        const Step& step = steps[next++];
        const bool unwanted = onlyStep > 0 && step.plain && static_cast<int>(next) != onlyStep;
        if (!unwanted && plan.feed != Feed::Shortcut)
            list += fmt::format("{} 0 {}\n", next, tclWord(step.text));
    }
    return list;
}

// Every step as it is written, in case the file turns out to have its own `test`.
std::string scriptList(std::span<const Step> steps) {
    std::string list;
    for (const Step& step : steps) appendWord(list, step.text);
    return list;
}

// tcltest reads the environment itself.
std::string tcltestOptions(const Selection& selection, Feed feed) {
    const char* inherited = feed == Feed::StandIn ? std::getenv("TCLTEST_OPTIONS") : nullptr;
    std::string options =
        fmt::format("{} {}", inherited != nullptr ? inherited : "", selection.setup.tcltestOptions);
    if (!selection.constraints.empty()) options += " -constraints " + tclWord(tclList(selection.constraints));
    return std::string(trimmed(options));
}

using Settings = std::map<std::string, std::string>;

Settings selectionSettings(const Job& job, const Plan& plan, const Workplace& place) {
    std::vector<std::string> omitted;
    omitted.reserve(plan.omitted.size());
    for (const Position position : plan.omitted) omitted.push_back(spelled(position));
    std::vector<std::string> preload;
    for (const std::string& script : job.selection.setup.preload)
        preload.push_back(place.inside(fs::absolute(toBytes(script))));
    return {
        {"match", tclList(job.selection.match)},
        {"skip", tclList(job.selection.skip)},
        {"omit", tclList(omitted)},
        {"omitNames", tclList(plan.omittedNames)},
        {"only", plan.only ? spelled(*plan.only) : ""},
        {"options", tcltestOptions(job.selection, plan.feed)},
        {"preload", tclList(preload)},
        {"outputLimit", std::to_string(job.limits.outputBytes)},
    };
}

const char* tclBoolean(bool value) {
    return value ? "1" : "0";
}

}  // namespace

DriverJob prepareDriverJob(const Session& session, Workplace& place, const Job& job,
                           std::span<const Step> steps, const Plan& plan, const Launch& launch) {
    const TestFile& file = job.file;
    if (plan.lastStep > 0) steps = steps.first(std::min<std::size_t>(plan.lastStep, steps.size()));
    const std::string driver = session.write("driver.tcl", driverScript(plan.feed));
    // The separator's first byte occurs in it only once, so no field's end can be mistaken for part of it.
    DriverJob prepared{{driver, session.path("job")},
                       uniqueName("\x1F").substr(0, 9),
                       file.path.empty() ? launch.folder / toBytes(file.name) : place.inside(file.path),
                       {}};
    Settings settings = selectionSettings(job, plan, place);
    settings.merge(Settings{
        {"driver", driver},
        {"records", session.path("records")},
        {"stdout", session.path("stdout")},
        {"stderr", session.path("stderr")},
        {"separator", prepared.separator},
        {"file", prepared.file},
        {"folder", prepared.file.parent_path()},
        {"start", launch.folder},
        {"argv", launch.argv},
        {"runner", launch.runner},
        {"survey", tclBoolean(launch.survey)},
        {"root", tclBoolean(::geteuid() == 0)},
        {"describe", tclBoolean(plan.describe)},
        {"headerless", tclBoolean(plan.headerless)},
        {"shortcut", tclBoolean(plan.feed == Feed::Shortcut)},
        {"watchReads", tclBoolean(job.watchReads)},
        {"aside", ""},
    });

    const std::string start =
        fmt::format("source {};::tcl::conform::start {}", tclWord(driver), tclWord(prepared.arguments[1]));
    if (plan.feed == Feed::Whole) {
        std::string marked =
            markedText(file.text, steps, launch.runner.empty() ? start : "::tcl::conform::restoreFile",
                       plan.only ? plan.only->step : 0);
        if (launch.ownsFile) {
            prepared.entry = prepared.file;
            settings["aside"] = prepared.file.parent_path() / ".tclconform-original";
            place.tree()->replace(file.path, std::move(marked), settings["aside"]);
        } else {
            prepared.entry = session.write("test-" + prepared.file.filename().string(), marked);
        }
    } else {
        const bool unfiltered =
            job.selection.match.empty() && job.selection.skip.empty() && plan.runsEveryCase();
        const bool plainRuns = plan.feed == Feed::Shortcut || (plan.feed == Feed::StandIn && unfiltered);
        settings["steps"] = session.write("steps", stepList(steps, plan, job.selection, plainRuns));
        if (plainRuns && plan.feed == Feed::StandIn)
            settings["scripts"] = session.write("scripts", scriptList(steps));
    }
    settings["entry"] = prepared.entry;
    if (plan.feed == Feed::Whole && launch.runner.empty()) {
        prepared.arguments[0] = prepared.entry;
    } else if (plan.feed == Feed::Whole || plan.feed == Feed::Steps) {
        prepared.arguments[0] = session.write("start.tcl", start);
    }

    std::string text;
    for (const auto& [key, value] : settings) text += fmt::format("{} {}\n", key, tclWord(value));
    session.write("job", text);
    return prepared;
}

}  // namespace tclconform
