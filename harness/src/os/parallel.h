#pragma once

#include <cstddef>
#include <functional>

namespace tclconform {

// The processors that this process may use.
int processorCount();

// Calls `work` with each index below `count`, in rising order of start, on up to `jobs` threads (0 for one
// per processor). After an exception nothing more is started, and the first is thrown again.
void forEachInParallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work);

}  // namespace tclconform
