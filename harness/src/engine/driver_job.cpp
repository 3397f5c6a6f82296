#include "engine/driver_job.h"

#include <fmt/core.h>
#include <unistd.h>

#include "os/bundle.h"
#include "support/atomic_file.h"
#include "support/quoting.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

// An engine keeps the compiled scripts of a run of plain cases until that run ends. Short runs let it use
// the same memory again, which saves up to a third of its time.
constexpr std::size_t kBytesPerRun = 8192;

// One script, so that an engine needs no `source`. Its last line is the one that starts the job.
const std::string& driverScript() {
    static const std::string kScript = [] {
        std::string script;
        for (const char* part : {"builtins", "records", "arguments", "constraints", "cases", "test",
                                 "options", "utilities", "package", "main"}) {
            script += readTextFile(bundledPath(fmt::format("driver/{}.tcl", part)));
        }
        return script;
    }();
    return kScript;
}

std::string tclList(const std::vector<std::string>& elements) {
    std::string list;
    for (const std::string& element : elements) list += (list.empty() ? "" : " ") + tclWord(element);
    return list;
}

std::string spelled(Position position) {
    return fmt::format("{}.{}", position.step, position.index);
}

void appendWord(std::string& list, std::string_view text) {
    list.append(tclWord(text)) += ' ';
}

// Triples: the step's number, whether it starts a run of plain cases, and those cases or else its script.
std::string stepList(const std::vector<Step>& steps, const Plan& plan, bool everyCaseRuns) {
    const std::size_t count =
        plan.lastStep > 0 ? std::min<std::size_t>(plan.lastStep, steps.size()) : steps.size();
    const int onlyStep = plan.only ? plan.only->step : 0;
    std::string list;
    for (std::size_t i = 0; i < count;) {
        if (!everyCaseRuns || !steps[i].plain) {
            const Step& step = steps[i++];
            const bool unwanted = onlyStep > 0 && step.plain && static_cast<int>(i) != onlyStep;
            if (!unwanted) list += fmt::format("{} 0 {}\n", i, tclWord(step.text));
            continue;
        }
        const std::size_t full = list.size() + kBytesPerRun;
        list += fmt::format("{} 1 {{", i + 1);
        for (; i < count && steps[i].plain && list.size() < full; ++i) {
            const PlainCase& item = *steps[i].plain;
            list.append(std::to_string(i + 1)) += ' ';
            for (const std::string_view word :
                 {item.setup, item.body, item.cleanup, item.returnCodes, item.result}) {
                appendWord(list, word);
            }
        }
        list += "}\n";
    }
    return list;
}

// Every step as it is written, in case the plain ones cannot take the short cut.
std::string scriptList(const std::vector<Step>& steps) {
    std::string list;
    for (const Step& step : steps) appendWord(list, step.text);
    return list;
}

}  // namespace

DriverJob prepareDriverJob(const Session& session, const TestFile& file, const std::vector<Step>& steps,
                           const Selection& selection, const Plan& plan, const Limits& limits) {
    // Its first byte occurs in it only once, so no field's end can be mistaken for part of it.
    const std::string separator = uniqueName("\x1F").substr(0, 9);
    const std::string driver = session.write("driver.tcl", driverScript());
    const std::filesystem::path path =
        file.path.empty() ? session.workingFolder() / toBytes(file.name) : file.path;
    std::vector<std::string> omitted;
    omitted.reserve(plan.omitted.size());
    for (const Position position : plan.omitted) omitted.push_back(spelled(position));

    const bool everyCaseRuns =
        selection.match.empty() && selection.skip.empty() && omitted.empty() && !plan.only;
    const std::map<std::string, std::string> settings = {
        {"driver", driver},
        {"steps", session.write("steps", stepList(steps, plan, everyCaseRuns))},
        {"scripts", session.write("scripts", everyCaseRuns ? scriptList(steps) : "")},
        {"records", session.path("records")},
        {"stdout", session.path("stdout")},
        {"stderr", session.path("stderr")},
        {"separator", separator},
        {"file", path},
        {"folder", path.parent_path()},
        {"scratch", session.workingFolder()},
        {"root", ::geteuid() == 0 ? "1" : "0"},
        {"match", tclList(selection.match)},
        {"skip", tclList(selection.skip)},
        {"constraints", tclList(selection.constraints)},
        {"omit", tclList(omitted)},
        {"only", plan.only ? spelled(*plan.only) : ""},
        {"describe", plan.describe ? "1" : "0"},
        {"outputLimit", std::to_string(limits.outputBytes)},
    };
    std::string job;
    for (const auto& [key, value] : settings) job += fmt::format("{} {}\n", key, tclWord(value));
    return {{driver, session.write("job", job)}, separator};
}

}  // namespace tclconform
