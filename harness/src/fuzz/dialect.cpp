#include "fuzz/dialect.h"

#include <algorithm>
#include <map>
#include <set>

#include "ladder/probe.h"

namespace tclconform {
namespace {

// Mistakes that Tcl has worded alike since 8.5. One that is worded otherwise is a finding; several show an
// interpreter with words of its own.
const std::vector<std::string>& commonMistakes() {
    static const std::vector<std::string> scripts = {"expr {1/0}",  "lindex {a} x", "incr",
                                                     "llength \\{", "set absent",   "expr {1 +}",
                                                     "upvar 9 a b", "proc p"};
    return scripts;
}
constexpr std::ptrdiff_t kMostMistakesWordedOtherwise = 2;

// The scripts that fail on the subject alone.
std::set<std::string> refusedOnlyBy(const Engine& subject, const Engine& reference,
                                    const std::vector<std::string>& scripts, const Limits& limits) {
    std::vector<std::string> suspects;
    const std::vector<std::optional<ProbeReply>> given = tryScripts(subject, scripts, limits);
    for (std::size_t i = 0; i < scripts.size(); ++i) {
        if (given[i] && given[i]->failed) suspects.push_back(scripts[i]);
    }
    std::set<std::string> refused;
    const std::vector<std::optional<ProbeReply>> wanted = tryScripts(reference, suspects, limits);
    for (std::size_t i = 0; i < suspects.size(); ++i) {
        if (wanted[i] && !wanted[i]->failed) refused.insert(suspects[i]);
    }
    return refused;
}

bool meetsAll(const NeedSet& needs, const NeedSet& lacking) {
    return std::all_of(needs.begin(), needs.end(),
                       [&](const std::string& need) { return obstacleTo(need, lacking).empty(); });
}

}  // namespace

Dialect::Dialect(TopicSet without) : without_(without) {
    dropTopics();
}

void Dialect::fitTo(const Engine& subject, const Engine& reference, const Limits& limits) {
    dropLackedNeeds(subject, reference, limits);
    dropLackedForms(subject, reference, limits);
    compareErrors(subject, reference, limits);
    dropTopics();
}

void Dialect::leaveOut(TopicSet topics) {
    without_.add(topics);
    dropTopics();
}

void Dialect::dropTopics() {
    grammar_.removeRules([&](const GrammarRule& rule) { return rule.topics.overlaps(without_); });
    helpers_.showsArrays = helpers_.showsArrays && !without_.touches("@array");
    helpers_.showsLocals = !without_.touches("@uplevel");
}

void Dialect::dropLackedNeeds(const Engine& subject, const Engine& reference, const Limits& limits) {
    const NeedSet toShowArrays = {"array exists", "array get",   "dict get", "dict keys",
                                  "foreach",      "info exists", "lsort"};
    const NeedSet toShowNamespaces = {"foreach", "info vars", "lsort", "namespace children",
                                      "namespace exists"};
    NeedSet needs = toShowArrays;
    needs.insert(toShowNamespaces.begin(), toShowNamespaces.end());
    needs.insert("rename");
    grammar_.forEachRule(
        [&](const GrammarRule& rule) { needs.insert(rule.needs.begin(), rule.needs.end()); });
    lackedNeeds_ = needsLackedOnlyBy(subject, reference, needs, limits);

    grammar_.removeRules([&](const GrammarRule& rule) { return !meetsAll(rule.needs, lackedNeeds_); });
    helpers_.showsArrays = helpers_.showsArrays && meetsAll(toShowArrays, lackedNeeds_);
    helpers_.showsNamespaces = meetsAll(toShowNamespaces, lackedNeeds_);
    helpers_.canBeRemoved = !lackedNeeds_.contains("rename");
    for (const Topic& topic : allTopics()) {
        if (!topic.need.empty() && !obstacleTo(topic.need, lackedNeeds_).empty()) without_.add(topic);
    }
}

void Dialect::dropLackedForms(const Engine& subject, const Engine& reference, const Limits& limits) {
    const std::string keepsOptions = "catch {error x} r o; dict get $o -level";
    std::map<std::string, std::string> labels;
    grammar_.forEachRule([&](const GrammarRule& rule) {
        const std::string_view command = std::string_view(rule.probe).substr(0, rule.probe.find(' '));
        if (!command.empty() && !lackedNeeds_.contains(command)) labels[rule.probe] = rule.label;
    });
    std::vector<std::string> scripts = {keepsOptions};
    for (const auto& entry : labels) scripts.push_back(entry.first);
    const std::set<std::string> refused = refusedOnlyBy(subject, reference, scripts, limits);

    grammar_.removeRules([&](const GrammarRule& rule) { return refused.contains(rule.probe); });
    helpers_.logsOptions = !refused.contains(keepsOptions);
    for (const auto& [probe, label] : labels) {
        if (refused.contains(probe)) lackedForms_.push_back(label);
    }
}

void Dialect::compareErrors(const Engine& subject, const Engine& reference, const Limits& limits) {
    std::vector<std::string> scripts = commonMistakes();
    scripts.emplace_back("catch {expr {1/0}} r o; lindex [dict get $o -errorcode] 0");
    std::vector<std::optional<ProbeReply>> wanted = tryScripts(reference, scripts, limits);
    std::vector<std::optional<ProbeReply>> given = tryScripts(subject, scripts, limits);
    hasErrorCodes_ = wanted.back() == given.back();
    std::ptrdiff_t otherwise = 0;
    for (std::size_t i = 0; i < commonMistakes().size(); ++i) otherwise += wanted[i] != given[i] ? 1 : 0;
    wordsErrorsAlike_ = otherwise <= kMostMistakesWordedOtherwise;
}

}  // namespace tclconform
