#include "gate/ruling.h"

#include <algorithm>
#include <numeric>

namespace tclconform {

std::size_t Ruling::departureCount() const {
    return std::accumulate(counts.begin(), counts.begin() + static_cast<int>(Standing::Fixed) + 1,
                           std::size_t{0});
}

std::vector<Finding> Ruling::departures() const {
    return {changes.begin(), std::partition_point(changes.begin(), changes.end(), [](const Finding& each) {
                return departs(each.standing);
            })};
}

}  // namespace tclconform
