// The rungs of the ladder, as share/ladder/tiers.toml gives them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

struct Tier {
    std::string name;
    std::vector<std::string> adds;  // globs on needs
};

// The first is tier 1, and the last takes every need that is left.
const std::vector<Tier>& allTiers();

int tierOfNeed(std::string_view need);

}  // namespace tclconform
