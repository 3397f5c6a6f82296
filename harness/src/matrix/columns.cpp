// Which reports share a column, and which runs of a history belong to it.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "matrix/matrix.h"
#include "support/error.h"

namespace tclconform {
namespace {

// Runs of one date stay in the order in which they came.
void sortByDate(std::vector<Snapshot>& runs) {
    std::stable_sort(runs.begin(), runs.end(),
                     [](const Snapshot& a, const Snapshot& b) { return a.date < b.date; });
}

bool isSameBuild(const Snapshot& a, const Snapshot& b) {
    return a.name == b.name && a.date == b.date && a.commit == b.commit;
}

}  // namespace

void addColumn(std::vector<Column>& columns, Column column) {
    const EngineInfo& subject = column.report.subject;
    if (column.name.empty()) column.name = subject.label.empty() ? subject.name : subject.label;
    if (subject.date.empty()) {
        columns.push_back(std::move(column));
        return;
    }
    Snapshot run = snapshotOf(column.report, column.name);
    // Two reports of one date and commit are no trend: they stand side by side.
    const auto series = std::find_if(columns.begin(), columns.end(), [&](const Column& other) {
        return other.name == run.name && !other.runs.empty() &&
               std::none_of(other.runs.begin(), other.runs.end(),
                            [&](const Snapshot& earlier) { return isSameBuild(earlier, run); });
    });
    if (series == columns.end()) {
        column.runs.push_back(std::move(run));
        columns.push_back(std::move(column));
        return;
    }
    if (run.date >= series->report.subject.date) {
        series->origin = std::move(column.origin);
        series->report = std::move(column.report);
    }
    series->runs.push_back(std::move(run));
    sortByDate(series->runs);
}

void shareHistory(std::vector<Column>& columns, std::vector<Snapshot>& history) {
    std::set<std::string> names;
    for (Column& column : columns) {
        if (column.runs.empty()) {
            throw Error(fmt::format("{} has no date, so it has no place in a history: run with --date",
                                    column.origin.string()));
        }
        if (!names.insert(column.name).second) {
            throw Error(fmt::format(
                "two reports of one date and commit are called {}: give each its own --label", column.name));
        }
        for (const Snapshot& run : column.runs) {
            const auto stored = std::find_if(history.begin(), history.end(),
                                             [&](const Snapshot& other) { return isSameBuild(other, run); });
            (stored != history.end() ? *stored : history.emplace_back()) = run;
        }
        column.runs.clear();
        std::copy_if(history.begin(), history.end(), std::back_inserter(column.runs),
                     [&](const Snapshot& run) { return run.name == column.name; });
        sortByDate(column.runs);
    }
}

}  // namespace tclconform
