// Expands the grammar's rules into the text of one program (see program.h). There are two kinds of writer,
// for programs about frames and about values; each adds symbols of its own, which know more than a rule can.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/dialect.h"
#include "fuzz/dice.h"

namespace tclconform {

class ProgramWriter {
public:
    ProgramWriter(const Dialect& dialect, std::uint64_t seed)
        : dialect_(dialect), dice_(seed), without_(dialect.without()) {}
    virtual ~ProgramWriter() = default;

protected:
    // Nothing, if the symbol is the grammar's.
    virtual std::optional<std::string> ownSymbol(std::string_view symbol) = 0;

    std::string derive(std::string_view symbol);

    // A line for each of the commands that the symbol gives. One that is not logged lets errors and other
    // codes through, and has its result discarded.
    std::string stepsOf(std::string_view symbol, std::size_t percentLogged);
    std::string logged(std::string_view command) const { return loggedStep(command, dialect_.helpers()); }

    int nextId() { return ++lastId_; }

    const Dialect& dialect_;
    Dice dice_;
    TopicSet without_;  // what this one program leaves out

private:
    std::string expand(std::string_view rule);
    std::string expansionOf(const SymbolUse& use);

    std::map<std::string_view, int> depths_;  // how often each symbol is being expanded within itself
    std::map<char, std::string> bindings_;
    int lastNumber_ = 0;
    int lastId_ = 0;
};

// `steps` is about how many will run.
std::string writeFrameProgram(const Dialect& dialect, std::uint64_t seed, int steps);
std::string writeValueProgram(const Dialect& dialect, std::uint64_t seed, int steps);

}  // namespace tclconform
