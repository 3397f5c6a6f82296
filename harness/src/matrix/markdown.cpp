#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "matrix/comparability.h"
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
    if (cell.blocked > 0) text += fmt::format(", {} blocked", cell.blocked);
    if (cell.explained > 0) text += fmt::format(", {} explained", cell.explained);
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

std::string openingNotes(const Matrix& matrix) {
    const auto anyTotalHas = [&](std::size_t Cell::*count) {
        return std::any_of(matrix.totals.begin(), matrix.totals.end(),
                           [&](const Cell& cell) { return cell.*count > 0; });
    };
    std::string notes = fmt::format("Judged against {}. {}", markdownText(referenceNames(matrix)), kLegend);
    if (anyTotalHas(&Cell::blocked)) notes += " A blocked case needs a command that the engine lacks.";
    if (anyTotalHas(&Cell::explained)) notes += " An explained case has a reason in the engine's baseline.";
    notes += "\n\n";
    for (const std::string& caveat : matrix.caveats) notes += "> Note: " + markdownText(caveat) + ".\n\n";
    return notes;
}

// Rows below the totals, each only if some engine has something to say in it.
std::string footRows(const Matrix& matrix) {
    std::string lenient = "| ignoring the wording of errors |";
    std::string limits = "| limits of the score |";
    bool anyLenient = false;
    bool anyLimit = false;
    for (std::size_t index = 0; index < matrix.columns.size(); ++index) {
        const Column& column = matrix.columns[index];
        lenient += fmt::format(" {} |", matrix.totals[index].scoreIgnoringWording());
        limits += fmt::format(
            " {} |", column.limits.empty() ? "none" : fmt::format("{}", fmt::join(column.limits, "; ")));
        anyLenient = anyLenient || matrix.totals[index].wordingOnly > 0;
        anyLimit = anyLimit || !column.limits.empty();
    }
    return (anyLenient ? lenient + "\n" : "") + (anyLimit ? limits + "\n" : "");
}

std::string tierSection(const Matrix& matrix) {
    if (matrix.tiers.empty()) return {};
    std::string section = "\n## By tier\n\n" + tableHead(matrix, "tier");
    int number = 0;
    for (const TierRow& tier : matrix.tiers) {
        section += tableRow(fmt::format("{}: {}", ++number, markdownText(tier.name)), tier.cells, true);
    }
    return section;
}

std::string nextStepSection(const Matrix& matrix) {
    std::string items;
    for (const Column& column : matrix.columns) {
        std::vector<std::string> steps;
        steps.reserve(column.nextSteps.size());
        for (const NextStep& step : column.nextSteps) {
            steps.push_back(fmt::format("{} ({})", markdownText(step.need), step.unblocks));
        }
        if (!steps.empty())
            items += fmt::format("- {}: {}\n", markdownText(column.label), fmt::join(steps, ", "));
    }
    return items.empty() ? ""
                         : "\n## What to build next\n\nWith the cases that each step unblocks.\n\n" + items;
}

std::string trendSection(const Column& column) {
    if (column.runs.size() < 2) return {};
    std::string section = fmt::format(
        "\n## {} over time\n\n| date | version | commit | cases that match | fixed | broke | note |\n"
        "|---|---|---|---|---|---|---|\n",
        markdownText(column.name));
    for (const TrendPoint& point : trendOf(column.runs)) {
        const std::string changes =
            point.run == &column.runs.front() ? " | " : fmt::format("{} | {}", point.fixed, point.broke);
        section += fmt::format("| {} | {} | {} | {} | {} | {} |\n", markdownText(point.run->date),
                               markdownText(point.run->version), markdownText(shortCommit(point.run->commit)),
                               cellMarkdown({point.match, point.diverge}, true), changes,
                               markdownText(point.caveat));
    }
    return section;
}

std::string fileSection(const Column& column) {
    std::string items;
    for (const FileInfo* file : divergingFiles(column.report)) {
        items += fmt::format("- {}: {}\n", markdownText(file->path), markdownText(firstProblemOf(*file)));
    }
    if (items.empty()) return {};
    return fmt::format("\n## Files that go wrong outside their cases with {}\n\n{}",
                       markdownText(column.label), items);
}

std::string explanationSection(const Column& column) {
    std::map<std::string_view, std::vector<const Case*>> casesByReason;
    for (const Case& item : column.report.cases) {
        if (const std::string_view reason = column.explanationOf(item); !reason.empty()) {
            casesByReason[reason].push_back(&item);
        }
    }
    if (casesByReason.empty()) return {};
    std::string section = fmt::format("\n## Why {} differs\n\n| reason | cases | such as |\n|---|---|---|\n",
                                      markdownText(column.label));
    for (const auto& [reason, cases] : casesByReason) {
        section += fmt::format("| {} | {} | {} |\n", markdownText(reason), cases.size(),
                               markdownText(cases.front()->name));
    }
    return section;
}

}  // namespace

std::string matrixMarkdown(const Matrix& matrix) {
    std::string page = fmt::format("# {}\n\n{}", markdownText(matrix.title), openingNotes(matrix));

    // With one file in each group, the summary is the whole matrix.
    const auto hasOneRow = [](const Group& group) { return group.rows.size() == 1; };
    const bool isFlat =
        !matrix.hasFeatures && std::all_of(matrix.groups.begin(), matrix.groups.end(), hasOneRow);
    page += tableHead(matrix, isFlat ? "file" : matrix.hasFeatures ? "command" : "group");
    for (const Group& group : matrix.groups) {
        page +=
            tableRow(markdownText(isFlat ? group.rows.front().feature.name : group.name), group.cells, true);
    }
    page += tableRow("**all**", matrix.totals, true) + footRows(matrix);
    page += tierSection(matrix) + nextStepSection(matrix);
    for (const Column& column : matrix.columns)
        page += fileSection(column) + explanationSection(column) + trendSection(column);
    if (isFlat) return page;
    for (const Group& group : matrix.groups) {
        page += fmt::format("\n## {}\n\n{}", markdownText(group.name), groupTable(matrix, group));
    }
    return page;
}

}  // namespace tclconform
