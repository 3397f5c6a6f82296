#include "matrix/matrix.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

#include "matrix/comparability.h"
#include "report/answer_text.h"

namespace tclconform {
namespace {

// "Tcl 8.6" and "8.6.18" make "Tcl 8.6.18".
std::string labelOf(const Column& column) {
    const std::string& version = column.report.subject.version;
    const std::size_t lastWord = column.name.rfind(' ') + 1;
    const bool namesRelease = lastWord > 0 && (version + ".").starts_with(column.name.substr(lastWord) + ".");
    return namesRelease ? column.name.substr(0, lastWord) + version : nameAndVersion({column.name, version});
}

void labelColumns(std::vector<Column>& columns) {
    std::set<std::string> taken;
    for (Column& column : columns) {
        std::string label = labelOf(column);
        const auto isTwin = [&](const Column& other) { return labelOf(other) == label; };
        const std::string& commit = column.report.subject.commit;
        if (!commit.empty() && std::count_if(columns.begin(), columns.end(), isTwin) > 1) {
            label += " at " + shortCommit(commit);
        }
        column.label = label;
        for (int copy = 2; !taken.insert(column.label).second; ++copy) {
            column.label = fmt::format("{} ({})", label, copy);
        }
    }
}

// The newest report says what each case is. An older one counts where its case was the same.
std::vector<MatrixCase> joinCases(const std::vector<Column>& columns) {
    std::vector<std::size_t> newestFirst(columns.size());
    std::iota(newestFirst.begin(), newestFirst.end(), 0);
    std::stable_sort(newestFirst.begin(), newestFirst.end(), [&](std::size_t a, std::size_t b) {
        return columns[a].report.subject.date > columns[b].report.subject.date;
    });
    std::vector<MatrixCase> cases;
    std::unordered_map<std::string_view, std::size_t> positions;
    for (const std::size_t column : newestFirst) {
        const Report& report = columns[column].report;
        const bool isOutdated = !isOneCorpus(columns[column], columns[newestFirst.front()]);
        for (const Case& item : report.cases) {
            const auto [position, isNew] = positions.try_emplace(item.id, cases.size());
            if (isNew) cases.push_back({&item, std::vector<const Case*>(columns.size())});
            MatrixCase& joined = cases[position->second];
            if (!isOutdated || joined.first->source == item.source) joined.byColumn[column] = &item;
        }
    }
    std::stable_sort(cases.begin(), cases.end(),
                     [](const MatrixCase& a, const MatrixCase& b) { return a.first->file < b.first->file; });
    return cases;
}

void countCase(Cell& cell, const Case* item, const Column& column) {
    if (item != nullptr && item->verdict == Verdict::Match) {
        ++cell.match;
    } else if (item != nullptr && item->verdict == Verdict::Diverge) {
        ++cell.diverge;
        if (isBlocked(*item)) ++cell.blocked;
        if (item->wordingOnly) ++cell.wordingOnly;
        if (!column.explanationOf(*item).empty()) ++cell.explained;
    } else {
        ++cell.notMeasured;
    }
}

template <typename Positions>
std::vector<Cell> countCells(const Matrix& matrix, const Positions& positions) {
    std::vector<Cell> cells(matrix.columns.size());
    for (const std::size_t position : positions) {
        for (std::size_t column = 0; column < cells.size(); ++column) {
            countCase(cells[column], matrix.cases[position].byColumn[column], matrix.columns[column]);
        }
    }
    return cells;
}

// "upvar" for both "upvar/links.test" and "upvar.test".
std::string groupOfFile(const std::string& file) {
    const std::size_t slash = file.find('/');
    return slash != std::string::npos ? file.substr(0, slash) : std::filesystem::path(file).stem().string();
}

// Adds groups and rows in the order of their first mention.
class Outline {
public:
    explicit Outline(std::vector<Group>& groups) : groups_(groups) {}

    Row& row(const std::string& groupName, const Feature& feature) {
        const auto [group, isNewGroup] = groupPositions_.try_emplace(groupName, groups_.size());
        if (isNewGroup) groups_.push_back({groupName, {}, {}});
        std::vector<Row>& rows = groups_[group->second].rows;
        const auto [row, isNewRow] = rowPositions_.try_emplace(groupName + "/" + feature.name, rows.size());
        if (isNewRow) rows.push_back({feature, {}, {}});
        return rows[row->second];
    }

private:
    std::vector<Group>& groups_;
    std::unordered_map<std::string, std::size_t> groupPositions_;
    std::unordered_map<std::string, std::size_t> rowPositions_;
};

void placeCases(Matrix& matrix) {
    Outline outline(matrix.groups);
    for (const Column& column : matrix.columns) {
        for (const Feature& feature : column.report.features) outline.row(feature.group(), feature);
    }
    matrix.hasFeatures = !matrix.groups.empty();
    for (std::size_t position = 0; position < matrix.cases.size(); ++position) {
        std::set<std::string> placed;
        for (const Case* item : matrix.cases[position].byColumn) {
            if (item == nullptr) continue;
            for (const std::string& name : item->features) {
                const Feature feature{name, "", ""};
                if (placed.insert(name).second)
                    outline.row(feature.group(), feature).cases.push_back(position);
            }
        }
        const std::string& file = matrix.cases[position].first->file;
        if (placed.empty()) outline.row(groupOfFile(file), {file, "", ""}).cases.push_back(position);
        matrix.hasFeatures = matrix.hasFeatures || !placed.empty();
    }
}

void countGroups(Matrix& matrix) {
    for (Group& group : matrix.groups) {
        std::set<std::size_t> positions;
        for (Row& row : group.rows) {
            row.cells = countCells(matrix, row.cases);
            positions.insert(row.cases.begin(), row.cases.end());
        }
        group.cells = countCells(matrix, positions);
    }
    std::vector<std::size_t> all(matrix.cases.size());
    std::iota(all.begin(), all.end(), 0);
    matrix.totals = countCells(matrix, all);
}

void countTiers(Matrix& matrix) {
    const auto hasTiers = [](const Column& column) { return !column.report.tiers.empty(); };
    const auto tiered = std::find_if(matrix.columns.begin(), matrix.columns.end(), hasTiers);
    if (tiered == matrix.columns.end()) return;
    for (const std::string& name : tiered->report.tiers) {
        std::vector<std::size_t> positions;
        for (std::size_t position = 0; position < matrix.cases.size(); ++position) {
            if (std::cmp_equal(matrix.cases[position].first->tier, matrix.tiers.size() + 1)) {
                positions.push_back(position);
            }
        }
        matrix.tiers.push_back({name, countCells(matrix, positions)});
    }
}

std::vector<NextStep> nextStepsOf(const Report& report) {
    constexpr std::size_t kStepsShown = 5;
    NextSteps steps;
    for (const Case& item : report.cases) steps.add(item);
    return steps.best(kStepsShown);
}

// A matrix of chosen folders is about those folders, and does not list the rest as not measured.
void dropUnaskedGroups(Matrix& matrix) {
    const auto coversAllFiles = [](const Column& column) { return column.report.selection.paths.empty(); };
    if (std::any_of(matrix.columns.begin(), matrix.columns.end(), coversAllFiles)) return;
    std::erase_if(matrix.groups, [](const Group& group) {
        return std::all_of(group.rows.begin(), group.rows.end(),
                           [](const Row& row) { return row.cases.empty(); });
    });
}

}  // namespace

std::string_view nameOf(Support support) {
    constexpr std::array<std::string_view, 4> kNames = {"full", "partial", "none", "not measured"};
    return kNames[static_cast<std::size_t>(support)];
}

Support Cell::support() const {
    if (judged() == 0) return Support::NotMeasured;
    if (diverge == 0) return Support::Full;
    return match == 0 ? Support::None : Support::Partial;
}

std::string Cell::score() const {
    if (judged() == 0) return "n/a";
    if (match == 0 || diverge == 0) return match == 0 ? "0%" : "100%";
    const std::size_t tenths = std::max<std::size_t>(match * 1000 / judged(), 1);
    return fmt::format("{}.{}%", tenths / 10, tenths % 10);
}

std::string Cell::scoreIgnoringWording() const {
    return Cell{match + wordingOnly, diverge - wordingOnly}.score();
}

std::string_view Column::explanationOf(const Case& item) const {
    const auto found = explanations.find(item.id);
    return found != explanations.end() ? std::string_view(found->second) : std::string_view();
}

bool isBlocked(const Case& divergence) {
    return !divergence.blockedBy.empty() || divergence.kind == Kind::Blocked;
}

Matrix buildMatrix(std::vector<Column> columns, std::string title) {
    requireOneCorpus(columns);
    Matrix matrix;
    matrix.title = std::move(title);
    matrix.columns = std::move(columns);
    labelColumns(matrix.columns);
    matrix.cases = joinCases(matrix.columns);
    placeCases(matrix);
    dropUnaskedGroups(matrix);
    countGroups(matrix);
    countTiers(matrix);
    for (std::size_t index = 0; index < matrix.columns.size(); ++index) {
        matrix.columns[index].limits = findLimits(matrix, index);
        matrix.columns[index].nextSteps = nextStepsOf(matrix.columns[index].report);
    }
    matrix.caveats = findCaveats(matrix);
    return matrix;
}

std::string referenceName(const Report& report) {
    const bool expected = report.reference.source == Origin::Expected;
    return expected ? "the cases' own expectations" : nameAndVersion(report.reference);
}

std::string referenceNames(const Matrix& matrix) {
    std::set<std::string> seen;
    std::string names;
    for (const Column& column : matrix.columns) {
        const std::string name = referenceName(column.report);
        if (seen.insert(name).second) names += (names.empty() ? "" : " and ") + name;
    }
    return names;
}

}  // namespace tclconform
