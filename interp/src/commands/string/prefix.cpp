// `tcl::prefix`: abbreviations, for scripts that parse their own options.
#include <algorithm>
#include <optional>

#include "commands/builtins.h"
#include "value/alarm.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"
#include "value/unicode.h"
#include "vm/completion.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

Outcome prefixAll(Interp& /*interp*/, Args args) {
    const List table = TRY(toList(args[1]));
    ListBuilder matches;
    for (const Value& entry : table) {
        pollLimits();
        if (entry.str().starts_with(args[2].str())) matches.push(entry);
    }
    return matches.finish();
}

Outcome prefixLongest(Interp& interp, Args args) {
    const List matches = TRY(toList(TRY(prefixAll(interp, args))));
    if (matches.empty()) return {};
    const std::string_view first = matches[0].str();
    size_t length = first.size();
    for (const Value& match : matches) {
        const std::string_view text = match.str();
        length = std::mismatch(first.begin(), first.begin() + length, text.begin(), text.end()).first -
                 first.begin();
    }
    while (length > 0 && length < first.size() && isContinuationByte(first[length])) --length;
    return first.substr(0, length);
}

struct PrefixMatchOptions {
    Abbreviation abbreviation = Abbreviation::Allowed;
    Value noun = "option";
    std::optional<List> errorOptions;
};

Result<PrefixMatchOptions> parsePrefixMatchOptions(Args words) {
    enum class Option : uint8_t { Error, Exact, Message };
    static constexpr std::string_view kOptions[] = {"-error", "-exact", "-message"};
    PrefixMatchOptions options;
    for (size_t i = 0; i < words.size(); ++i) {
        const auto option = TRY(toEnum<Option>(words[i], kOptions));
        if (option == Option::Exact) {
            options.abbreviation = Abbreviation::Refused;
        } else if (++i == words.size()) {
            return error(cat("missing value for ", kOptions[static_cast<size_t>(option)]),
                         {"TCL", "OPERATION", "NOARG"});
        } else if (option == Option::Message) {
            options.noun = words[i];
        } else {
            options.errorOptions = TRY(toList(words[i]));
            if (options.errorOptions->size() % 2 == 0) continue;
            return error("error options must have an even number of elements",
                         {"TCL", "VALUE", "DICTIONARY"});
        }
    }
    return options;
}

// Null where it takes the whole table to word an error.
const Value* soleMatch(const List& table, std::string_view word, bool mayAbbreviate) {
    if (word.empty()) return nullptr;
    const Value* found = nullptr;
    size_t count = 0;
    for (const Value& entry : table) {
        const std::string_view text = entry.str();
        if (text.size() < word.size() || text[word.size() - 1] != word.back()) continue;
        pollLimits();
        if (!text.starts_with(word)) continue;
        if (text.size() == word.size()) return &entry;
        found = &entry;
        ++count;
    }
    return mayAbbreviate && count == 1 ? found : nullptr;
}

Outcome prefixMatch(Interp& interp, Args args) {
    const PrefixMatchOptions options = TRY(parsePrefixMatchOptions(args.subspan(1, args.size() - 3)));
    const List table = TRY(toList(args[args.size() - 2]));
    const bool mayAbbreviate = options.abbreviation == Abbreviation::Allowed;
    if (const Value* entry = takesFastPaths() ? soleMatch(table, args.back().str(), mayAbbreviate) : nullptr)
        return *entry;
    std::vector<std::string_view> keywords;
    for (const Value& entry : table) {
        // Tcl's message leaves out an empty entry, unless it is the last.
        if (!entry.isEmpty() || args.back().isEmpty() || &entry == table.end() - 1) {
            keywords.push_back(entry.str());
        }
    }
    Result<size_t> found = toKeyword(args.back(), keywords, options.noun.str(), options.abbreviation);
    if (found.ok()) return keywords[*found];
    if (!options.errorOptions) return found.takeFailure();
    if (options.errorOptions->empty()) return {};

    ListBuilder returnOptions;
    returnOptions.append(options.errorOptions->items());
    returnOptions.push("-code");
    returnOptions.push("error");
    return makeReturn(interp, returnOptions.items(), found.abrupt().value);
}

constexpr Builtin kPrefixCommands[] = {
    {"all", 2, 2, "table string", prefixAll},
    {"longest", 2, 2, "table string", prefixLongest},
    {"match", 2, kAnyCount, "?options? table string", prefixMatch},
};

}  // namespace

void definePrefixCommands(Interp& interp) {
    defineNamespaceEnsemble(interp, "::tcl::prefix", kPrefixCommands);
    ensureNamespace(interp, "::tcl", interp.globalNamespace()).exportPatterns.emplace_back("prefix");
}

}  // namespace feather::core
