#include "triage/explanation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include "report/report_file.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostSuggestions = 10;

std::string suggestionLines(const std::vector<std::string>& ids) {
    std::string lines;
    for (std::size_t i = 0; i < std::min(ids.size(), kMostSuggestions); ++i) lines += "\n    " + ids[i];
    return ids.size() > kMostSuggestions ? lines + "\n    ..." : lines;
}

}  // namespace

Explanation explainCase(const std::filesystem::path& report, std::string_view spelling) {
    Explanation explanation;
    std::vector<std::string> fitting;
    std::vector<std::string> similar;
    explanation.report = streamReport(report, [&](Case&& item) {
        if (isCalled(item, spelling)) {
            fitting.push_back(item.id);
            if (explanation.item.id != spelling) explanation.item = std::move(item);
        } else if (similar.size() <= kMostSuggestions && item.id.find(spelling) != std::string::npos) {
            similar.push_back(item.id);
        }
    });
    if (fitting.empty()) {
        throw Error(fmt::format("{}: no case is called \"{}\"{}{}", report.string(), spelling,
                                similar.empty() ? "" : "; these come close:", suggestionLines(similar)));
    }
    if (fitting.size() > 1 && explanation.item.id != spelling) {
        throw Error(fmt::format("{}: {} are called \"{}\"; give one of these ids:{}", report.string(),
                                counted(fitting.size(), "case"), spelling, suggestionLines(fitting)));
    }
    return explanation;
}

std::string reproduceCommand(const Explanation& explanation) {
    const ReportHeader& report = explanation.report;
    const Selection& selection = report.selection;
    std::string command = "tclconform run";
    const auto add = [&](std::string_view option, std::string_view value) {
        // A value that looks like an option has to be attached to its own.
        command +=
            fmt::format(" {}{}{}", option, value.starts_with('-') ? "=" : " ", shellWord(toBytes(value)));
    };
    if (!selection.root.empty()) {
        const std::filesystem::path file = std::filesystem::path(selection.root) / explanation.item.file;
        command += " " + shellWord(toBytes(file.string()));
        add("--root", selection.root);
    }
    add("--case", explanation.item.id);
    add("--subject", report.subject.name);
    add("--reference", report.reference.name);
    // Cases that the report left out must not run before this one now.
    for (const std::string& glob : selection.match) add("--match", glob);
    for (const std::string& glob : selection.skip) add("--skip", glob);
    if (selection.tier > 0) add("--tier", std::to_string(selection.tier));
    for (const std::string& glob : selection.features) add("--feature", glob);
    for (const std::string& glob : selection.without) add("--without", glob);
    for (const std::string& constraint : selection.constraints) add("--constraint", constraint);
    if (selection.compare != Fields())
        add("--compare", fmt::format("{}", fmt::join(selection.compare.names(), ",")));
    const SuiteSetup& setup = selection.setup;
    if (!setup.workdir.empty()) add("--workdir", setup.workdir);
    for (const std::string& script : setup.preload) add("--preload", script);
    if (!setup.tcltestOptions.empty()) add("--tcltest", setup.tcltestOptions);
    if (!setup.runner.empty()) add("--runner", setup.runner);
    if (setup.inPlace) command += " --in-place";
    if (setup.standIn) command += " --stand-in";
    if (selection.compareFiles) command += " --compare-files";
    return selection.isolate ? command + " --isolate" : command;
}

}  // namespace tclconform
