#include "gate/baseline.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

#include "report/report_json.h"
#include "support/error.h"
#include "support/json_file.h"
#include "support/json_writer.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

constexpr std::array<std::string_view, 8> kEntryMembers = {"id",   "file",    "name",  "verdict",
                                                           "kind", "subject", "flaky", "reason"};

// An entry spells out its file and name only when these do not give them.
std::string_view fileInId(std::string_view id) {
    return id.substr(0, id.find("::"));
}

std::string_view nameInId(std::string_view id) {
    return id.substr(std::min(fileInId(id).size() + 2, id.size()));
}

void readEntryMembers(const nlohmann::json& object, BaselineEntry& entry) {
    for (const auto& member : object.items()) {
        if (std::find(kEntryMembers.begin(), kEntryMembers.end(), member.key()) == kEntryMembers.end()) {
            throw Error(fmt::format("\"{}\" is not a member of an entry", member.key()));
        }
    }
    entry.file = object.contains("file") ? requiredText(object, "file") : std::string(fileInId(entry.id));
    entry.name = object.contains("name") ? requiredText(object, "name") : std::string(nameInId(entry.id));
    entry.verdict = requiredWord(object, "verdict", verdictNamed);
    if (entry.verdict == Verdict::Diverge) {
        entry.kind = requiredWord(object, "kind", kindNamed);
        entry.answer = std::make_shared<Observation>(observationFromJson(requiredMember(object, "subject")));
    }
    entry.flaky = optionalFlag(object, "flaky");
    entry.reason = optionalText(object, "reason");
    if (entry.flaky && trimmed(entry.reason).empty()) throw Error("a flaky case needs a \"reason\"");
}

void addEntry(Baseline& baseline, const nlohmann::json& object) {
    const std::string id = requiredText(object, "id");
    if (object.contains("line")) throw Error("it is a report");
    const auto [position, added] = baseline.entries.try_emplace(id);
    if (!added) throw Error(fmt::format("it lists {} twice", id));
    position->second.id = id;
    try {
        readEntryMembers(object, position->second);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", id, error.what()));
    }
}

void readBaselineHeader(Baseline& baseline, const nlohmann::json& document) {
    if (requiredText(document, "type") != "baseline") throw Error(R"(its "type" is not "baseline")");
    const auto engine = [&](const char* side) {
        const nlohmann::json& object = requiredMember(document, side);
        return EngineInfo{requiredText(object, "name"), optionalText(object, "version")};
    };
    baseline.reference = engine("reference");
    baseline.subject = engine("subject");
    baseline.root = optionalText(document, "root");
    baseline.compare = Fields::fromNames(optionalTexts(document, "compare"));
}

void refuseMergeConflict(const std::filesystem::path& path) {
    const std::string text = readTextFile(path);
    const std::size_t marker = text.find("\n<<<<<<< ");
    if (marker == std::string::npos) return;
    throw Error(fmt::format("{}:{}: the baseline has a merge conflict: keep either side, then update it",
                            path.string(), 2 + std::count(text.begin(), text.begin() + marker, '\n')));
}

void appendEngineName(std::string& out, const EngineInfo& engine) {
    JsonObjectWriter object(out);
    object.text("name", engine.name);
    object.textIfAny("version", engine.version);
    object.close();
}

void appendEntry(std::string& out, const std::pair<const std::string, BaselineEntry>& listed) {
    const BaselineEntry& entry = listed.second;
    JsonObjectWriter object(out);
    object.text("id", entry.id);
    if (entry.file != fileInId(entry.id)) object.text("file", entry.file);
    if (entry.name != nameInId(entry.id)) object.text("name", entry.name);
    object.text("verdict", nameOf(entry.verdict));
    if (entry.kind) object.text("kind", nameOf(*entry.kind));
    if (entry.answer) appendJson(object.key("subject"), *entry.answer);
    object.flagIfSet("flaky", entry.flaky);
    object.textIfAny("reason", entry.reason);
    object.close();
}

}  // namespace

Baseline readBaseline(const std::filesystem::path& path) {
    Baseline baseline;
    try {
        readJsonFile(
            path, {"baseline", kBaselineSchema, "cases"},
            [&](const nlohmann::json& document) { readBaselineHeader(baseline, document); },
            [&](const nlohmann::json& object) { addEntry(baseline, object); });
    } catch (const Error&) {
        if (std::filesystem::is_regular_file(path)) refuseMergeConflict(path);
        throw;
    }
    return baseline;
}

std::map<std::string, std::string> readReasons(const std::filesystem::path& baseline) {
    std::map<std::string, std::string> reasons;
    for (const auto& [id, entry] : readBaseline(baseline).entries) {
        if (!entry.reason.empty()) reasons.emplace(id, entry.reason);
    }
    return reasons;
}

std::string baselineJson(const Baseline& baseline) {
    std::string out;
    JsonObjectWriter object(out, ",\n ");
    object.number("schema", kBaselineSchema);
    object.text("type", "baseline");
    appendEngineName(object.key("reference"), baseline.reference);
    appendEngineName(object.key("subject"), baseline.subject);
    object.textIfAny("root", baseline.root);
    object.texts("compare", baseline.compare.names());
    appendJsonArray(object.key("cases"), baseline.entries, appendEntry, "  ");
    // The brackets get a line of their own, so that the last case's line is like any other.
    out.insert(out.size() - 1, "\n ");
    object.close();
    return out + "\n";
}

}  // namespace tclconform
