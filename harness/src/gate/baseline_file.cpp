// The JSON form of a baseline.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "gate/baseline.h"
#include "report/report_json.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/json_file.h"
#include "support/json_writer.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

constexpr int kBaselineSchema = 1;
constexpr std::array<std::string_view, 11> kEntryMembers = {
    "id", "file", "name", "verdict", "stale", "varies", "kind", "subject", "reference", "flaky", "reason"};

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
        entry.answer = observationFromJson(requiredMember(object, "subject"));
        if (object.contains("reference")) entry.reference = observationFromJson(object["reference"]);
    }
    entry.stale = optionalFlag(object, "stale");
    entry.varies = optionalFlag(object, "varies");
    entry.flaky = optionalFlag(object, "flaky");
    entry.reason = optionalText(object, "reason");
    if (entry.flaky && trimmed(entry.reason).empty()) throw Error("a flaky case needs a \"reason\"");
}

void addEntry(Baseline& baseline, const nlohmann::json& object) {
    const std::string id = requiredText(object, "id");
    if (object.contains("line")) throw Error("it is a report");
    if (baseline.entries.find(id)) throw Error(fmt::format("it lists {} twice", id));
    BaselineEntry entry{id, "", ""};
    try {
        readEntryMembers(object, entry);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", id, error.what()));
    }
    baseline.entries.set(entry);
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
    for (const nlohmann::json& object : optionalArray(document, "files")) {
        const std::string path = requiredText(object, "path");
        BaselineFile file{{}, optionalText(object, "reason")};
        for (const nlohmann::json& problem : optionalArray(object, "problems")) {
            file.problems.push_back({requiredWord(problem, "side", sideNamed), 0,
                                     requiredText(problem, "message"),
                                     requiredWord(problem, "kind", problemKindNamed)});
        }
        if (!baseline.files.emplace(path, std::move(file)).second)
            throw Error(fmt::format("it lists {} twice", path));
    }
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

void appendKnownProblem(std::string& out, const FileProblem& problem) {
    JsonObjectWriter object(out);
    object.text("side", nameOf(problem.side));
    object.text("kind", nameOf(problem.kind));
    object.text("message", problem.message);
    object.close();
}

void appendListedFile(std::string& out, const std::pair<const std::string, BaselineFile>& listed) {
    JsonObjectWriter object(out);
    object.text("path", listed.first);
    if (!listed.second.problems.empty())
        appendJsonArray(object.key("problems"), listed.second.problems, appendKnownProblem);
    object.textIfAny("reason", listed.second.reason);
    object.close();
}

void appendEntry(std::string& out, const BaselineEntry& entry) {
    JsonObjectWriter object(out);
    object.text("id", entry.id);
    if (entry.file != fileInId(entry.id)) object.text("file", entry.file);
    if (entry.name != nameInId(entry.id)) object.text("name", entry.name);
    object.text("verdict", nameOf(entry.verdict));
    object.flagIfSet("stale", entry.stale);
    object.flagIfSet("varies", entry.varies);
    if (entry.kind) object.text("kind", nameOf(*entry.kind));
    if (entry.answer) appendJson(object.key("subject"), *entry.answer);
    if (entry.reference) appendJson(object.key("reference"), *entry.reference);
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

void writeBaseline(const std::filesystem::path& path, const Baseline& baseline) {
    constexpr std::size_t kBlockSize = 1 << 18;
    AtomicFile file(path);
    std::string out;
    JsonObjectWriter object(out, ",\n ");
    object.number("schema", kBaselineSchema);
    object.text("type", "baseline");
    appendEngineName(object.key("reference"), baseline.reference);
    appendEngineName(object.key("subject"), baseline.subject);
    object.textIfAny("root", baseline.root);
    object.texts("compare", baseline.compare.names());
    object.key("cases") += '[';
    const char* separator = "\n  ";
    baseline.entries.forEach([&](const BaselineEntry& entry, bool) {
        appendEntry(out += std::exchange(separator, ",\n  "), entry);
        if (out.size() > kBlockSize) file.write(std::exchange(out, {}));
    });
    // The brackets get a line of their own, so that the last line of a list is like any other.
    out += "\n ]";
    appendJsonArray(object.key("files"), baseline.files, appendListedFile, "  ");
    out.insert(out.size() - 1, "\n ");
    file.write(out + "}\n");
    file.commit();
}

}  // namespace tclconform
