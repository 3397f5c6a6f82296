// features.toml: the named rules of the language, and which cases check each. A large suite splits its
// table: a features.toml whose folder is directly in that of another is a part of that other.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "report/report.h"

namespace tclconform {

class FeatureTable {
public:
    FeatureTable() = default;

    // Reads the file, then its parts in the order of their folders' names. Throws Error.
    explicit FeatureTable(const std::filesystem::path& path);

    const std::vector<Feature>& features() const { return features_; }

    // In the order of the table.
    std::vector<std::string> featuresOf(std::string_view caseName) const;

private:
    struct Claim {
        std::string glob;
        std::size_t feature;
    };

    void readWithParts(const std::filesystem::path& path, std::set<std::string>& names);

    std::vector<Feature> features_;
    // By the text before the glob's first wildcard, so that a name is tried against few of them.
    std::map<std::string, std::vector<Claim>, std::less<>> claimsByPrefix_;
};

// The nearest features.toml in or above `folder`, or the one that it is a part of. Empty if there is none.
std::filesystem::path findFeatureTable(const std::filesystem::path& folder);

}  // namespace tclconform
