#include "cli/run_display.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "cli/case_text.h"
#include "report/problem_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string folderPrefix(const Suite& suite) {
    const std::filesystem::path relative = suite.root.lexically_relative(std::filesystem::current_path());
    if (relative == ".") return "";
    return (relative.empty() || *relative.begin() == ".." ? suite.root : relative).string() + "/";
}

// The case is told of with its file or its cause, since there are often hundreds like it.
bool isOneOfMany(const Case& item) {
    return item.kind == Kind::Stopped ||
           (item.verdict == Verdict::Inconclusive && !item.varies && item.reference &&
            (item.reference->completed() || item.reference->status == Status::Missing));
}

bool missesAFile(const FileInfo& file) {
    return verdictOf(file) == Verdict::Inconclusive &&
           (file.problems.front().message + file.problems.front().printed).find("no such file") !=
               std::string::npos;
}

}  // namespace

void RunDisplay::Tally::add(const std::string& id) {
    constexpr std::size_t kMostExamples = 10;
    ++count;
    examples.insert(id);
    if (examples.size() > kMostExamples) examples.erase(std::prev(examples.end()));
}

std::string RunDisplay::Tally::examplesText() const {
    std::string text;
    for (const std::string& id : examples) text += "    " + hanging(printable(id), "    ") + "\n";
    if (count > examples.size()) text += fmt::format("    and {} more\n", count - examples.size());
    return text;
}

RunDisplay::RunDisplay(const Suite& suite, const Selection& selection, Detail detail)
    : folder_(folderPrefix(suite)),
      detail_(detail),
      fileCount_(std::count_if(suite.files.begin(), suite.files.end(),
                               [&](const SuiteFile& file) { return selection.selectsFile(file.name); })) {
    progress_.show(0, fileCount_, "files");
}

void RunDisplay::note(const Case& item, bool followsAnError) {
    summary_.count(item);
    leftDoubt_ = leftDoubt_ || leavesDoubt(item);
    const bool brokeAlike = item.reason.starts_with(kBrokeAlike);
    if (item.stale && !brokeAlike && !followsAnError) stale_.add(item.id);
    if (brokeAlike) {
        causes_[item.reason.substr(kBrokeAlike.size())].add(item.id);
    } else if (item.verdict == Verdict::Inconclusive && !item.disputed && isOneOfMany(item)) {
        onlySubject_.add(item.id);
    }
    const bool notable = item.verdict == Verdict::Diverge || item.verdict == Verdict::Inconclusive;
    if (notable && !isOneOfMany(item) &&
        (detail_ == Detail::Full || (detail_ == Detail::Quiet && leavesDoubt(item))))
        textByFile_[item.file] += describeCase(item, folder_) + "\n";
}

void RunDisplay::add(const FileResult& result) {
    const std::vector<FileProblem>& problems = result.file.problems;
    const bool troubled = !problems.empty() && problems.front().side == Side::Reference;
    for (const Case& item : result.cases)
        note(item,
             troubled && item.line > problems.front().line && problems.front().kind == ProblemKind::Error);
    leftDoubt_ = leftDoubt_ || verdictOf(result.file) == Verdict::Inconclusive;
    progress_.show(++filesDone_, fileCount_,
                   fmt::format("files, {}, {} diverge", counted(summary_.total, "case"), summary_.diverge));
}

void RunDisplay::printFile(const FileInfo& file) const {
    const int line = file.problems.front().line;
    fmt::print("{}{}: {} [{}]\n", printable(folder_ + file.path), line > 0 ? fmt::format(":{}", line) : "",
               styled(Style::Bold, "outside any case"), styled(Style::Yellow, nameOf(verdictOf(file))));
    for (const auto& [label, text] : problemParts(file))
        fmt::print("    {:<10} {}\n", label + ":", hanging(printable(text), "               "));
}

// One missing package stops every file of a project.
void RunDisplay::printFiles(const std::vector<FileInfo>& files) const {
    using Cause = std::tuple<Verdict, Side, std::string>;
    const auto causeOf = [](const FileInfo& file) {
        const FileProblem& first = file.problems.front();
        // What a file prints before it gives up is all that tells why, and often has the file's name.
        std::string said = first.kind == ProblemKind::Stop ? first.printed : "";
        replaceAll(said, std::filesystem::path(file.path).filename().string(), "");
        return Cause(verdictOf(file), first.side, first.message + said);
    };
    std::map<Cause, Tally> others;
    std::vector<const FileInfo*> firsts;
    for (const FileInfo& file : files) {
        if (file.problems.empty()) continue;
        const auto [tally, isFirst] = others.try_emplace(causeOf(file));
        isFirst ? firsts.push_back(&file) : tally->second.add(fmt::format("    {}{}", folder_, file.path));
    }
    for (const FileInfo* file : firsts) {
        printFile(*file);
        if (const Tally& same = others.at(causeOf(*file)); same.count > 0)
            fmt::print("    and so in {}:\n{}", counted(same.count, "more file"), same.examplesText());
        fmt::print("\n");
    }
    if (std::any_of(files.begin(), files.end(), missesAFile))
        fmt::print(
            "If the files are meant to be run from another folder, give --workdir DIR, or --workdir "
            "own.\n\n");
}

void RunDisplay::printCauses() const {
    constexpr std::size_t kMostShown = 20;
    std::vector<std::pair<std::string, Tally>> causes(causes_.begin(), causes_.end());
    std::stable_sort(causes.begin(), causes.end(),
                     [](const auto& a, const auto& b) { return a.second.count > b.second.count; });
    if (!causes.empty()) fmt::print("These broke alike on both sides, and have shown nothing:\n");
    for (std::size_t i = 0; i < std::min(causes.size(), kMostShown); ++i) {
        const auto& [message, tally] = causes[i];
        fmt::print(
            "    {}: {}\n        {}\n", counted(tally.count, "case"), printable(message),
            styled(Style::Dim, (tally.count > 1 ? "such as " : "") + printable(*tally.examples.begin())));
    }
    if (causes.size() > kMostShown)
        fmt::print("    and {}\n", counted(causes.size() - kMostShown, "more cause"));
    if (onlySubject_.count > 0)
        fmt::print("{} that only the subject reached:\n{}", counted(onlySubject_.count, "case"),
                   onlySubject_.examplesText());
    if (stale_.count > 0) {
        fmt::print("{}: the reference does not give what the case expects\n{}",
                   counted(stale_.count, "stale case"), stale_.examplesText());
    }
    if (!causes.empty() || onlySubject_.count > 0 || stale_.count > 0) fmt::print("\n");
}

void RunDisplay::finish(const ReportHeader& header, const std::string& standing) {
    progress_.erase();
    for (const auto& [file, text] : textByFile_) std::fputs(text.c_str(), stdout);
    if (detail_ != Detail::Gated) {
        printFiles(header.files);
        printCauses();
    }
    const std::size_t diverging = countFiles(header, Verdict::Diverge);
    const std::size_t inconclusive = countFiles(header, Verdict::Inconclusive);
    if (detail_ != Detail::Gated && (leftDoubt_ || diverging > 0) && header.summary.judged() + diverging > 0)
        fmt::print(
            "To accept this as it is, run it again with --baseline FILE --update, and from then on with "
            "--baseline FILE.\n");
    fmt::print("{} against {}, on {}\n", describeEngine(header.subject), describeEngine(header.reference),
               counted(header.files.size(), "file"));
    if (const std::size_t excluded = countFiles(header, Verdict::Skipped))
        fmt::print("{} left out by the project's all.tcl; --runner none runs every file\n",
                   counted(excluded, "file"));
    if (diverging > 0) fmt::print("{} with a divergence outside any case\n", counted(diverging, "file"));
    if (inconclusive > 0)
        fmt::print("{} with a problem on both sides, outside any case\n", counted(inconclusive, "file"));
    fmt::print("{}{}\n", standing, describeSummary(header.summary));
}

}  // namespace tclconform
