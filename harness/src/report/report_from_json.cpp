#include <nlohmann/json.hpp>

#include "report/report_json.h"
#include "support/json_file.h"

namespace tclconform {
namespace {

using nlohmann::json;

Summary summaryFromJson(const json& object) {
    const auto count = [&](const char* name) {
        return static_cast<std::size_t>(requiredInteger(object, name));
    };
    const auto part = [&](const char* name) {
        return static_cast<std::size_t>(optionalInteger(object, name));
    };
    return {count("total"),        count("match"),  count("diverge"),     count("skipped"),
            count("inconclusive"), part("blocked"), part("wording_only"), part("disputed")};
}

SuiteSetup setupFromJson(const json& object) {
    return {optionalText(object, "workdir"),  optionalTexts(object, "preload"),
            optionalText(object, "tcltest"),  optionalText(object, "runner"),
            optionalFlag(object, "in_place"), optionalFlag(object, "stand_in")};
}

Selection selectionFromJson(const json& object) {
    Selection selection;
    selection.root = optionalText(object, "root");
    selection.paths = optionalTexts(object, "paths");
    selection.match = optionalTexts(object, "match");
    selection.skip = optionalTexts(object, "skip");
    for (std::string& id : optionalTexts(object, "ids")) selection.ids.insert(std::move(id));
    if (object.contains("shard")) selection.shard = Shard::parse(requiredText(object, "shard"));
    selection.constraints = optionalTexts(object, "constraints");
    if (object.contains("compare")) selection.compare = Fields::fromNames(optionalTexts(object, "compare"));
    selection.isolate = optionalFlag(object, "isolate");
    if (object.contains("setup")) selection.setup = setupFromJson(object["setup"]);
    selection.compareFiles = optionalFlag(object, "compare_files");
    selection.tier = optionalInteger(object, "tier");
    selection.features = optionalTexts(object, "features");
    selection.without = optionalTexts(object, "without");
    return selection;
}

FileInfo fileFromJson(const json& object) {
    return {requiredText(object, "path"), requiredText(object, "digest"), problemsFromJson(object),
            optionalFlag(object, "incomplete"), optionalFlag(object, "excluded")};
}

}  // namespace

Observation observationFromJson(const json& object) {
    Observation observation;
    if (object.contains("status")) observation.status = requiredWord(object, "status", statusNamed);
    if (observation.completed()) {
        observation.code = requiredInteger(object, "code");
        observation.result = requiredText(object, "result");
    }
    observation.detail = optionalText(object, "detail");
    observation.errorCode = optionalText(object, "errorcode");
    observation.errorInfo = optionalText(object, "errorinfo");
    observation.output = optionalText(object, "stdout");
    observation.errorOutput = optionalText(object, "stderr");
    observation.setupFailed = optionalFlag(object, "setup_failed");
    if (object.contains("cleanup_error")) observation.cleanupError = requiredText(object, "cleanup_error");
    observation.unmet = optionalText(object, "unmet");
    observation.expected = optionalText(object, "expected");
    return observation;
}

std::vector<FileProblem> problemsFromJson(const json& holder) {
    std::vector<FileProblem> problems;
    for (const json& object : optionalArray(holder, "problems")) {
        problems.push_back(
            {object.contains("side") ? requiredWord(object, "side", sideNamed) : Side::Reference,
             requiredInteger(object, "line"), requiredText(object, "message"),
             object.contains("kind") ? requiredWord(object, "kind", problemKindNamed) : ProblemKind::Error,
             optionalText(object, "errorinfo"), optionalText(object, "printed")});
    }
    return problems;
}

CaseSource sourceFromJson(const json& object) {
    return {optionalText(object, "constraints"), optionalText(object, "setup"), optionalText(object, "body"),
            optionalText(object, "cleanup")};
}

EngineInfo engineFromJson(const json& object) {
    return {requiredText(object, "name"),
            requiredText(object, "version"),
            requiredWord(object, "source", originNamed),
            optionalText(object, "label"),
            optionalText(object, "commit"),
            optionalText(object, "date"),
            optionalText(object, "tcltest")};
}

Case caseFromJson(const json& object) {
    Case item;
    item.id = requiredText(object, "id");
    item.name = requiredText(object, "name");
    item.file = requiredText(object, "file");
    item.line = requiredInteger(object, "line");
    item.description = optionalText(object, "description");
    item.features = optionalTexts(object, "features");
    item.verdict = requiredWord(object, "verdict", verdictNamed);
    item.stale = optionalFlag(object, "stale");
    item.flaky = optionalFlag(object, "flaky");
    item.reason = optionalText(object, "reason");
    item.varies = optionalFlag(object, "varies") || item.reason == kVaries;
    item.tier = optionalInteger(object, "tier");
    item.needs = optionalTexts(object, "needs");
    item.blockedBy = optionalTexts(object, "blocked_by");
    item.changesIn = optionalTexts(object, "changes_in");
    item.wordingOnly = optionalFlag(object, "wording_only");
    item.disputed = optionalFlag(object, "disputed");
    if (object.contains("source")) item.source = sourceFromJson(object["source"]);

    const bool diverges = item.verdict == Verdict::Diverge;
    if (diverges) item.kind = requiredWord(object, "kind", kindNamed);
    if (diverges || item.verdict == Verdict::Match || object.contains("reference")) {
        item.reference = observationFromJson(requiredMember(object, "reference"));
    }
    if (diverges || object.contains("subject"))
        item.subject = observationFromJson(requiredMember(object, "subject"));
    return item;
}

ReportHeader headerFromJson(const json& document) {
    ReportHeader header;
    header.reference = engineFromJson(requiredMember(document, "reference"));
    header.subject = engineFromJson(requiredMember(document, "subject"));
    header.summary = summaryFromJson(requiredMember(document, "summary"));
    if (document.contains("selection")) header.selection = selectionFromJson(document["selection"]);
    header.corpusDigest = optionalText(document, "corpus_digest");
    header.tiers = optionalTexts(document, "tiers");
    for (const json& feature : optionalArray(document, "features")) {
        header.features.push_back(
            {requiredText(feature, "name"), optionalText(feature, "rule"), optionalText(feature, "manual")});
    }
    for (const json& file : optionalArray(document, "files")) header.files.push_back(fileFromJson(file));
    return header;
}

}  // namespace tclconform
