#include "install/recipe.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "config/toml_file.h"
#include "os/bundle.h"
#include "support/descriptor.h"
#include "support/interrupt.h"

namespace tclconform {
namespace {

std::filesystem::path engineCache() {
    const char* cache = std::getenv("XDG_CACHE_HOME");
    if (cache != nullptr && *cache != '\0') return std::filesystem::absolute(cache) / "tclconform";
    const char* home = std::getenv("HOME");
    return std::filesystem::path(home != nullptr ? home : "/") / ".cache/tclconform";
}

Recipe readRecipe(const std::filesystem::path& file) {
    const toml::table table = parseTomlFile(file);
    allowOnlyKeys(
        table, {"summary", "source", "suite", "package", "program", "links", "library", "version", "check"});
    const std::filesystem::path home = engineCache() / file.stem();
    Recipe recipe{file.stem(), requiredTextAt(table, "summary"), file, {}};
    recipe.command.words = {home / requiredTextAt(table, "program")};
    if (const std::string library = textAt(table, "library"); !library.empty()) {
        recipe.command.environment["TCL_LIBRARY"] = home / library;
    }
    return recipe;
}

}  // namespace

bool Recipe::isInstalled() const {
    return ::access(command.words.front().c_str(), X_OK) == 0;
}

std::vector<Recipe> allRecipes() {
    std::vector<Recipe> recipes;
    for (const auto& entry : std::filesystem::directory_iterator(bundledPath("recipes"))) {
        if (entry.path().extension() == ".toml") recipes.push_back(readRecipe(entry.path()));
    }
    std::sort(recipes.begin(), recipes.end(),
              [](const Recipe& a, const Recipe& b) { return a.name < b.name; });
    return recipes;
}

std::optional<Recipe> recipeNamed(std::string_view name) {
    if (name.find('/') != std::string_view::npos) return std::nullopt;
    const std::filesystem::path file = bundledPath("recipes") / (std::string(name) + ".toml");
    std::error_code absent;
    if (!std::filesystem::is_regular_file(file, absent)) return std::nullopt;
    return readRecipe(file);
}

std::optional<CommandLine> installedEngine(std::string_view name) {
    const std::optional<Recipe> recipe = recipeNamed(name);
    if (!recipe || !recipe->isInstalled()) return std::nullopt;
    return recipe->command;
}

bool install(const Recipe& recipe, const InstallOptions& options) {
    CommandLine command{{bundledPath("recipes/fetch"), recipe.file}, {}};
    if (options.update) command.words.emplace_back("--update");
    command.environment["XDG_CACHE_HOME"] = engineCache().parent_path();
    if (!options.debianMirror.empty()) command.environment["TCLCONFORM_DEBIAN_MIRROR"] = options.debianMirror;
    if (!options.debianKeyring.empty())
        command.environment["TCLCONFORM_DEBIAN_KEYRING"] = options.debianKeyring;

    const Descriptor nothing("/dev/null", O_RDWR);
    Child child(command, std::filesystem::current_path(),
                {nothing.number(), nothing.number(), STDERR_FILENO, -1});
    while (!child.exitsWithin(std::chrono::milliseconds(100))) throwIfInterrupted();
    const int status = child.stop();
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace tclconform
