// features.toml: the named rules of the language, and which cases check each.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "report/report.h"

namespace tclconform {

class FeatureTable {
public:
    FeatureTable() = default;

    // Throws Error.
    explicit FeatureTable(const std::filesystem::path& path);

    const std::vector<Feature>& features() const { return features_; }
    std::vector<std::string> featuresOf(std::string_view caseName) const;

private:
    std::vector<Feature> features_;
    std::vector<std::vector<std::string>> globs_;
};

}  // namespace tclconform
