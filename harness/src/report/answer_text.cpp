#include "report/answer_text.h"

#include <algorithm>

#include "support/text.h"

namespace tclconform {

std::vector<LabelledText> answerParts(const Observation& observation, const Fields& fields) {
    if (!observation.completed()) return {{std::string(nameOf(observation.status)), observation.detail}};
    std::vector<LabelledText> parts = {
        {(observation.setupFailed ? "setup " : "") + codeName(observation.code), observation.result}};
    const auto addIf = [&](bool compared, const char* label, const std::string& text) {
        if (compared && !text.empty()) parts.push_back({label, text});
    };
    addIf(fields.errorCode, "errorcode", observation.errorCode);
    addIf(fields.errorInfo, "errorinfo", observation.errorInfo);
    addIf(fields.output, "stdout", observation.output);
    addIf(fields.output, "stderr", observation.errorOutput);
    if (observation.cleanupError) parts.push_back({"cleanup error", *observation.cleanupError});
    return parts;
}

std::string expectationText(const Observation& observation) {
    if (observation.unmet.empty()) return "the case passes";
    if (observation.unmet == "setup") return "the case fails in its setup";
    return "the case fails: it expects the " + observation.unmet + " " + delimited(observation.expected);
}

std::string answerText(const Observation& observation, const Fields& fields, const Observation& other) {
    constexpr std::size_t kLongestPart = 1000;
    std::vector<LabelledText> otherParts = answerParts(other, fields);
    std::string lines;
    for (auto& [label, text] : answerParts(observation, fields)) {
        for (LabelledText& part : otherParts) {
            if (part.label == label && part.text != text) dropLongCommonStart(text, part.text, kLongestPart);
        }
        lines += (lines.empty() ? "" : "\n") + label;
        if (observation.completed() || !text.empty())
            lines += ": " + delimited(abbreviated(text, kLongestPart));
    }
    return lines;
}

std::string delimited(std::string_view text) {
    if (!text.empty() && trimmed(text) == text) return std::string(text);
    return '"' + std::string(text) + '"';
}

void dropLongCommonStart(std::string& a, std::string& b, std::size_t limit) {
    constexpr std::size_t kContextBytes = 60;
    std::size_t same = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
    if (same < limit - kContextBytes) return;
    same -= kContextBytes;
    while (characterLength(std::string_view(a).substr(same)) == 0) --same;
    a.replace(0, same, "...");
    b.replace(0, same, "...");
}

std::vector<LabelledText> sourceParts(const CaseSource& source) {
    std::vector<LabelledText> parts;
    if (!trimmed(source.setup).empty()) parts.push_back({"setup", dedented(source.setup)});
    parts.push_back({"body", dedented(source.body)});
    if (!trimmed(source.cleanup).empty()) parts.push_back({"cleanup", dedented(source.cleanup)});
    return parts;
}

std::string sourceText(const CaseSource& source) {
    const std::vector<LabelledText> parts = sourceParts(source);
    if (parts.size() == 1) return parts.front().text;
    std::string script;
    for (const auto& [label, text] : parts) {
        script.append(script.empty() ? "# " : "\n# ").append(label).append("\n").append(text);
    }
    return script;
}

std::string dedented(std::string_view script) {
    const std::string_view core = trimmed(script);
    if (core.empty()) return {};
    const std::size_t start = core.data() - script.data();
    const std::size_t lineStart = script.rfind('\n', start) + 1;
    std::string_view margin = script.substr(lineStart, start - lineStart);
    for (std::size_t end = core.find('\n'); end != std::string_view::npos; end = core.find('\n', end + 1)) {
        const std::string_view rest = core.substr(end + 1);
        if (rest[rest.find_first_not_of(" \t")] == '\n') continue;
        const auto shared = std::mismatch(margin.begin(), margin.end(), rest.begin(), rest.end()).first;
        margin = margin.substr(0, shared - margin.begin());
    }
    std::string text(
        script.substr(lineStart + margin.size(), start - lineStart - margin.size() + core.size()));
    replaceAll(text, "\n" + std::string(margin), "\n");
    return text;
}

std::string nameAndVersion(const EngineInfo& engine) {
    return engine.version.empty() || engine.version == "unknown" ? engine.name
                                                                 : engine.name + " " + engine.version;
}

}  // namespace tclconform
