#include <fmt/core.h>

#include <cstdio>

#include "cli/command.h"
#include "engine/engine.h"
#include "install/recipe.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

Recipe requireRecipe(const std::string& name) {
    if (std::optional<Recipe> recipe = recipeNamed(name)) return *recipe;
    std::string choices;
    for (const Recipe& recipe : allRecipes())
        choices += fmt::format("\n  {:<8}{}", recipe.name, recipe.summary);
    throw Error(
        fmt::format("there is no recipe for \"{}\". These can be installed:{}", toText(name), choices));
}

class InstallCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "install";
        usage.summary = "Put a release of Tcl or Jim in your cache folder, to be used by name";
        usage.examples = {"tclconform install tcl9", "tclconform install tcl8.6 jim --update"};
        usage.positional("NAME", names_, "An engine that `tclconform engines` lists, such as tcl9 or jim")
            .required = true;
        usage.flag("--update", options_.update, "Fetch it again even if it is there");
        usage.option("--mirror", "URL", options_.debianMirror,
                     "A mirror of Debian (default: TCLCONFORM_DEBIAN_MIRROR, else the one that apt uses)");
        usage.option("--keyring", "FILE", options_.debianKeyring,
                     "Debian's archive keys (default: those of the package debian-archive-keyring)");
    }

    ExitStatus execute() override {
        std::vector<Recipe> recipes;
        recipes.reserve(names_.size());
        for (const std::string& name : names_) recipes.push_back(requireRecipe(name));
        ExitStatus status = ExitStatus::Success;
        for (const Recipe& recipe : recipes) {
            if (!install(recipe, options_)) {
                status = ExitStatus::Failure;
                continue;
            }
            // By its path, since a configuration or PATH may give the name to another program.
            const std::string& program = recipe.command.words.front();
            Config config;
            config.engines["installed"] = {shellWord(program), {}, recipe.command.environment, {}};
            fmt::print("{} {} is in {}\n", recipe.name, openEngine("installed", config)->info().version,
                       printable(toText(program)));
            std::fflush(stdout);
        }
        return status;
    }

private:
    std::vector<std::string> names_;
    InstallOptions options_;
};

}  // namespace

std::unique_ptr<Command> makeInstallCommand() {
    return std::make_unique<InstallCommand>();
}

}  // namespace tclconform
