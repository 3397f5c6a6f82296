#include "report/report_json.h"
#include "support/json_writer.h"

namespace tclconform {
namespace {

void appendSummary(std::string& out, const Summary& summary) {
    JsonObjectWriter object(out);
    object.number("total", summary.total);
    object.number("match", summary.match);
    object.number("diverge", summary.diverge);
    object.number("skipped", summary.skipped);
    object.number("inconclusive", summary.inconclusive);
    object.numberIfAny("blocked", summary.blocked);
    object.numberIfAny("wording_only", summary.wordingOnly);
    object.numberIfAny("disputed", summary.disputed);
    object.close();
}

void appendSetup(std::string& out, const SuiteSetup& setup) {
    JsonObjectWriter object(out);
    object.textIfAny("workdir", setup.workdir);
    object.textsIfAny("preload", setup.preload);
    object.textIfAny("tcltest", setup.tcltestOptions);
    object.textIfAny("runner", setup.runner);
    object.flagIfSet("in_place", setup.inPlace);
    object.flagIfSet("stand_in", setup.standIn);
    object.close();
}

void appendSelection(std::string& out, const Selection& selection) {
    JsonObjectWriter object(out);
    object.textIfAny("root", selection.root);
    object.texts("paths", selection.paths);
    object.texts("match", selection.match);
    object.texts("skip", selection.skip);
    object.textsIfAny("ids", selection.ids);
    if (const auto& shard = selection.shard) {
        object.text("shard", std::to_string(shard->index) + "/" + std::to_string(shard->count));
    }
    object.texts("constraints", selection.constraints);
    object.texts("compare", selection.compare.names());
    object.flagIfSet("isolate", selection.isolate);
    if (selection.setup != SuiteSetup()) appendSetup(object.key("setup"), selection.setup);
    object.flagIfSet("compare_files", selection.compareFiles);
    object.numberIfAny("tier", selection.tier);
    object.textsIfAny("features", selection.features);
    object.textsIfAny("without", selection.without);
    object.close();
}

void appendFeature(std::string& out, const Feature& feature) {
    JsonObjectWriter object(out);
    object.text("name", feature.name);
    object.text("group", feature.group());
    object.text("rule", feature.rule);
    object.text("manual", feature.manual);
    object.close();
}

void appendProblem(std::string& out, const FileProblem& problem) {
    JsonObjectWriter object(out);
    object.text("side", nameOf(problem.side));
    object.number("line", problem.line);
    object.text("message", problem.message);
    object.text("kind", nameOf(problem.kind));
    object.textIfAny("errorinfo", problem.trace);
    object.textIfAny("printed", problem.printed);
    object.close();
}

void appendFile(std::string& out, const FileInfo& file) {
    JsonObjectWriter object(out);
    object.text("path", file.path);
    object.text("digest", file.digest);
    object.text("verdict", nameOf(verdictOf(file)));
    object.flagIfSet("incomplete", file.incomplete);
    object.flagIfSet("excluded", file.excluded);
    if (!file.problems.empty()) appendJson(object.key("problems"), file.problems);
    object.close();
}

}  // namespace

void appendJson(std::string& out, const Observation& observation) {
    JsonObjectWriter object(out);
    if (observation.completed()) {
        object.number("code", observation.code);
        object.text("result", observation.result);
    } else {
        object.text("status", nameOf(observation.status));
    }
    object.textIfAny("detail", observation.detail);
    object.textIfAny("errorcode", observation.errorCode);
    object.textIfAny("errorinfo", observation.errorInfo);
    object.textIfAny("stdout", observation.output);
    object.textIfAny("stderr", observation.errorOutput);
    object.flagIfSet("setup_failed", observation.setupFailed);
    if (observation.cleanupError) object.text("cleanup_error", *observation.cleanupError);
    object.textIfAny("unmet", observation.unmet);
    object.textIfAny("expected", observation.expected);
    object.close();
}

void appendJson(std::string& out, const std::vector<FileProblem>& problems) {
    appendJsonArray(out, problems, appendProblem);
}

void appendJson(std::string& out, const CaseSource& source) {
    JsonObjectWriter object(out);
    object.textIfAny("constraints", source.constraints);
    object.textIfAny("setup", source.setup);
    object.text("body", source.body);
    object.textIfAny("cleanup", source.cleanup);
    object.close();
}

void appendJson(std::string& out, const EngineInfo& engine) {
    JsonObjectWriter object(out);
    object.text("name", engine.name);
    object.text("version", engine.version);
    object.text("source", nameOf(engine.source));
    object.textIfAny("label", engine.label);
    object.textIfAny("commit", engine.commit);
    object.textIfAny("date", engine.date);
    object.textIfAny("tcltest", engine.tcltest);
    object.close();
}

void appendJson(std::string& out, const Case& item) {
    JsonObjectWriter object(out);
    object.text("id", item.id);
    object.text("name", item.name);
    object.text("file", item.file);
    object.number("line", item.line);
    object.text("description", item.description);
    object.texts("features", item.features);
    object.text("verdict", nameOf(item.verdict));
    if (item.kind) object.text("kind", nameOf(*item.kind));
    object.flagIfSet("stale", item.stale);
    object.flagIfSet("flaky", item.flaky);
    object.flagIfSet("varies", item.varies);
    object.textIfAny("reason", item.reason);
    object.numberIfAny("tier", item.tier);
    object.textsIfAny("needs", item.needs);
    object.textsIfAny("blocked_by", item.blockedBy);
    object.textsIfAny("changes_in", item.changesIn);
    object.flagIfSet("wording_only", item.wordingOnly);
    object.flagIfSet("disputed", item.disputed);
    if (item.reference) appendJson(object.key("reference"), *item.reference);
    if (item.subject) appendJson(object.key("subject"), *item.subject);
    appendJson(object.key("source"), item.source);
    object.close();
}

std::string reportOpening(const ReportHeader& header) {
    std::string out;
    JsonObjectWriter object(out, ",\n ");
    object.number("schema", kReportSchema);
    appendJson(object.key("reference"), header.reference);
    appendJson(object.key("subject"), header.subject);
    appendSummary(object.key("summary"), header.summary);
    appendSelection(object.key("selection"), header.selection);
    object.text("corpus_digest", header.corpusDigest);
    appendJsonArray(object.key("features"), header.features, appendFeature, "  ");
    object.textsIfAny("tiers", header.tiers);
    appendJsonArray(object.key("files"), header.files, appendFile, "  ");
    object.key("cases") += '[';
    return out;
}

}  // namespace tclconform
