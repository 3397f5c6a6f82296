#include <fmt/core.h>

#include "cli/command.h"
#include "cli/terminal.h"
#include "gate/standing.h"
#include "matrix/formats.h"
#include "matrix/pages.h"
#include "report/report_file.h"
#include "support/atomic_file.h"
#include "support/error.h"

namespace tclconform {
namespace {

using MatrixFormat = std::string (*)(const Matrix&);

MatrixFormat formatFor(const std::filesystem::path& file) {
    const std::filesystem::path extension = file.extension();
    if (extension == ".md") return matrixMarkdown;
    if (extension == ".html") return matrixHtml;
    if (extension == ".json") return matrixJson;
    if (extension == ".csv") return matrixCsv;
    throw Error(fmt::format("--out {}: the name must end in .md, .html, .json or .csv", file.string()));
}

void explainFromBaseline(const std::filesystem::path& file, std::vector<Column>& columns) {
    const Baseline baseline = readBaseline(file);
    const std::string& engine = baseline.subject.name;
    bool isUsed = false;
    for (Column& column : columns) {
        // With one report there is no doubt which is meant, however its engine was spelled.
        if (columns.size() > 1 && column.report.subject.name != engine) continue;
        isUsed = true;
        for (const Case& item : column.report.cases) {
            const std::optional<BaselineEntry> entry = baseline.entries.find(item.id);
            if (item.verdict != Verdict::Diverge || !entry || entry->reason.empty()) continue;
            // A reason was given for one divergence, and says nothing of another that has taken its place.
            const Standing standing = standingOf(item, &*entry, baseline.compare, true);
            if (standing == Standing::Known || standing == Standing::Flaky)
                column.explanations[item.id] = entry->reason;
        }
    }
    if (!isUsed) {
        throw Error(fmt::format("{} is a baseline of {}, which is the subject of none of the reports",
                                file.string(), engine));
    }
}

class MatrixCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "matrix";
        usage.summary = "Turn reports into a table of features and engines";
        usage.examples = {"tclconform matrix jim.json tcl86.json",
                          "tclconform matrix jim.json tcl86.json --out matrix.html --pages docs/compat",
                          "tclconform matrix jim.json --label Jim --badge badge.svg",
                          "tclconform matrix tonight.json --history history.json --baseline baseline.json "
                          "--out index.html"};
        usage
            .positional("REPORT", reports_,
                        "Reports of one corpus; the dated reports of one engine make its trend")
            .required = true;
        usage.option("-o,--out", "FILE", outputs_,
                     "Write a .md, .html, .json or .csv file; may be repeated (default: print Markdown)");
        usage.option("--pages", "DIR", pagesFolder_, "Write a Markdown page per engine and command");
        usage.option("--badge", "FILE", badge_, "Write an SVG badge with each engine's score");
        usage.option("--label", "NAME", labels_, "Name a column; give it once per report, in their order");
        usage.option("--baseline", "FILE", baselines_,
                     "Show the reasons that it gives for its engine's divergences; may be repeated");
        usage.option("--history", "FILE", historyFile_,
                     "Draw trends from this file, and add the reports to it, so that they need not be kept");
        usage.option("--title", "TEXT", title_, "The heading of the Markdown and HTML");
    }

    ExitStatus execute() override {
        const std::vector<std::pair<std::filesystem::path, MatrixFormat>> files = requestedFiles();
        std::vector<Column> columns = readColumns();
        for (const std::filesystem::path& file : baselines_) explainFromBaseline(file, columns);
        std::vector<Snapshot> history;
        if (!historyFile_.empty()) {
            if (std::filesystem::exists(historyFile_)) history = readHistory(historyFile_);
            shareHistory(columns, history);
        }
        const Matrix matrix = buildMatrix(std::move(columns), toText(title_));
        for (const std::string& caveat : matrix.caveats) printWarning(caveat);
        for (const auto& [file, format] : files) writeFileAtomically(file, format(matrix));
        if (!historyFile_.empty()) writeFileAtomically(historyFile_, historyJson(history));
        if (!pagesFolder_.empty()) {
            for (const Page& page : matrixPages(matrix))
                writeFileAtomically(pagesFolder_ / page.path, page.text);
        } else if (files.empty()) {
            fmt::print("{}", matrixMarkdown(matrix));
        }
        return ExitStatus::Success;
    }

private:
    std::vector<std::pair<std::filesystem::path, MatrixFormat>> requestedFiles() const {
        std::vector<std::pair<std::filesystem::path, MatrixFormat>> files;
        files.reserve(outputs_.size() + 1);
        for (const std::filesystem::path& file : outputs_) files.emplace_back(file, formatFor(file));
        if (!badge_.empty()) files.emplace_back(badge_, matrixBadge);
        for (const auto& [file, format] : files) {
            for (const std::filesystem::path& report : reports_) refuseSameFile(file, report);
            for (const std::filesystem::path& baseline : baselines_) refuseSameFile(file, baseline);
            refuseSameFile(file, historyFile_);
        }
        return files;
    }

    std::vector<Column> readColumns() const {
        if (!labels_.empty() && labels_.size() != reports_.size()) {
            throw Error(fmt::format("{} for {}: give --label once per report, or not at all",
                                    counted(labels_.size(), "label"), counted(reports_.size(), "report")));
        }
        std::vector<Column> columns;
        for (std::size_t i = 0; i < reports_.size(); ++i) {
            addColumn(columns,
                      {reports_[i], readReport(reports_[i]), labels_.empty() ? "" : toText(labels_[i])});
        }
        return columns;
    }

    std::vector<std::filesystem::path> reports_;
    std::vector<std::filesystem::path> outputs_;
    std::filesystem::path pagesFolder_;
    std::filesystem::path badge_;
    std::vector<std::filesystem::path> baselines_;
    std::filesystem::path historyFile_;
    std::vector<std::string> labels_;
    std::string title_ = "Tcl compatibility";
};

}  // namespace

std::unique_ptr<Command> makeMatrixCommand() {
    return std::make_unique<MatrixCommand>();
}

}  // namespace tclconform
