#include "matrix/comparability.h"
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
    if (cell.blocked > 0) object.number("blocked", cell.blocked);
    if (cell.explained > 0) object.number("explained", cell.explained);
    if (cell.wordingOnly > 0) {
        object.number("wording_only", cell.wordingOnly);
        object.text("score_ignoring_wording", cell.scoreIgnoringWording());
    }
    object.close();
}

void appendNextStep(std::string& out, const NextStep& step) {
    JsonObjectWriter object(out);
    object.text("need", step.need);
    object.number("unblocks", step.unblocks);
    object.number("blocks", step.blocks);
    object.close();
}

void appendTrendPoint(std::string& out, const TrendPoint& point) {
    JsonObjectWriter object(out);
    object.text("date", point.run->date);
    object.text("version", point.run->version);
    object.textIfAny("commit", point.run->commit);
    object.number("match", point.match);
    object.number("cases", point.match + point.diverge);
    object.text("score", Cell{point.match, point.diverge}.score());
    object.number("fixed", point.fixed);
    object.number("broke", point.broke);
    object.textIfAny("caveat", point.caveat);
    object.close();
}

void appendDivergingFile(std::string& out, const FileInfo* file) {
    JsonObjectWriter object(out);
    object.text("path", file->path);
    object.text("problem", firstProblemOf(*file));
    object.close();
}

void appendTier(std::string& out, const TierRow& tier) {
    JsonObjectWriter object(out);
    object.text("name", tier.name);
    appendJsonArray(object.key("cells"), tier.cells, appendCell);
    object.close();
}

void appendColumn(std::string& out, const Column& column) {
    JsonObjectWriter object(out);
    object.text("name", column.name);
    object.text("version", column.report.subject.version);
    object.text("label", column.label);
    appendJson(object.key("reference"), column.report.reference);
    object.texts("compare", column.report.selection.compare.names());
    object.text("corpus", column.report.corpusDigest);
    object.textIfAny("tcltest", column.report.subject.tcltest);
    if (const std::vector<const FileInfo*> files = divergingFiles(column.report); !files.empty()) {
        appendJsonArray(object.key("diverging_files"), files, appendDivergingFile, "    ");
    }
    object.textIfAny("commit", column.report.subject.commit);
    object.textIfAny("date", column.report.subject.date);
    if (!column.limits.empty()) object.texts("limits", column.limits);
    if (!column.nextSteps.empty())
        appendJsonArray(object.key("next_steps"), column.nextSteps, appendNextStep);
    if (column.runs.size() > 1)
        appendJsonArray(object.key("runs"), trendOf(column.runs), appendTrendPoint, "    ");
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
    if (!matrix.tiers.empty()) appendJsonArray(object.key("tiers"), matrix.tiers, appendTier, "  ");
    appendJsonArray(object.key("groups"), matrix.groups, appendGroup, "  ");
    object.close();
    return out + "\n";
}

}  // namespace tclconform
