// The compatibility matrix: a column per report, and a row per feature, grouped by command. A case that has
// no feature gets the row of its file. `buildMatrix` does all the counting; formats.h and pages.h only
// present it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

enum class Support : std::uint8_t { Full, Partial, None, NotMeasured };

// "full", "partial", "none", "not measured".
std::string_view nameOf(Support support);

// One engine's results on some cases.
struct Cell {
    std::size_t match = 0;
    std::size_t diverge = 0;
    std::size_t notMeasured = 0;  // skipped, inconclusive, or absent from its report

    std::size_t judged() const { return match + diverge; }
    Support support() const;

    // "97.3%". It is "100%" only without a divergence, and "0%" only without a match.
    std::string score() const;
};

struct Column {
    std::filesystem::path origin;  // the report's file, for errors
    Report report;
    std::string name;        // empty for the subject's own; `buildMatrix` fills it in
    std::string label = {};  // the name and the version, made unique
};

struct MatrixCase {
    const Case* first;                  // as the first report that has it describes it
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

// Its cases point into its columns, so it can be moved but not copied.
struct Matrix {
    Matrix() = default;
    Matrix(Matrix&&) = default;

    std::string title;
    std::vector<Column> columns;
    std::vector<MatrixCase> cases;  // in file order, then in running order
    std::vector<Group> groups;
    std::vector<Cell> totals;
    std::vector<std::string> caveats;  // why the columns are not fully comparable
    bool hasFeatures = false;
};

// Throws Error if the reports are of different corpora.
Matrix buildMatrix(std::vector<Column> columns, std::string title);

// "tcl9 9.0.1", or "the cases' own expectations".
std::string referenceName(const Report& report);

// The distinct references of the columns, joined by "and".
std::string referenceNames(const Matrix& matrix);

}  // namespace tclconform
