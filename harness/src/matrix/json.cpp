#include "matrix/formats.h"
#include "report/report_json.h"
#include "support/json_writer.h"

namespace tclconform {
namespace {

constexpr int kMatrixSchema = 1;

void appendCell(std::string& out, const Cell& cell) {
    JsonObjectWriter object(out);
    object.text("status", nameOf(cell.support()));
    object.number("match", cell.match);
    object.number("cases", cell.judged());
    object.number("not_measured", cell.notMeasured);
    object.text("score", cell.score());
    object.close();
}

void appendColumn(std::string& out, const Column& column) {
    JsonObjectWriter object(out);
    object.text("name", column.name);
    object.text("version", column.report.subject.version);
    object.text("label", column.label);
    appendJson(object.key("reference"), column.report.reference);
    object.texts("compare", column.report.selection.compare.names());
    object.close();
}

void appendRow(std::string& out, const Row& row) {
    JsonObjectWriter object(out);
    object.text("name", row.feature.name);
    object.textIfAny("rule", row.feature.rule);
    object.textIfAny("manual", row.feature.manual);
    appendJsonArray(object.key("cells"), row.cells, appendCell);
    object.close();
}

void appendGroup(std::string& out, const Group& group) {
    JsonObjectWriter object(out);
    object.text("name", group.name);
    appendJsonArray(object.key("cells"), group.cells, appendCell);
    appendJsonArray(object.key("features"), group.rows, appendRow, "    ");
    object.close();
}

}  // namespace

std::string matrixJson(const Matrix& matrix) {
    std::string out;
    JsonObjectWriter object(out, ",\n ");
    object.number("schema", kMatrixSchema);
    object.text("type", "matrix");
    object.text("title", matrix.title);
    object.text("rows", matrix.hasFeatures ? "features" : "files");
    object.texts("caveats", matrix.caveats);
    appendJsonArray(object.key("engines"), matrix.columns, appendColumn, "  ");
    appendJsonArray(object.key("totals"), matrix.totals, appendCell, "  ");
    appendJsonArray(object.key("groups"), matrix.groups, appendGroup, "  ");
    object.close();
    return out + "\n";
}

}  // namespace tclconform
