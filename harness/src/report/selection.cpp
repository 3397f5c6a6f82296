#include "report/selection.h"

#include <algorithm>
#include <charconv>

#include "support/digest.h"
#include "support/error.h"
#include "support/glob.h"

namespace tclconform {
namespace {

int positiveOrZero(std::string_view digits) {
    int value = 0;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, value).ptr == end ? std::max(value, 0) : 0;
}

bool isAtOrBelow(std::string_view file, std::string_view path) {
    return file.starts_with(path) && (file.size() == path.size() || file[path.size()] == '/');
}

}  // namespace

Shard Shard::parse(std::string_view spelling) {
    const std::size_t slash = spelling.find('/');
    if (slash != std::string_view::npos) {
        const Shard shard{positiveOrZero(spelling.substr(0, slash)),
                          positiveOrZero(spelling.substr(slash + 1))};
        if (shard.index >= 1 && shard.index <= shard.count) return shard;
    }
    throw Error("bad shard \"" + std::string(spelling) + "\": write I/N, with I from 1 to N");
}

bool Shard::holds(std::string_view file) const {
    return static_cast<int>(stableHash(file) % static_cast<unsigned>(count)) == index - 1;
}

bool Selection::selectsFile(std::string_view file) const {
    if (shard && !shard->holds(file)) return false;
    if (!ids.empty()) {
        const std::string prefix = std::string(file) + "::";
        const auto first = ids.lower_bound(prefix);
        if (first == ids.end() || !first->starts_with(prefix)) return false;
    }
    return paths.empty() || std::any_of(paths.begin(), paths.end(),
                                        [&](const std::string& path) { return isAtOrBelow(file, path); });
}

bool Selection::selectsName(std::string_view name) const {
    return (match.empty() || anyGlobMatches(match, name)) && !anyGlobMatches(skip, name);
}

bool Selection::selects(std::string_view file, std::string_view name, std::string_view id) const {
    return selectsFile(file) && selectsName(name) && (ids.empty() || ids.contains(id));
}

}  // namespace tclconform
