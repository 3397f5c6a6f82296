#include "cli/run_display.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/case_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string folderPrefix(const Suite& suite) {
    const std::filesystem::path relative = suite.root.lexically_relative(std::filesystem::current_path());
    if (relative == ".") return "";
    return (relative.empty() || *relative.begin() == ".." ? suite.root : relative).string() + "/";
}

}  // namespace

RunDisplay::RunDisplay(const Suite& suite, const Selection& selection, bool listCases)
    : folder_(folderPrefix(suite)),
      listCases_(listCases),
      fileCount_(std::count_if(suite.files.begin(), suite.files.end(),
                               [&](const SuiteFile& file) { return selection.selectsFile(file.name); })) {
    progress_.show(0, fileCount_, "files");
}

void RunDisplay::add(const FileResult& result) {
    for (const Case& item : result.cases) {
        summary_.count(item);
        stale_ += item.stale ? 1 : 0;
        const bool notable = item.verdict == Verdict::Diverge || item.verdict == Verdict::Inconclusive;
        if (notable && listCases_) textByFile_[item.file] += describeCase(item, folder_) + "\n";
    }
    progress_.show(++filesDone_, fileCount_,
                   fmt::format("files, {}, {} diverge", counted(summary_.total, "case"), summary_.diverge));
}

void RunDisplay::printProblems(const std::vector<FileInfo>& files) const {
    constexpr std::size_t kMostShown = 20;
    std::size_t count = 0;
    for (const FileInfo& file : files) {
        for (const FileProblem& problem : file.problems) {
            if (++count > kMostShown) continue;
            const std::string line = problem.line > 0 ? fmt::format(":{}", problem.line) : "";
            printWarning(fmt::format("{}{}{}: {}: {}", folder_, file.path, line, nameOf(problem.side),
                                     hanging(problem.message, "    ")));
        }
    }
    if (count > kMostShown)
        printWarning(
            fmt::format("the report lists {} outside cases", counted(count - kMostShown, "more problem")));
}

void RunDisplay::finish(const ReportHeader& header) {
    progress_.erase();
    for (const auto& [file, text] : textByFile_) std::fputs(text.c_str(), stdout);
    printProblems(header.files);

    fmt::print("{} against {}, on {}\n", describeEngine(header.subject), describeEngine(header.reference),
               counted(header.files.size(), "file"));
    if (stale_ > 0)
        fmt::print("{}: the reference does not give what the case expects\n", counted(stale_, "stale case"));
    const auto incomplete = std::count_if(header.files.begin(), header.files.end(),
                                          [](const FileInfo& file) { return file.incomplete; });
    if (incomplete > 0)
        fmt::print("{}: the reference stopped before the end\n", counted(incomplete, "incomplete file"));
    const auto troubled = std::count_if(header.files.begin(), header.files.end(),
                                        [](const FileInfo& file) { return !file.problems.empty(); });
    if (troubled > 0)
        fmt::print("{} with a problem outside any case: see the warnings\n", counted(troubled, "file"));
    fmt::print("{}\n", describeSummary(header.summary));
}

}  // namespace tclconform
