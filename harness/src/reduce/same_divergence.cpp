#include "reduce/same_divergence.h"

#include <algorithm>
#include <iterator>

#include "diff/highlight.h"
#include "support/text.h"

namespace tclconform {
namespace {

using SortedWords = std::vector<std::string_view>;

// Spaces and braces come and go with the shape of a list.
SortedWords sortedWords(std::string_view text) {
    SortedWords words = splitWords(text);
    std::erase_if(words, [](std::string_view word) { return word.find_first_of(" \t\n{}") == 0; });
    std::sort(words.begin(), words.end());
    return words;
}

// Counting words, unlike aligning them, gives the same answer whatever stands around the difference.
SortedWords wordsOnlyIn(std::string_view text, std::string_view other) {
    const SortedWords own = sortedWords(text);
    const SortedWords others = sortedWords(other);
    SortedWords only;
    std::set_difference(own.begin(), own.end(), others.begin(), others.end(), std::back_inserter(only));
    return only;
}

bool keepsSomeOf(const SortedWords& before, const SortedWords& after) {
    return before.empty() == after.empty() &&
           std::includes(before.begin(), before.end(), after.begin(), after.end());
}

bool differsAsBefore(const Case& original, const Case& candidate, std::string Observation::*field) {
    const std::string& oldWanted = *original.reference.*field;
    const std::string& oldGot = *original.subject.*field;
    const std::string& wanted = *candidate.reference.*field;
    const std::string& got = *candidate.subject.*field;
    return wanted != got && keepsSomeOf(wordsOnlyIn(oldWanted, oldGot), wordsOnlyIn(wanted, got)) &&
           keepsSomeOf(wordsOnlyIn(oldGot, oldWanted), wordsOnlyIn(got, wanted));
}

bool endsAsBefore(const Observation& before, const Observation& after) {
    if (before.status != after.status || before.code != after.code) return false;
    // After its first line, the account of a crash has whatever the engine printed.
    if (before.status == Status::Crash) return firstLineOf(before.detail) == firstLineOf(after.detail);
    return before.cleanupError == after.cleanupError &&
           (before.code != kTclError ||
            (before.result == after.result && before.errorCode == after.errorCode));
}

}  // namespace

bool showsSameDivergence(const Case& original, const Case& candidate) {
    if (candidate.verdict != Verdict::Diverge || candidate.kind != original.kind) return false;
    if (!endsAsBefore(*original.reference, *candidate.reference)) return false;
    if (!endsAsBefore(*original.subject, *candidate.subject)) return false;
    switch (*original.kind) {
        case Kind::Result: return differsAsBefore(original, candidate, &Observation::result);
        case Kind::ErrorInfo: return differsAsBefore(original, candidate, &Observation::errorInfo);
        case Kind::Output:
            return differsAsBefore(original, candidate, &Observation::output) ||
                   differsAsBefore(original, candidate, &Observation::errorOutput);
        default: return true;
    }
}

}  // namespace tclconform
