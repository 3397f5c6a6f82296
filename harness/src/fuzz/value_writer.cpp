// Writes programs about values: lists, strings, numbers and the rest. Each keeps to a few areas. Most steps
// are one command with literal arguments at some edge; the others pass a few variables from one type to
// another, share them and change them in place.
#include <fmt/core.h>

#include <vector>

#include "fuzz/writer.h"

namespace tclconform {
namespace {

constexpr int kDeepestBlock = 3;

class ValueWriter : public ProgramWriter {
public:
    ValueWriter(const Dialect& dialect, std::uint64_t seed, int steps)
        : ProgramWriter(dialect, seed), stepsLeft_(steps) {
        for (std::size_t count = dice_.between(1, 3); count > 0; --count)
            areas_.push_back(firstSymbolIn(dialect.grammar().choose("area", {}, dice_)).value().symbol);
    }

    // Tcl compiles the variables of a procedure to slots, and those of the global frame to look-ups.
    std::string program() {
        std::string body = stepsOf("startingValues", 0);
        while (stepsLeft_ > 0) body += step(dice_.pick(areas_), 100);
        body += logged("@list $l_ $d_ $s_ $i_ $x_ $y_");
        return dice_.chance(30) ? body : fmt::format("@proc p{0} {{}} {{\n{1}}}\np{0}\n", nextId(), body);
    }

private:
    std::string step(std::string_view symbol, std::size_t percentLogged) {
        --stepsLeft_;
        return stepsOf(symbol, percentLogged);
    }

    std::optional<std::string> ownSymbol(std::string_view symbol) override {
        if (symbol != "body") return std::nullopt;
        ++depth_;
        std::string text = "\n" + step("mark", 100);
        if (depth_ < kDeepestBlock && dice_.chance(40)) text += step("controlStep", 40);
        if (dice_.chance(45)) text += step("leave", 0);
        --depth_;
        return text;
    }

    std::vector<std::string_view> areas_;
    int stepsLeft_;
    int depth_ = 0;
};

}  // namespace

std::string writeValueProgram(const Dialect& dialect, std::uint64_t seed, int steps) {
    return ValueWriter(dialect, seed, steps).program();
}

}  // namespace tclconform
