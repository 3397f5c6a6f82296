#include "matrix/comparability.h"

#include <fmt/format.h>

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

}  // namespace

void requireOneCorpus(const std::vector<Column>& columns) {
    for (const Column& column : columns) {
        for (const Column& other : columns) {
            if (const std::optional<std::string> difference = corpusDifference(column, other)) {
                throw Error(
                    fmt::format("{} and {} are reports of different corpora: {}; run both on the same files",
                                column.origin.string(), other.origin.string(), *difference));
            }
        }
    }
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
    for (const Column& column : matrix.columns) {
        const Report& report = column.report;
        if (report.cases.size() < matrix.cases.size()) {
            caveats.push_back(fmt::format("{} was run on only {} of the {}", column.label,
                                          report.cases.size(), counted(matrix.cases.size(), "case")));
        }
        if (referencesDiffer) {
            caveats.push_back(fmt::format("{} is judged against {}", column.label, referenceName(report)));
        }
        if (fieldsDiffer && report.selection.compare != Fields()) {
            caveats.push_back(fmt::format("{} is compared on these fields: {}", column.label,
                                          fmt::join(report.selection.compare.names(), ", ")));
        }
    }
    return caveats;
}

}  // namespace tclconform
