#include "ladder/tiers.h"

#include <algorithm>

#include "config/toml_file.h"
#include "ladder/need.h"
#include "os/bundle.h"

namespace tclconform {
namespace {

std::vector<Tier> readTiers() {
    const toml::table file = parseTomlFile(bundledPath("ladder/tiers.toml"));
    std::vector<Tier> tiers;
    for (const toml::table* entry : tablesAt(file, "tier")) {
        allowOnlyKeys(*entry, {"name", "adds"});
        tiers.push_back({requiredTextAt(*entry, "name"), textsAt(*entry, "adds")});
    }
    return tiers;
}

}  // namespace

const std::vector<Tier>& allTiers() {
    static const std::vector<Tier> tiers = readTiers();
    return tiers;
}

int tierOfNeed(std::string_view need) {
    const std::vector<Tier>& tiers = allTiers();
    // A command that is called without a subcommand, or with a bad one, comes with its first subcommand.
    const auto isSubcommand = [&](std::string_view glob) { return commandOfNeed(glob) == need; };
    const auto adds = [&](const Tier& tier) {
        return coversNeed(tier.adds, need) || std::any_of(tier.adds.begin(), tier.adds.end(), isSubcommand);
    };
    std::size_t index = 0;
    while (index + 1 < tiers.size() && !adds(tiers[index])) ++index;
    return static_cast<int>(index) + 1;
}

}  // namespace tclconform
