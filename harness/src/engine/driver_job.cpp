#include "engine/driver_job.h"

#include <fmt/core.h>
#include <unistd.h>

#include "engine/bundle.h"
#include "report/atomic_file.h"
#include "report/quoting.h"
#include "report/text.h"
#include "report/text_file.h"

namespace tclconform {
namespace {

// One script, so that an engine needs no `source`. Its last line is the one that starts the job.
const std::string& driverScript() {
    static const std::string kScript = [] {
        std::string script;
        for (const char* part : {"builtins", "records", "arguments", "constraints", "test", "options",
                                 "utilities", "package", "main"}) {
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

std::string stepList(const std::vector<Step>& steps, const Plan& plan) {
    const bool isolating = plan.only && plan.only->step > 0;
    std::string list;
    int number = 0;
    for (const Step& step : steps) {
        if (++number > plan.lastStep && plan.lastStep > 0) break;
        if (isolating && step.literalTest && number != plan.only->step) continue;
        list.append(std::to_string(number)).append(step.literalTest ? " 1 " : " 0 ");
        list.append(tclWord(step.text)) += '\n';
    }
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

    const std::map<std::string, std::string> settings = {
        {"driver", driver},
        {"steps", session.write("steps", stepList(steps, plan))},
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
