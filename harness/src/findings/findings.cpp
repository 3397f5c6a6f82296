#include "findings/findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <tuple>

#include "report/answer_text.h"
#include "support/digest.h"
#include "support/text.h"

namespace tclconform {
namespace {

// The one that was observed, and breaks the most cases, speaks for its place. A case whose cause
// was not found only happens to stand on a line, so no finding there speaks for it.
void joinByPlace(std::vector<CodeFinding>& findings) {
    std::stable_sort(findings.begin(), findings.end(), [](const CodeFinding& a, const CodeFinding& b) {
        return std::tuple(a.observed, a.remark.empty(), a.cases.size()) >
               std::tuple(b.observed, b.remark.empty(), b.cases.size());
    });
    std::map<std::tuple<std::string, int, bool>, CodeFinding> places;
    for (const CodeFinding& finding : findings) {
        const auto [place, isNew] =
            places.try_emplace({finding.file, finding.line, finding.remark.empty()}, finding);
        std::vector<std::string>& cases = place->second.cases;
        if (!isNew) cases.insert(cases.end(), finding.cases.begin(), finding.cases.end());
    }
    findings.clear();
    for (auto& [place, finding] : places) {
        std::set<std::string> seen;
        std::erase_if(finding.cases, [&](const std::string& id) { return !seen.insert(id).second; });
        findings.push_back(std::move(finding));
    }
    std::stable_sort(findings.begin(), findings.end(), [](const CodeFinding& a, const CodeFinding& b) {
        return std::tuple(a.observed, a.remark.empty()) > std::tuple(b.observed, b.remark.empty());
    });
}

}  // namespace

std::string Findings::label(Side side) const {
    const EngineInfo& engine = side == Side::Reference ? reference : subject;
    const auto release = [](const std::string& version) {
        const std::string minor = version.substr(0, version.find('.', version.find('.') + 1));
        return minor.ends_with(".0") ? minor.substr(0, minor.size() - 2) : minor;
    };
    const bool byRelease = isMigration && release(reference.version) != release(subject.version);
    return byRelease ? release(engine.version) : engine.name;
}

std::vector<Side> Findings::sides() const {
    if (isMigration) return {Side::Subject, Side::Reference};
    return {Side::Reference, Side::Subject};
}

void Findings::settle() {
    joinByPlace(findings);
    joinByPlace(hints);
    std::set<std::pair<std::string, int>> places;
    for (const CodeFinding& finding : findings) {
        places.emplace(finding.file, finding.line);
        if (finding.accepted) accepted.push_back(finding);
    }
    std::erase_if(findings, [](const CodeFinding& finding) { return finding.accepted; });
    std::erase_if(hints, [&](const CodeFinding& hint) {
        return hint.accepted || places.contains({hint.file, hint.line});
    });
}

bool Findings::isIncomplete() const {
    return std::any_of(notes.begin(), notes.end(), [](const FindingNote& note) { return note.incomplete; });
}

const std::optional<FindingAnswer>& answerOf(const CodeFinding& finding, Side side) {
    return side == Side::Reference ? finding.reference : finding.subject;
}

std::string answerWords(const FindingAnswer& answer, const FindingAnswer& other) {
    if (!answer.unfinished.empty()) return answer.unfinished;
    std::string text =
        answer.code == 0 ? delimited(answer.result) : codeName(answer.code) + ": " + answer.result;
    if (answer.code == other.code && answer.result == other.result && answer.errorCode != other.errorCode) {
        text += " (-errorcode " + answer.errorCode + ")";
    }
    for (const NamedValue& variable : answer.variables) {
        const bool differs = std::count(other.variables.begin(), other.variables.end(), variable) == 0;
        const bool isStream = variable.name == "stdout" || variable.name == "stderr";
        if (differs && (answer.code == other.code || isStream)) {
            text += fmt::format(", and {} = {}", variable.name, delimited(variable.value));
        }
    }
    return text;
}

std::string fingerprintOf(const CodeFinding& finding) {
    std::string identity = finding.file + "\n" + finding.change + "\n";
    std::istringstream words(finding.command);
    for (std::string word; words >> word;) identity += word + " ";
    return digestOf(identity);
}

std::string summaryOf(const Findings& findings) {
    const std::vector<CodeFinding>& all = findings.findings;
    std::set<std::string> files;
    for (const CodeFinding& finding : all) files.insert(finding.file);
    const auto observed = static_cast<std::size_t>(
        std::count_if(all.begin(), all.end(), [](const CodeFinding& finding) { return finding.observed; }));
    std::string text =
        all.empty() ? "No findings" : counted(all.size(), "finding") + " in " + counted(files.size(), "file");
    if (findings.isMigration && !all.empty()) {
        text += fmt::format(": {} observed, {} suspected", observed, all.size() - observed);
    }
    if (!findings.accepted.empty()) text += fmt::format("; {} accepted", findings.accepted.size());
    if (!findings.unlocated.empty())
        text += "; " + counted(findings.unlocated.size(), "case") + " not located";
    return text;
}

}  // namespace tclconform
