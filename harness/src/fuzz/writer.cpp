#include "fuzz/writer.h"

#include <utility>

#include "support/text.h"

namespace tclconform {
namespace {

constexpr int kDeepestRecursion = 3;

}  // namespace

std::string ProgramWriter::derive(std::string_view symbol) {
    const Grammar& grammar = dialect_.grammar();
    return expand(grammar.choose(symbol, without_, dice_));
}

std::string ProgramWriter::stepsOf(std::string_view symbol, std::size_t percentLogged) {
    // The steps may stand in the middle of a rule that has bindings of its own.
    const std::map<char, std::string> outer = bindings_;
    const std::string commands = derive(symbol);
    bindings_ = outer;
    std::string text;
    for (const std::string_view part : splitText(commands, ";;")) {
        const std::string_view command = trimmed(part);
        if (!command.empty())
            text += dice_.chance(percentLogged) ? logged(command) : std::string(command) + "\n";
    }
    return text;
}

std::string ProgramWriter::expand(std::string_view rule) {
    std::string text;
    int id = 0;
    while (const std::optional<SymbolUse> use = firstSymbolIn(rule)) {
        if (use->symbol == "id" && id == 0) id = nextId();
        text += rule.substr(0, use->start);
        const std::string expansion = use->symbol == "id" ? std::to_string(id) : expansionOf(*use);
        if (use->binding != 0) bindings_[use->binding] = expansion;
        text += expansion;
        rule.remove_prefix(use->end);
    }
    return text.append(rule);
}

std::string ProgramWriter::expansionOf(const SymbolUse& use) {
    const std::string_view symbol = use.symbol;
    if (use.asSteps) return "\n" + stepsOf(symbol, 100);
    if (symbol == "n") return std::to_string(++lastNumber_);
    if (symbol == "space") return " ";
    if (symbol.size() == 1) return bindings_[symbol.front()];
    if (std::optional<std::string> own = ownSymbol(symbol)) return std::move(*own);
    if (!symbol.ends_with("Tree")) return derive(symbol);
    int& depth = depths_[symbol];
    ++depth;
    std::string text =
        depth > kDeepestRecursion ? expand(dialect_.grammar().simplest(symbol)) : derive(symbol);
    --depth;
    return text;
}

}  // namespace tclconform
