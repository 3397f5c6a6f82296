#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

#include "findings/catalogue.h"
#include "findings/formats.h"
#include "support/json_file.h"

namespace tclconform {
namespace {

using Document = nlohmann::ordered_json;

constexpr int kFindingsSchema = 1;

template <typename Items, typename Convert>
Document arrayOf(const Items& items, const Convert& convert) {
    Document array = Document::array();
    for (const auto& item : items) array.push_back(convert(item));
    return array;
}

void addIfAny(Document& object, const char* name, const std::string& text) {
    if (!text.empty()) object[name] = text;
}

Document valueJson(const NamedValue& value) {
    return {{"name", value.name}, {"value", value.value}};
}

Document answerJson(const FindingAnswer& answer) {
    Document object = {{"code", answer.code}, {"result", answer.result}};
    addIfAny(object, "errorcode", answer.errorCode);
    addIfAny(object, "unfinished", answer.unfinished);
    if (!answer.variables.empty()) object["variables"] = arrayOf(answer.variables, valueJson);
    return object;
}

Document findingJson(const CodeFinding& finding) {
    Document object = {{"file", finding.file},
                       {"line", finding.line},
                       {"command", finding.command},
                       {"evidence", finding.observed ? "observed" : "suspected"}};
    addIfAny(object, "change", finding.change);
    addIfAny(object, "procedure", finding.procedure);
    addIfAny(object, "unlocated", finding.remark);
    if (!finding.values.empty()) object["values"] = arrayOf(finding.values, valueJson);
    if (finding.reference) object["reference"] = answerJson(*finding.reference);
    if (finding.subject) object["subject"] = answerJson(*finding.subject);
    if (!finding.calls.empty()) {
        object["calls"] = arrayOf(finding.calls, [](const FindingCall& call) {
            return Document{{"file", call.file}, {"line", call.line}, {"command", call.command}};
        });
    }
    object["cases"] = finding.cases;
    addIfAny(object, "script", finding.script);
    if (const Tcl9Change* change = tcl9ChangeNamed(finding.change)) {
        object["title"] = change->title;
        object["advice"] = change->advice;
    }
    return object;
}

Document engineJson(const EngineInfo& engine) {
    return {{"name", engine.name}, {"version", engine.version}};
}

}  // namespace

std::string findingsJson(const Findings& findings) {
    Document document = {{"schema", kFindingsSchema}, {"type", "findings"}};
    if (findings.ranCode) {
        document["reference"] = engineJson(findings.reference);
        document["subject"] = engineJson(findings.subject);
    }
    document["summary"] = {
        {"files", findings.files}, {"cases", findings.cases}, {"procedures", findings.procedures}};
    document["findings"] = arrayOf(findings.findings, findingJson);
    document["accepted"] = arrayOf(findings.accepted, findingJson);
    document["unlocated"] = arrayOf(findings.unlocated, findingJson);
    document["hints"] = arrayOf(findings.hints, [](const CodeFinding& hint) {
        return Document{
            {"file", hint.file}, {"line", hint.line}, {"command", hint.command}, {"change", hint.change}};
    });
    document["notes"] = arrayOf(findings.notes, [](const FindingNote& note) {
        return Document{{"file", note.file}, {"message", note.message}, {"incomplete", note.incomplete}};
    });
    document["unrun"] = arrayOf(findings.unrun, [](const UnrunCode& code) {
        Document object = {{"file", code.file}, {"line", code.line}};
        addIfAny(object, "procedure", code.procedure);
        return object;
    });
    return document.dump(2, ' ', false, Document::error_handler_t::replace) + "\n";
}

std::size_t acceptFindings(Findings& findings, const std::filesystem::path& baseline) {
    std::multiset<std::string> known;
    readJsonFile(baseline, {"file of findings", kFindingsSchema}, [&](const nlohmann::json& document) {
        if (optionalText(document, "type") != "findings") throw Error("its \"type\" is not \"findings\"");
        requiredMember(document, "findings");
        for (const char* list : {"findings", "accepted"}) {
            for (const nlohmann::json& item : optionalArray(document, list)) {
                CodeFinding finding;
                finding.file = requiredText(item, "file");
                finding.command = requiredText(item, "command");
                finding.change = optionalText(item, "change");
                known.insert(fingerprintOf(finding));
            }
        }
    });
    const auto take = [&](const CodeFinding& finding) {
        const auto entry = known.find(fingerprintOf(finding));
        if (entry == known.end()) return false;
        known.erase(entry);
        return true;
    };
    for (const CodeFinding& finding : findings.accepted) take(finding);
    std::vector<CodeFinding> fresh;
    for (CodeFinding& finding : findings.findings) {
        finding.accepted = take(finding);
        (finding.accepted ? findings.accepted : fresh).push_back(std::move(finding));
    }
    findings.findings = std::move(fresh);
    return known.size();
}

}  // namespace tclconform
