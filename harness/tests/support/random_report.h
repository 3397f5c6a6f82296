// Seeded generators for property tests.
#pragma once

#include <random>
#include <string>

#include "report/report.h"

namespace tclconform::testing {

using Random = std::mt19937;

std::size_t below(Random& random, std::size_t bound);

// Rich in what breaks quoting: NULs, markup, braces, stray bytes, surrogates.
std::string randomBytes(Random& random);

// A consistent report with every verdict and kind, whose texts are made from `randomBytes`.
Report randomReport(Random& random);

}  // namespace tclconform::testing
