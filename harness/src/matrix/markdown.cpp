#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "matrix/formats.h"
#include "support/markup.h"

namespace tclconform {
namespace {

constexpr std::string_view kLegend =
    "A cell gives the cases that match, out of those judged: ✅ full, 🟡 partial, ❌ none, ➖ not "
    "measured.";

std::string cellMarkdown(const Cell& cell, bool withScore) {
    constexpr std::array<std::string_view, 3> kSigns = {"✅", "🟡", "❌"};
    if (cell.support() == Support::NotMeasured) return "➖ not measured";
    std::string text =
        fmt::format("{} {}/{}", kSigns[static_cast<std::size_t>(cell.support())], cell.match, cell.judged());
    if (withScore) text += " (" + cell.score() + ")";
    if (cell.notMeasured > 0) text += fmt::format(", {} not measured", cell.notMeasured);
    return text;
}

std::string tableHead(const Matrix& matrix, std::string_view corner) {
    std::string names = fmt::format("| {} |", corner);
    std::string rule = "|---|";
    for (const Column& column : matrix.columns) {
        names += " " + markdownText(column.label) + " |";
        rule += "---|";
    }
    return names + "\n" + rule + "\n";
}

std::string tableRow(const std::string& heading, const std::vector<Cell>& cells, bool withScore) {
    std::string row = "| " + heading + " |";
    for (const Cell& cell : cells) row += " " + cellMarkdown(cell, withScore) + " |";
    return row + "\n";
}

std::string groupTable(const Matrix& matrix, const Group& group) {
    std::string table = tableHead(matrix, matrix.hasFeatures ? "feature" : "file");
    for (const Row& row : group.rows) {
        std::string heading = markdownText(row.feature.name);
        if (!row.feature.rule.empty())
            heading = fmt::format("**{}**: {}", heading, markdownText(row.feature.rule));
        table += tableRow(heading, row.cells, false);
    }
    return table;
}

}  // namespace

std::string matrixMarkdown(const Matrix& matrix) {
    std::string page = fmt::format("# {}\n\nJudged against {}. {}\n\n", markdownText(matrix.title),
                                   markdownText(referenceNames(matrix)), kLegend);
    for (const std::string& caveat : matrix.caveats) page += "> Note: " + markdownText(caveat) + ".\n\n";

    // With one file in each group, the summary is the whole matrix.
    const auto hasOneRow = [](const Group& group) { return group.rows.size() == 1; };
    const bool isFlat =
        !matrix.hasFeatures && std::all_of(matrix.groups.begin(), matrix.groups.end(), hasOneRow);
    page += tableHead(matrix, isFlat ? "file" : matrix.hasFeatures ? "command" : "group");
    for (const Group& group : matrix.groups) {
        page +=
            tableRow(markdownText(isFlat ? group.rows.front().feature.name : group.name), group.cells, true);
    }
    page += tableRow("**all**", matrix.totals, true);
    if (isFlat) return page;
    for (const Group& group : matrix.groups) {
        page += fmt::format("\n## {}\n\n{}", markdownText(group.name), groupTable(matrix, group));
    }
    return page;
}

}  // namespace tclconform
