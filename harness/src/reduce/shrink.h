// The search for a smaller script: try the edits that save most first, keep what the judge accepts, and go
// round until nothing more can go. It knows nothing of engines. `reduce` and `fuzz` supply the judge.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

struct ShrinkJudge {
    // Says of each script whether it still shows what is wanted. An empty answer ends the search.
    std::function<std::vector<bool>(const std::vector<std::string>&)> accepts;
    std::size_t batchSize = 1;                          // how many scripts it likes to be given at once
    std::function<bool(std::string_view)> admits = {};  // if set, a cheap test that comes before `accepts`
};

// `script` is replaced at each success, so it is the best so far even if the judge throws.
void shrink(std::string& script, const ShrinkJudge& judge);

}  // namespace tclconform
