#include "cli/rerun_options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "cli/terminal.h"
#include "os/bundle.h"
#include "report/report_file.h"
#include "support/error.h"
#include "support/text.h"

namespace tclconform {

void RerunOptions::declare(Usage& usage) {
    usage.option("--case", "ID", ids_, "Report only the case with this id; may be repeated");
    usage.option("--rerun", "REPORT", report_, "Run a report's divergences again, by default on its engines");
}

bool RerunOptions::load(SuiteOptions& suite, EngineOptions& engines) {
    for (std::string& id : ids_) {
        if (id.find("::") == std::string::npos)
            throw Error(
                fmt::format("--case: \"{}\" is not an id such as FILE::NAME; --match takes names", id));
        id = toText(id);
    }
    if (report_.empty()) return true;
    if (!ids_.empty()) throw Error("--case and --rerun cannot be used together");
    std::set<std::string> files;
    const ReportHeader report = streamReport(report_, [&](Case&& item) {
        if (item.verdict != Verdict::Diverge) return;
        ids_.push_back(std::move(item.id));
        files.insert(std::move(item.file));
    });
    earlier_ = report.selection;
    if (!engines.subject) engines.subject = toBytes(report.subject.name);
    if (!engines.reference) engines.reference = toBytes(report.reference.name);
    if (!engines.compare) engines.compare = fmt::format("{}", fmt::join(earlier_->compare.names(), ","));
    if (engines.constraints.empty()) engines.constraints = earlier_->constraints;
    engines.setup.given = engines.setup.over(earlier_->setup);
    // A divergence between cases has no id, so then the files concerned run whole.
    if (countFiles(report, Verdict::Diverge) > 0) {
        ids_.clear();
        for (const FileInfo& file : report.files) {
            if (verdictOf(file) == Verdict::Diverge) files.insert(file.path);
        }
        if (!suite.paths.empty()) return true;
        if (suite.root.empty())
            suite.root = earlier_->root.empty() ? bundledPath("cases")
                                                : std::filesystem::path(toBytes(earlier_->root));
        for (const std::string& file : files) suite.paths.push_back(suite.root / toBytes(file));
        return true;
    }
    if (suite.paths.empty() && !earlier_->root.empty()) {
        if (suite.root.empty()) suite.root = toBytes(earlier_->root);
        for (const std::string& path : earlier_->paths) suite.paths.push_back(suite.root / toBytes(path));
        if (suite.paths.empty()) suite.paths.push_back(suite.root);
    }
    if (ids_.empty()) fmt::print("{} has no divergence to run again\n", printable(report_.string()));
    return !ids_.empty();
}

void RerunOptions::narrow(Selection& selection) const {
    selection.ids.insert(ids_.begin(), ids_.end());
    if (!earlier_) return;
    if (selection.match.empty()) selection.match = earlier_->match;
    selection.skip.insert(selection.skip.end(), earlier_->skip.begin(), earlier_->skip.end());
    selection.tier = earlier_->tier;
    selection.features = earlier_->features;
    selection.without = earlier_->without;
    selection.compareFiles |= earlier_->compareFiles;
    selection.isolate |= earlier_->isolate;
}

void RerunOptions::warnOfAbsentCases(const ReportHeader& result) const {
    const std::size_t wanted = result.selection.ids.size();
    if (result.summary.total >= wanted || result.selection.shard) return;
    printWarning(fmt::format("{} of the {} asked for did not run", wanted - result.summary.total,
                             counted(wanted, "case")));
}

}  // namespace tclconform
