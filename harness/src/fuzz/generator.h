// Makes programs about variables and frames. A handful of names serve everywhere, so that locals, globals,
// namespace variables, links and traces keep running into each other.
#pragma once

#include <cstdint>
#include <string>

#include "fuzz/topic.h"

namespace tclconform {

// The text (see program.h) of one program of the seed's series. It ends, and does no I/O.
std::string generateProgram(std::uint64_t seed, std::uint64_t number, TopicSet without);

}  // namespace tclconform
