#include "run/features.h"

#include <algorithm>

#include "config/toml_file.h"
#include "support/glob.h"

namespace tclconform {

FeatureTable::FeatureTable(const std::filesystem::path& path) {
    const toml::table file = parseTomlFile(path);
    allowOnlyKeys(file, {"feature"});
    for (const toml::table* entry : tablesAt(file, "feature")) {
        allowOnlyKeys(*entry, {"name", "rule", "manual", "cases"});
        Feature feature{requiredTextAt(*entry, "name"), textAt(*entry, "rule"), textAt(*entry, "manual")};
        const auto isNamesake = [&](const Feature& other) { return other.name == feature.name; };
        if (std::any_of(features_.begin(), features_.end(), isNamesake)) {
            rejectToml(*entry, "there is already a feature named " + feature.name);
        }
        features_.push_back(std::move(feature));
        globs_.push_back(textsAt(*entry, "cases"));
    }
}

std::vector<std::string> FeatureTable::featuresOf(std::string_view caseName) const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < features_.size(); ++i) {
        if (anyGlobMatches(globs_[i], caseName)) names.push_back(features_[i].name);
    }
    return names;
}

}  // namespace tclconform
