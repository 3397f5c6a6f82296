#include "fuzz/grammar.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <filesystem>
#include <set>

#include "fuzz/program.h"
#include "os/bundle.h"
#include "support/error.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

GrammarRule parseRule(std::string_view line) {
    GrammarRule rule;
    const char* end = line.data() + line.size();
    rule.text = trimmed({std::from_chars(line.data(), end, rule.weight).ptr, end});
    rule.topics = TopicSet::usedBy(rule.text);
    rule.needs = needsOfProgram(rule.text);
    return rule;
}

bool isSymbolCharacter(char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("=:!?^").find(c) != std::string_view::npos;
}

}  // namespace

std::optional<SymbolUse> firstSymbolIn(std::string_view text) {
    constexpr std::string_view kAsSteps = "steps:";
    for (std::size_t open = text.find('<'); open != std::string_view::npos; open = text.find('<', open + 1)) {
        const std::size_t close =
            std::find_if_not(text.begin() + open + 1, text.end(), isSymbolCharacter) - text.begin();
        if (close == text.size() || text[close] != '>' ||
            std::isalpha(static_cast<unsigned char>(text[open + 1])) == 0)
            continue;
        SymbolUse use{open, close + 1, text.substr(open + 1, close - open - 1)};
        if (use.symbol.starts_with(kAsSteps)) {
            use.asSteps = true;
            use.symbol.remove_prefix(kAsSteps.size());
        } else if (use.symbol.size() > 2 && use.symbol[1] == '=') {
            use.binding = use.symbol.front();
            use.symbol.remove_prefix(2);
        }
        return use;
    }
    return std::nullopt;
}

Grammar::Grammar() {
    std::map<std::string, std::string> probes;
    for (const auto& entry : std::filesystem::directory_iterator(bundledPath("fuzz"))) {
        if (entry.path().extension() == ".grammar") read(readTextFile(entry.path()), probes);
    }
    for (const auto& [symbol, probe] : probes) {
        for (GrammarRule& rule : rules_[symbol]) {
            rule.probe = withoutMarks(simplestExpansion(probe, rule.text), "");
            rule.label = probe.find("<it>") == std::string::npos ? symbol : rule.probe;
        }
    }
}

void Grammar::read(std::string_view text, std::map<std::string, std::string>& probes) {
    std::string symbol;
    for (const std::string_view line : splitText(text, "\n")) {
        if (line.empty() || line.starts_with('#')) continue;
        if (line.starts_with(' ')) {
            rules_[symbol].push_back(parseRule(trimmed(line)));
            continue;
        }
        symbol = line.substr(0, line.find(':'));
        if (rules_.contains(symbol)) throw Error(fmt::format("the grammar defines <{}> twice", symbol));
        const std::string_view probe = trimmed(line.substr(std::min(symbol.size() + 1, line.size())));
        if (!probe.empty()) probes[symbol] = probe;
    }
}

const std::vector<GrammarRule>& Grammar::rulesOf(std::string_view symbol) const {
    const auto found = rules_.find(symbol);
    if (found == rules_.end()) throw Error(fmt::format("the grammar does not define <{}>", symbol));
    return found->second;
}

std::string Grammar::simplestExpansion(std::string_view text, std::string_view it) const {
    std::string expansion;
    while (const std::optional<SymbolUse> use = firstSymbolIn(text)) {
        expansion += text.substr(0, use->start);
        if (use->symbol == "it") {
            expansion += simplestExpansion(it, "");
        } else if (rules_.contains(use->symbol)) {
            expansion += simplestExpansion(simplest(use->symbol), "");
        } else {
            expansion += use->symbol == "n" ? "1" : "";
        }
        text.remove_prefix(use->end);
    }
    return expansion.append(text);
}

void Grammar::forEachRule(const std::function<void(const GrammarRule&)>& visit) const {
    for (const auto& entry : rules_) std::for_each(entry.second.begin(), entry.second.end(), visit);
}

void Grammar::removeRules(const std::function<bool(const GrammarRule&)>& unwanted) {
    std::set<std::string_view> emptied;
    const auto isDeadEnd = [&](const GrammarRule& rule) {
        std::string_view text = rule.text;
        while (const std::optional<SymbolUse> use = firstSymbolIn(text)) {
            if (emptied.contains(use->symbol)) return true;
            text.remove_prefix(use->end);
        }
        return false;
    };
    for (auto& entry : rules_) std::erase_if(entry.second, unwanted);
    for (bool changed = true; changed;) {
        changed = false;
        for (auto& [symbol, rules] : rules_) {
            if (!emptied.empty()) std::erase_if(rules, isDeadEnd);
            if (rules.empty()) changed |= emptied.insert(symbol).second;
        }
    }
}

std::string_view Grammar::choose(std::string_view symbol, TopicSet without, Dice& dice) const {
    const std::vector<GrammarRule>& rules = rulesOf(symbol);
    const auto weightOf = [&](const GrammarRule& rule) {
        return rule.topics.overlaps(without) ? 0 : rule.weight;
    };
    std::size_t total = 0;
    for (const GrammarRule& rule : rules) total += weightOf(rule);
    if (total == 0) return {};
    auto rule = rules.begin();
    for (std::size_t roll = dice.below(total); roll >= weightOf(*rule); ++rule) roll -= weightOf(*rule);
    return rule->text;
}

std::string_view Grammar::simplest(std::string_view symbol) const {
    const std::vector<GrammarRule>& rules = rulesOf(symbol);
    return rules.empty() ? std::string_view() : rules.front().text;
}

}  // namespace tclconform
