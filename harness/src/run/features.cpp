#include "run/features.h"

#include "config/toml_file.h"
#include "support/glob.h"

namespace tclconform {
namespace {

constexpr std::string_view kFeatureFileName = "features.toml";

bool hasFeatureFile(const std::filesystem::path& folder) {
    std::error_code absent;
    return std::filesystem::is_regular_file(folder / kFeatureFileName, absent);
}

// Hidden folders and links are passed over, as they are in the search for test files.
std::set<std::filesystem::path> partsOf(const std::filesystem::path& table) {
    std::set<std::filesystem::path> parts;
    std::error_code unreadable;
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::absolute(table).parent_path(), unreadable)) {
        if (entry.is_symlink(unreadable) || entry.path().filename().string().starts_with('.')) continue;
        if (hasFeatureFile(entry.path())) parts.insert(entry.path() / kFeatureFileName);
    }
    return parts;
}

}  // namespace

FeatureTable::FeatureTable(const std::filesystem::path& path) {
    std::set<std::string> names;
    readWithParts(path, names);
}

void FeatureTable::readWithParts(const std::filesystem::path& path, std::set<std::string>& names) {
    const toml::table file = parseTomlFile(path);
    allowOnlyKeys(file, {"feature"});
    for (const toml::table* entry : tablesAt(file, "feature")) {
        allowOnlyKeys(*entry, {"name", "rule", "manual", "cases"});
        Feature feature{requiredTextAt(*entry, "name"), textAt(*entry, "rule"), textAt(*entry, "manual")};
        if (!names.insert(feature.name).second) {
            rejectToml(*entry, "there is already a feature named " + feature.name);
        }
        for (const std::string& glob : textsAt(*entry, "cases")) {
            claimsByPrefix_[glob.substr(0, glob.find_first_of("*?[\\"))].push_back({glob, features_.size()});
        }
        features_.push_back(std::move(feature));
    }
    for (const std::filesystem::path& part : partsOf(path)) readWithParts(part, names);
}

std::vector<std::string> FeatureTable::featuresOf(std::string_view caseName) const {
    std::set<std::size_t> found;
    for (std::size_t length = 0; length <= caseName.size(); ++length) {
        const std::string_view prefix = caseName.substr(0, length);
        const auto claims = claimsByPrefix_.lower_bound(prefix);
        if (claims == claimsByPrefix_.end() || !claims->first.starts_with(prefix)) break;
        if (claims->first != prefix) continue;
        for (const Claim& claim : claims->second) {
            if (globMatches(claim.glob, caseName)) found.insert(claim.feature);
        }
    }
    std::vector<std::string> names;
    names.reserve(found.size());
    for (const std::size_t index : found) names.push_back(features_[index].name);
    return names;
}

std::filesystem::path findFeatureTable(const std::filesystem::path& folder) {
    std::filesystem::path nearest = findUpwards(folder, kFeatureFileName);
    if (nearest.empty()) return nearest;
    std::filesystem::path top = nearest.parent_path();
    while (top != top.parent_path() && hasFeatureFile(top.parent_path())) top = top.parent_path();
    return top / kFeatureFileName;
}

}  // namespace tclconform
