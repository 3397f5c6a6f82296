#include "fuzz/grammar.h"

#include <charconv>
#include <unordered_map>
#include <vector>

#include "support/text.h"

namespace tclconform {
namespace {

struct Rule {
    std::size_t weight = 0;
    std::string_view text;
    TopicSet topics;
};

using Grammar = std::unordered_map<std::string_view, std::vector<Rule>>;

Rule parseRule(std::string_view line) {
    Rule rule;
    const char* end = line.data() + line.size();
    rule.text = trimmed({std::from_chars(line.data(), end, rule.weight).ptr, end});
    rule.topics = TopicSet::usedBy(rule.text);
    return rule;
}

Grammar parseGrammar(std::string_view text) {
    Grammar grammar;
    std::string_view symbol;
    for (const std::string_view line : splitText(text, "\n")) {
        if (line.empty() || line.starts_with('#')) continue;
        if (line.starts_with(' ')) {
            grammar[symbol].push_back(parseRule(trimmed(line)));
        } else {
            symbol = line.substr(0, line.find(':'));
        }
    }
    return grammar;
}

}  // namespace

std::string_view chooseRule(std::string_view symbol, TopicSet without, Dice& dice) {
    static const Grammar grammar = parseGrammar(grammarRules());
    const std::vector<Rule>& rules = grammar.at(symbol);
    const auto weightOf = [&](const Rule& rule) { return rule.topics.overlaps(without) ? 0 : rule.weight; };
    std::size_t total = 0;
    for (const Rule& rule : rules) total += weightOf(rule);
    if (total == 0) return {};
    auto rule = rules.begin();
    for (std::size_t roll = dice.below(total); roll >= weightOf(*rule); ++rule) roll -= weightOf(*rule);
    return rule->text;
}

}  // namespace tclconform
