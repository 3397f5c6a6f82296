#include "fuzz/generator.h"

#include <fmt/core.h>

#include "fuzz/writer.h"
#include "support/digest.h"
#include "support/error.h"

namespace tclconform {

ProgramGenerator::ProgramGenerator(const Dialect& dialect, std::uint64_t seed)
    : dialect_(dialect), seed_(seed) {
    if (!dialect.without().has("frames") && dialect.grammar().hasRules("routine"))
        kinds_.push_back(ProgramKind::Frames);
    if (!dialect.without().has("values") && dialect.grammar().hasRules("area"))
        kinds_.push_back(ProgramKind::Values);
    if (kinds_.empty()) throw Error("so much is left out that no program can be made");
}

std::string ProgramGenerator::program(ProgramKind kind, std::uint64_t number) const {
    const std::uint64_t seed = stableHash(fmt::format("{} {}", seed_, number));
    const std::size_t most = mostSteps_[static_cast<std::size_t>(kind)];
    const auto steps = static_cast<int>(Dice(~seed).between(most / 4, most));
    return kind == ProgramKind::Frames ? writeFrameProgram(dialect_, seed, steps)
                                       : writeValueProgram(dialect_, seed, steps);
}

bool ProgramGenerator::shorten(ProgramKind kind) {
    constexpr std::size_t kShortest = 6;
    std::size_t& most = mostSteps_[static_cast<std::size_t>(kind)];
    if (most <= kShortest) return false;
    most /= 2;
    return true;
}

}  // namespace tclconform
