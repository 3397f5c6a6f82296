#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cctype>
#include <map>

#include "findings/catalogue.h"
#include "findings/formats.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

using Sarif = nlohmann::ordered_json;

constexpr const char* kPlainRule = "divergence";
constexpr const char* kPlainTitle = "The two engines answer differently";

// In a SARIF message, brackets make links and braces make placeholders.
Sarif sarifMessage(std::string_view text) {
    std::string escaped;
    for (const char c : printable(text)) {
        if (c == '[' || c == ']') escaped += '\\';
        if (c == '{' || c == '}') escaped += c;
        escaped += c;
    }
    return {{"text", escaped}};
}

Sarif sarifRule(const std::string& id) {
    const Tcl9Change* change = tcl9ChangeNamed(id);
    Sarif rule = {{"id", id},
                  {"shortDescription", {{"text", change != nullptr ? change->title : kPlainTitle}}}};
    if (change == nullptr) return rule;
    std::string markdown = markdownText(change->advice) + "\n\n";
    if (!change->example.empty()) {
        markdown += "Before:\n\n" + markdownBlock(change->example, "tcl") + "\nOn both versions:\n\n" +
                    markdownBlock(change->fix, "tcl");
    }
    rule["fullDescription"] = {{"text", change->advice}};
    rule["help"] = {{"text", change->advice}, {"markdown", markdown}};
    return rule;
}

class SarifWriter {
public:
    SarifWriter(const Findings& findings, std::filesystem::path repository)
        : findings_(findings), repository_(std::move(repository)) {}

    Sarif result(const CodeFinding& finding) {
        const std::string rule = finding.change.empty() ? kPlainRule : finding.change;
        if (ruleIndexes_.try_emplace(rule, rules.size()).second) rules.push_back(sarifRule(rule));
        const std::string fingerprint = fingerprintOf(finding);
        Sarif result = {{"ruleId", rule},
                        {"ruleIndex", ruleIndexes_[rule]},
                        {"level", finding.observed ? "error" : "warning"},
                        {"message", sarifMessage(wordsFor(finding))},
                        {"locations", Sarif::array({location(finding.file, finding.line)})},
                        {"partialFingerprints",
                         {{"tclconform/v1", fmt::format("{}:{}", fingerprint, ++repeats_[fingerprint])}}}};
        for (const FindingCall& call : finding.calls) {
            Sarif related = location(call.file, call.line);
            related["id"] = result["relatedLocations"].size() + 1;
            related["message"] = sarifMessage("called from " + call.command);
            result["relatedLocations"].push_back(related);
        }
        if (finding.accepted) result["suppressions"] = Sarif::array({Sarif{{"kind", "external"}}});
        return result;
    }

    Sarif rules = Sarif::array();

private:
    std::string wordsFor(const CodeFinding& finding) const {
        const Tcl9Change* change = tcl9ChangeNamed(finding.change);
        std::string text = (change != nullptr ? change->title : kPlainTitle) + std::string(".");
        if (finding.reference && finding.subject) {
            for (const Side side : findings_.sides()) {
                const FindingAnswer& other = side == Side::Reference ? *finding.subject : *finding.reference;
                text += fmt::format("\n{} gives {}", findings_.label(side),
                                    abbreviated(answerWords(*answerOf(finding, side), other), 300));
            }
        }
        if (!finding.remark.empty()) text += "\nThe cause was not found: " + finding.remark + ".";
        return change != nullptr ? text + "\n" + change->advice : text;
    }

    Sarif location(const std::string& file, int line) const {
        const std::filesystem::path path = std::filesystem::absolute(toBytes(file)).lexically_normal();
        std::string uri;
        for (const unsigned char c : path.lexically_proximate(repository_).string()) {
            const bool plain =
                std::isalnum(c) != 0 || std::string_view("/-._~").find(c) != std::string_view::npos;
            uri += plain ? std::string(1, c) : fmt::format("%{:02X}", c);
        }
        return {{"physicalLocation",
                 {{"artifactLocation", {{"uri", uri}}}, {"region", {{"startLine", std::max(line, 1)}}}}}};
    }

    const Findings& findings_;
    std::filesystem::path repository_;
    std::map<std::string, std::size_t> ruleIndexes_;
    std::map<std::string, int> repeats_;
};

}  // namespace

std::string findingsSarif(const Findings& findings, const std::filesystem::path& repository,
                          const std::string& programVersion) {
    SarifWriter writer(findings, repository);
    Sarif results = Sarif::array();
    for (const auto* list : {&findings.findings, &findings.unlocated, &findings.accepted}) {
        for (const CodeFinding& finding : *list) results.push_back(writer.result(finding));
    }
    const Sarif driver = {{"name", "tclconform"}, {"version", programVersion}, {"rules", writer.rules}};
    const Sarif run = {{"tool", {{"driver", driver}}}, {"results", results}};
    const Sarif document = {{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                            {"version", "2.1.0"},
                            {"runs", Sarif::array({run})}};
    return document.dump(2, ' ', false, Sarif::error_handler_t::replace) + "\n";
}

}  // namespace tclconform
