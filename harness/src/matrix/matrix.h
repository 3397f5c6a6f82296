// The compatibility matrix: a column per engine, and a row per feature, grouped by command. A case that has
// no feature gets the row of its file. `buildMatrix` does all the counting; formats.h and pages.h only
// present it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <unordered_map>
#include <vector>

#include "matrix/history.h"
#include "report/report.h"
#include "triage/next_steps.h"

namespace tclconform {

enum class Support : std::uint8_t { Full, Partial, None, NotMeasured };

// "full", "partial", "none", "not measured".
std::string_view nameOf(Support support);

// One engine's results on some cases.
struct Cell {
    std::size_t match = 0;
    std::size_t diverge = 0;
    std::size_t notMeasured = 0;  // skipped, inconclusive, or absent from its report

    // Of the divergences.
    std::size_t blocked = 0;
    std::size_t wordingOnly = 0;
    std::size_t explained = 0;

    std::size_t judged() const { return match + diverge; }
    Support support() const;

    // "97.3%". It is "100%" only without a divergence, and "0%" only without a match.
    std::string score() const;
    std::string scoreIgnoringWording() const;
};

struct Column {
    std::filesystem::path origin;  // the report's file, for errors
    Report report;
    std::string name;  // empty for the report's own label, or else the subject's name
    std::unordered_map<std::string, std::string> explanations = {};  // of divergences, by id
    std::vector<Snapshot> runs = {};  // the engine's dated runs, oldest first, this report's among them

    // `buildMatrix` fills these in.
    std::string label = {};                // the name and the version, made unique
    std::vector<std::string> limits = {};  // in a few words each, if the score is on fewer fields or cases
    std::vector<NextStep> nextSteps = {};

    // Empty if there is none.
    std::string_view explanationOf(const Case& item) const;
};

// Dated reports of one name share a column: it shows the newest, and keeps a snapshot of each.
void addColumn(std::vector<Column>& columns, Column column);

// Gives the columns their runs from `history`, and `history` the runs that it lacks. Throws Error for a
// report that has no date.
void shareHistory(std::vector<Column>& columns, std::vector<Snapshot>& history);

struct MatrixCase {
    const Case* first;                  // as the newest report that has it describes it
    std::vector<const Case*> byColumn;  // null where a report lacks it
};

struct Row {
    Feature feature;                 // for a file, just its name
    std::vector<std::size_t> cases;  // positions in Matrix::cases
    std::vector<Cell> cells;
};

struct Group {
    std::string name;
    std::vector<Row> rows;
    std::vector<Cell> cells;  // a case that is in several rows counts once
};

struct TierRow {
    std::string name;
    std::vector<Cell> cells;
};

// Its cases point into its columns, so it can be moved but not copied.
struct Matrix {
    Matrix() = default;
    Matrix(Matrix&&) = default;

    std::string title;
    std::vector<Column> columns;
    std::vector<MatrixCase> cases;  // in file order, then in running order
    std::vector<Group> groups;
    std::vector<TierRow> tiers;
    std::vector<Cell> totals;
    std::vector<std::string> caveats;  // why the columns are not fully comparable
    bool hasFeatures = false;
};

// Takes columns from `addColumn`. Throws Error if the reports are of different corpora.
Matrix buildMatrix(std::vector<Column> columns, std::string title);

// Whether the engine lacks something that the case needs.
bool isBlocked(const Case& divergence);

// "tcl9 9.0.1", or "the cases' own expectations".
std::string referenceName(const Report& report);

// The distinct references of the columns, joined by "and".
std::string referenceNames(const Matrix& matrix);

}  // namespace tclconform
