#include "ladder/measurements.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <array>

#include "support/atomic_file.h"
#include "support/json_file.h"
#include "support/json_writer.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr JsonFormat kMeasurementsFormat = {"ladder file", 1, "files"};

struct FactMember {
    const char* name;
    std::vector<std::string> CaseFacts::*facts;
};

constexpr std::array<FactMember, 3> kFactMembers = {
    {{"needs", &CaseFacts::needs}, {"wording", &CaseFacts::wording}, {"changes_in", &CaseFacts::changesIn}}};

using NamesByFact = std::map<std::string, std::vector<std::string>>;

FileFacts fileFactsFrom(const nlohmann::json& object) {
    FileFacts file{requiredText(object, "digest"), {}};
    for (const FactMember& member : kFactMembers) {
        for (const auto& [joined, names] : object.value(member.name, NamesByFact())) {
            const std::vector<std::string> facts = splitAtCommas(joined);
            for (const std::string& name : names) file.cases[name].*member.facts = facts;
        }
    }
    return file;
}

void appendFileFacts(std::string& out, const std::pair<const std::string, FileFacts>& entry) {
    JsonObjectWriter object(out, ",\n  ");
    object.text("path", entry.first);
    object.text("digest", entry.second.digest);
    for (const FactMember& member : kFactMembers) {
        NamesByFact groups;
        for (const auto& [name, item] : entry.second.cases)
            groups[fmt::format("{}", fmt::join(item.*member.facts, ","))].push_back(name);
        // Every case is listed once, so that its name is known.
        if (member.facts != &CaseFacts::needs) groups.erase("");
        if (groups.empty()) continue;
        JsonObjectWriter facts(object.key(member.name), ",\n   ");
        for (const auto& [joined, names] : groups) facts.texts(joined, names);
        facts.close();
    }
    object.close();
}

}  // namespace

NeedSet Measurements::allNeeds() const {
    NeedSet needs;
    for (const auto& file : files) {
        for (const auto& item : file.second.cases)
            needs.insert(item.second.needs.begin(), item.second.needs.end());
    }
    return needs;
}

std::optional<Measurements> readMeasurements(const std::filesystem::path& root) {
    std::error_code absent;
    if (root.empty() || !std::filesystem::is_regular_file(root / kMeasurementsName, absent))
        return std::nullopt;
    Measurements measurements;
    readJsonFile(
        root / kMeasurementsName, kMeasurementsFormat,
        [&](const nlohmann::json& document) {
            measurements.method = requiredText(document, "method");
            measurements.reference = requiredText(document, "reference");
            requiredMember(document, "releases").get_to(measurements.releases);
        },
        [&](const nlohmann::json& file) {
            measurements.files[requiredText(file, "path")] = fileFactsFrom(file);
        });
    return measurements;
}

void writeMeasurements(const std::filesystem::path& root, const Measurements& measurements) {
    std::string out;
    JsonObjectWriter document(out, ",\n ");
    document.number("schema", kMeasurementsFormat.newestSchema);
    document.text("generated_by", "tclconform ladder --update");
    document.text("method", measurements.method);
    document.text("reference", measurements.reference);
    JsonObjectWriter releases(document.key("releases"));
    for (const auto& [spelling, version] : measurements.releases) releases.text(spelling, version);
    releases.close();
    appendJsonArray(document.key("files"), measurements.files, appendFileFacts, " ");
    document.close();
    writeFileAtomically(root / kMeasurementsName, out + "\n");
}

std::vector<std::string> splitAtCommas(std::string_view text) {
    std::vector<std::string> parts;
    if (text.empty()) return parts;
    for (const std::string_view part : splitText(text, ",")) parts.emplace_back(trimmed(part));
    return parts;
}

}  // namespace tclconform
