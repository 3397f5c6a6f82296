#include <fmt/core.h>

#include <algorithm>

#include "cli/command.h"
#include "cli/terminal.h"
#include "engine/engine.h"
#include "install/recipe.h"
#include "support/error.h"

namespace tclconform {
namespace {

bool isInstalled(const std::string& program, const Config& config) {
    try {
        return !resolveSpelling(program, config).empty();
    } catch (const Error&) {
        return false;
    }
}

class EnginesCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "engines";
        usage.summary = "List the known engines, with their versions and commands";
        usage.examples = {"tclconform engines", "tclconform engines --config ci/tclconform.toml"};
        usage.option("--config", "FILE", configFile_,
                     "The configuration (default: the nearest tclconform.toml)");
    }

    ExitStatus execute() override {
        const Config config = loadConfig(configFile_);
        std::vector<std::string> names = knownEngineNames(config);
        for (const Recipe& recipe : allRecipes()) {
            if (std::find(names.begin(), names.end(), recipe.name) == names.end())
                names.push_back(recipe.name);
        }
        for (const char* peer : {"tclsh8.6", "jimsh"}) {
            if (!config.engines.contains(peer) && isInstalled(peer, config)) names.emplace_back(peer);
        }
        std::size_t width = 0;
        for (const std::string& name : names) width = std::max(width, name.size());
        for (const std::string& name : names) {
            const std::string margin(width + 15, ' ');
            fmt::print("{:<{}}  {}\n", printable(name), width,
                       hanging(printable(describe(name, config)), margin));
        }
        if (!config.path.empty()) fmt::print("\nConfiguration: {}\n", printable(config.path.string()));
        return ExitStatus::Success;
    }

private:
    static std::string describe(const std::string& name, const Config& config) {
        const std::optional<Recipe> recipe = recipeNamed(name);
        if (recipe && !recipe->isInstalled() && !config.engines.contains(name) &&
            !isInstalled(name, config)) {
            return fmt::format("unavailable  `tclconform install {}` fetches {}", name, recipe->summary);
        }
        try {
            return fmt::format("{:<11}  {}", openEngine(name, config)->info().version,
                               resolveSpelling(name, config));
        } catch (const Error& error) {
            return fmt::format("unavailable  {}", error.what());
        }
    }

    std::filesystem::path configFile_;
};

}  // namespace

std::unique_ptr<Command> makeEnginesCommand() {
    return std::make_unique<EnginesCommand>();
}

}  // namespace tclconform
