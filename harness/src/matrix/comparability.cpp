#include "matrix/comparability.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <optional>

#include "support/error.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::map<std::string_view, std::string_view> digestsByPath(const Report& report) {
    std::map<std::string_view, std::string_view> digests;
    for (const FileInfo& file : report.files) digests[file.path] = file.digest;
    return digests;
}

// What shows that `other` is not of the corpus of `column`.
std::optional<std::string> corpusDifference(const Column& column, const Column& other) {
    const auto otherDigests = digestsByPath(other.report);
    bool sharesAFile = false;
    for (const FileInfo& file : column.report.files) {
        const auto twin = otherDigests.find(file.path);
        if (twin != otherDigests.end()) {
            if (twin->second != file.digest) return file.path + " differs between them";
            sharesAFile = true;
        } else if (other.report.selection.selectsFile(file.path)) {
            return fmt::format("only {} has {}", column.origin.string(), file.path);
        }
    }
    const Selection& selection = column.report.selection;
    const Selection& otherSelection = other.report.selection;
    if (column.report.corpusDigest == other.report.corpusDigest) return std::nullopt;
    if (selection.paths == otherSelection.paths) return "their digests differ";
    if (!sharesAFile && selection.root != otherSelection.root) return "they have no file in common";
    return std::nullopt;
}

bool mayHaveAged(const Report& first, const Report& second) {
    const auto digests = digestsByPath(second);
    const auto isShared = [&](const FileInfo& file) { return digests.contains(file.path); };
    return !first.subject.date.empty() && !second.subject.date.empty() &&
           first.subject.date != second.subject.date &&
           std::any_of(first.files.begin(), first.files.end(), isShared);
}

bool comparesLess(const Report& report) {
    const std::vector<std::string> compared = report.selection.compare.names();
    const std::vector<std::string> usual = Fields().names();
    return std::any_of(usual.begin(), usual.end(), [&](const std::string& field) {
        return std::find(compared.begin(), compared.end(), field) == compared.end();
    });
}

bool isOfChosenCases(const Report& report) {
    const Selection& selection = report.selection;
    return !selection.paths.empty() || !selection.match.empty() || !selection.skip.empty() ||
           !selection.ids.empty() || (selection.shard && selection.shard->count > 1) ||
           selection.narrowedByLadder();
}

std::size_t casesRun(const Matrix& matrix, std::size_t column) {
    return std::count_if(matrix.cases.begin(), matrix.cases.end(),
                         [&](const MatrixCase& joined) { return joined.byColumn[column] != nullptr; });
}

}  // namespace

bool isOneCorpus(const Column& first, const Column& second) {
    return !corpusDifference(first, second) && !corpusDifference(second, first);
}

void requireOneCorpus(const std::vector<Column>& columns) {
    for (const Column& column : columns) {
        for (const Column& other : columns) {
            const std::optional<std::string> difference = corpusDifference(column, other);
            if (difference && !mayHaveAged(column.report, other.report)) {
                throw Error(fmt::format(
                    "{} and {} are reports of different corpora: {}; run both on the same files, or give "
                    "each its --date",
                    column.origin.string(), other.origin.string(), *difference));
            }
        }
    }
}

std::vector<std::string> findLimits(const Matrix& matrix, std::size_t column) {
    const Report& report = matrix.columns[column].report;
    std::vector<std::string> limits;
    if (comparesLess(report)) {
        limits.push_back(fmt::format("only {}", fmt::join(report.selection.compare.names(), ", ")));
    }
    if (const std::size_t run = casesRun(matrix, column); run < matrix.cases.size()) {
        limits.push_back(fmt::format("only {} of {} cases", run, matrix.cases.size()));
    } else if (isOfChosenCases(report)) {
        limits.push_back("only " + counted(run, "chosen case"));
    }
    if (const std::size_t files = divergingFiles(report).size(); files > 0) {
        limits.push_back("goes wrong in " + counted(files, "file"));
    }
    return limits;
}

std::vector<const FileInfo*> divergingFiles(const Report& report) {
    std::vector<const FileInfo*> files;
    for (const FileInfo& file : report.files) {
        if (verdictOf(file) == Verdict::Diverge) files.push_back(&file);
    }
    return files;
}

std::string firstProblemOf(const FileInfo& file) {
    constexpr std::size_t kMostShown = 300;
    const auto ofSubject =
        std::find_if(file.problems.begin(), file.problems.end(),
                     [](const FileProblem& problem) { return problem.side == Side::Subject; });
    const FileProblem& problem = ofSubject != file.problems.end() ? *ofSubject : file.problems.front();
    const std::string line = problem.line > 0 ? fmt::format(", line {}", problem.line) : "";
    return fmt::format("{}{}: {}", nameOf(problem.side), line, abbreviated(problem.message, kMostShown));
}

std::vector<std::string> findCaveats(const Matrix& matrix) {
    const auto anyColumnDiffers = [&](auto property) {
        return std::any_of(matrix.columns.begin(), matrix.columns.end(), [&](const Column& column) {
            return property(column.report) != property(matrix.columns.front().report);
        });
    };
    const bool referencesDiffer = anyColumnDiffers(referenceName);
    const bool fieldsDiffer = anyColumnDiffers([](const Report& report) { return report.selection.compare; });
    std::vector<std::string> caveats;
    for (std::size_t index = 0; index < matrix.columns.size(); ++index) {
        const Column& column = matrix.columns[index];
        const Report& report = column.report;
        if (const std::size_t run = casesRun(matrix, index); run < matrix.cases.size()) {
            caveats.push_back(fmt::format("{} was run on only {} of the {}", column.label, run,
                                          counted(matrix.cases.size(), "case")));
        }
        if (const std::size_t files = divergingFiles(report).size(); files > 0) {
            caveats.push_back(fmt::format("{} also diverges outside the cases, in {}", column.label,
                                          counted(files, "file")));
        }
        if (referencesDiffer) {
            caveats.push_back(fmt::format("{} is judged against {}", column.label, referenceName(report)));
        }
        if (comparesLess(report) || (fieldsDiffer && report.selection.compare != Fields())) {
            caveats.push_back(fmt::format("{} is compared on these fields: {}", column.label,
                                          fmt::join(report.selection.compare.names(), ", ")));
        }
    }
    return caveats;
}

}  // namespace tclconform
