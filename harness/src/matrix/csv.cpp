#include <fmt/core.h>

#include "matrix/formats.h"
#include "support/text.h"

namespace tclconform {
namespace {

// A spreadsheet evaluates a field that starts like a formula, even in quotes, but not after an apostrophe.
std::string csvField(std::string_view text) {
    std::string field = printable(text);
    const std::size_t start = field.find_first_not_of(' ');
    if (start != std::string::npos && field.find_first_of("=+-@\t\n", start) == start) field.insert(0, "'");
    if (field.find_first_of(",;\"\t\n") == std::string::npos) return field;
    replaceAll(field, "\"", "\"\"");
    return "\"" + field + "\"";
}

}  // namespace

// A line per cell, with the counts apart: a spreadsheet would read "3/5" as a date.
std::string matrixCsv(const Matrix& matrix) {
    std::string csv =
        "group,feature,engine,version,status,match,cases,not_measured,rule,blocked,wording_only,explained\n";
    for (const Group& group : matrix.groups) {
        for (const Row& row : group.rows) {
            for (std::size_t index = 0; index < row.cells.size(); ++index) {
                const Column& column = matrix.columns[index];
                const Cell& cell = row.cells[index];
                csv += fmt::format("{},{},{},{},{},{},{},{},{},{},{},{}\n", csvField(group.name),
                                   csvField(row.feature.name), csvField(column.name),
                                   csvField(column.report.subject.version), nameOf(cell.support()),
                                   cell.match, cell.judged(), cell.notMeasured, csvField(row.feature.rule),
                                   cell.blocked, cell.wordingOnly, cell.explained);
            }
        }
    }
    return csv;
}

}  // namespace tclconform
