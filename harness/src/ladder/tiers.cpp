#include "ladder/tiers.h"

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
    std::size_t index = 0;
    while (index + 1 < tiers.size() && !coversNeed(tiers[index].adds, need)) ++index;
    return static_cast<int>(index) + 1;
}

}  // namespace tclconform
