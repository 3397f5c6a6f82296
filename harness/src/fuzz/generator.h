// The series of programs of one seed. They are about frames and about values in turn; each ends, and does no
// I/O.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/dialect.h"

namespace tclconform {

enum class ProgramKind : std::uint8_t { Frames, Values };

class ProgramGenerator {
public:
    // Throws Error if the dialect leaves no kind of program.
    ProgramGenerator(const Dialect& dialect, std::uint64_t seed);

    const std::vector<ProgramKind>& kinds() const { return kinds_; }

    // Their text is described in program.h.
    std::string program(std::uint64_t number) const {
        return program(kinds_[number % kinds_.size()], number);
    }
    std::string program(ProgramKind kind, std::uint64_t number) const;

    // Halves the length of that kind's programs. False if they are as short as can be.
    bool shorten(ProgramKind kind);

private:
    const Dialect& dialect_;
    std::uint64_t seed_;
    std::vector<ProgramKind> kinds_;
    std::array<std::size_t, 2> mostSteps_ = {96, 96};  // by kind
};

}  // namespace tclconform
