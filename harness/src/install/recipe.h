// Engines that can be had by name. A recipe is a file in share/recipes, and the script `fetch` beside it
// follows it into the user's cache. `tclconform install` calls that, and `openEngine` finds the result here.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "os/child.h"

namespace tclconform {

struct Recipe {
    std::string name;
    std::string summary;
    std::filesystem::path file;
    CommandLine command;  // which starts the engine once it is installed

    bool isInstalled() const;
};

// Sorted by name.
std::vector<Recipe> allRecipes();
std::optional<Recipe> recipeNamed(std::string_view name);

// Nothing if `name` is no recipe's, or has not been installed.
std::optional<CommandLine> installedEngine(std::string_view name);

struct InstallOptions {
    bool update = false;  // fetch it even if it is there
    std::string debianMirror;
    std::filesystem::path debianKeyring;
};

// Says on standard error what it is doing, and why it failed if it gives false.
bool install(const Recipe& recipe, const InstallOptions& options);

}  // namespace tclconform
