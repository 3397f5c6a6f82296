// What programs are made of: named symbols, each with weighted rules. The rules are data, in share/fuzz,
// whose README.md explains their notation. A Writer expands them.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/dice.h"
#include "fuzz/topic.h"
#include "ladder/need.h"

namespace tclconform {

// A symbol in the text of a rule: <symbol>, <B=symbol> or <steps:symbol>.
struct SymbolUse {
    std::size_t start = 0;
    std::size_t end = 0;
    std::string_view symbol;
    char binding = 0;
    bool asSteps = false;
};

std::optional<SymbolUse> firstSymbolIn(std::string_view text);

struct GrammarRule {
    std::size_t weight = 0;
    std::string text;
    TopicSet topics;
    NeedSet needs;
    std::string probe;  // a script that fails on an interpreter that lacks what the rule stands for
    std::string label;  // of the probe, for people
};

class Grammar {
public:
    // Reads the bundled rules. Throws Error.
    Grammar();

    void forEachRule(const std::function<void(const GrammarRule&)>& visit) const;

    // Also removes the rules that can then no longer be expanded.
    void removeRules(const std::function<bool(const GrammarRule&)>& unwanted);

    bool hasRules(std::string_view symbol) const { return !rulesOf(symbol).empty(); }

    // One of the symbol's rules, but none of a topic in `without`. Empty if that leaves no rule.
    std::string_view choose(std::string_view symbol, TopicSet without, Dice& dice) const;

    // The first rule, which is written to be the simplest.
    std::string_view simplest(std::string_view symbol) const;

private:
    void read(std::string_view text, std::map<std::string, std::string>& probes);
    const std::vector<GrammarRule>& rulesOf(std::string_view symbol) const;
    std::string simplestExpansion(std::string_view text, std::string_view it) const;

    std::map<std::string, std::vector<GrammarRule>, std::less<>> rules_;
};

}  // namespace tclconform
