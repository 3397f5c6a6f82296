#include <algorithm>

#include "commands/list/commands.h"
#include "commands/list/ordering.h"
#include "commands/regexp/regexp.h"
#include "value/alarm.h"
#include "value/glob.h"
#include "value/keyword.h"
#include "value/number.h"
#include "value/text_equality.h"
#include "value/text_search.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

enum class SearchStyle : uint8_t { Exact, Glob, Regexp, Sorted };

struct SearchOptions {
    SearchStyle style = SearchStyle::Glob;
    Collation collation = Collation::Ascii;
    KeySelector selector{"LSEARCH"};
    Value start = Value::none();
    bool ignoresCase = false;
    bool isDecreasing = false;
    bool isNegated = false;
    bool bisects = false;
    bool findsAll = false;
    bool givesElements = false;
    bool givesSubindices = false;
};

Status readSearchOptions(Args args, SearchOptions& options) {
    // clang-format off
    enum class Option { All, Ascii, Bisect, Decreasing, Dictionary, Exact, Glob, Increasing, Index, Inline,
                        Integer, NoCase, Not, Real, Regexp, Sorted, Start, Stride, Subindices };
    static constexpr std::string_view kOptions[] = {
        "-all", "-ascii", "-bisect", "-decreasing", "-dictionary", "-exact", "-glob", "-increasing", "-index",
        "-inline", "-integer", "-nocase", "-not", "-real", "-regexp", "-sorted", "-start", "-stride",
        "-subindices"};
    for (size_t i = 1; i < args.size(); ++i) {
        switch (TRY(toEnum<Option>(args[i], kOptions))) {
            case Option::Exact: options.style = SearchStyle::Exact; break;
            case Option::Glob: options.style = SearchStyle::Glob; break;
            case Option::Regexp: options.style = SearchStyle::Regexp; break;
            case Option::Bisect: options.bisects = true; [[fallthrough]];
            case Option::Sorted: options.style = SearchStyle::Sorted; break;
            case Option::Ascii: options.collation = Collation::Ascii; break;
            case Option::Dictionary: options.collation = Collation::Dictionary; break;
            case Option::Integer: options.collation = Collation::Integer; break;
            case Option::Real: options.collation = Collation::Real; break;
            case Option::Decreasing: options.isDecreasing = true; break;
            case Option::Increasing: options.isDecreasing = false; break;
            case Option::All: options.findsAll = true; break;
            case Option::Inline: options.givesElements = true; break;
            case Option::NoCase: options.ignoresCase = true; break;
            case Option::Not: options.isNegated = true; break;
            case Option::Subindices: options.givesSubindices = true; break;
            case Option::Index: TRY(options.selector.readIndexOption(args, i)); break;
            case Option::Stride: TRY(options.selector.readStrideOption(args, i, 1)); break;
            case Option::Start:
                if (++i == args.size()) return error("missing starting index", {"TCL", "ARGUMENT", "MISSING"});
                options.start = args[i];
                break;
        }
    }
    // clang-format on
    return {};
}

Status checkSearchOptions(const SearchOptions& options) {
    const char* conflict = nullptr;
    if (options.givesSubindices && options.selector.path().empty()) {
        conflict = "-subindices cannot be used without -index option";
    } else if (options.bisects && (options.findsAll || options.isNegated)) {
        conflict = "-bisect is not compatible with -all or -not";
    }
    if (conflict == nullptr) return {};
    return error(conflict, {"TCL", "OPERATION", "LSEARCH", "BAD_OPTION_MIX"});
}

class Search {
public:
    Search(Interp& interp, const SearchOptions& options, const List& list, const Value& pattern)
        : interp_(interp),
          options_(options),
          list_(list),
          pattern_(pattern),
          text_(pattern.str(buffer_)),
          stride_(static_cast<int64_t>(options.selector.stride())) {}

    // `start` is the position of a record.
    Outcome run(int64_t start) {
        if (options_.style == SearchStyle::Regexp) return scanByRegexp(start);
        const bool isGlob = options_.style == SearchStyle::Glob;
        if (isGlob && (options_.ignoresCase || !isLiteralGlob(text_))) {
            return scan(start, [&](const Value& key) {
                TextBuffer buffer;
                // A double keeps its text for the next search.
                return matchesGlob(key.isSmallDouble() ? key.str() : key.str(buffer), text_,
                                   options_.ignoresCase);
            });
        }
        if (!isGlob) TRY(readNumericPattern());
        if (options_.style == SearchStyle::Sorted && !options_.findsAll && !options_.isNegated) {
            return describe(TRY(bisect(start)));
        }
        if (isGlob || (options_.collation == Collation::Ascii && !options_.ignoresCase)) {
            return scan(start, TextEquality(text_));
        }
        return scan(start, [&](const Value& key) -> Result<bool> { return TRY(comparePatternTo(key)) == 0; });
    }

private:
    Outcome scanByRegexp(int64_t start) {
        const std::string plain = TRY(plainTextOfRegexp(interp_, pattern_, options_.ignoresCase));
        if (plain.empty() || !takesFastPaths()) {
            return scan(start, [&](const Value& key) {
                static_cast<void>(key.str());  // a number keeps its text for the next search
                return matchesRegexp(interp_, key, pattern_, options_.ignoresCase);
            });
        }
        return scan(start, [&](const Value& key) {
            constexpr size_t kShort = 32;
            TextBuffer buffer;
            const std::string_view text = key.str(buffer);
            if (text.size() > kShort) return findBytes(text, plain) != std::string_view::npos;
            return std::search(text.begin(), text.end(), plain.begin(), plain.end()) != text.end();
        });
    }

    Status readNumericPattern() {
        if (options_.collation == Collation::Integer) integer_ = TRY(toInt(pattern_));
        if (options_.collation == Collation::Real) real_ = TRY(toDouble(pattern_));
        return {};
    }

    Result<int> comparePatternTo(const Value& key) const {
        if (options_.collation == Collation::Integer) return threeWay(integer_, TRY(toInt(key)));
        if (options_.collation == Collation::Real) return threeWay(real_, TRY(toDouble(key)));
        TextBuffer buffer;
        if (options_.collation == Collation::Dictionary) return compareAsInDictionary(text_, key.str(buffer));
        return compareText(text_, key.str(buffer), options_.ignoresCase);
    }

    // `matches(key)` gives a bool or a Result<bool>.
    template <class Matches>
    Outcome scan(int64_t start, Matches matches) const {
        const KeySelector& selector = options_.selector;
        const bool isKeyNested = !selector.path().empty();
        std::optional<ListBuilder> found;
        constexpr unsigned kRecordsBetweenPolls = 32;
        unsigned tried = 0;
        for (int64_t first = start; first < std::ssize(list_); first += stride_) {
            if (++tried % kRecordsBetweenPolls == 0) pollLimits();
            const bool isMatch = isKeyNested
                                     ? TRY(Result<bool>(matches(TRY(selector.keyAt(list_, first)))))
                                     : TRY(Result<bool>(matches(list_[first + selector.keyOffset()])));
            if (isMatch == options_.isNegated) continue;
            if (!options_.findsAll) return describe(first);
            if (!found) found.emplace();
            if (options_.givesElements && !options_.givesSubindices) {
                found->append(list_.items().subspan(first, stride_));
            } else {
                found->push(TRY(describe(first)));
            }
        }
        if (!options_.findsAll) return describe(-1);
        return found ? found->finish() : Value();
    }

    // The first record that equals the pattern; with -bisect, the last that does not come after it.
    Result<int64_t> bisect(int64_t start) const {
        int64_t before = start / stride_ - 1;
        int64_t after = std::ssize(list_) / stride_;
        int64_t found = -1;
        while (before + 1 < after) {
            const int64_t middle = (before + after) / 2;
            const int order = TRY(comparePatternTo(TRY(options_.selector.keyAt(list_, middle * stride_))));
            if (order == 0) found = middle * stride_;
            const bool liesBeyond = order == 0 ? options_.bisects : (order > 0) != options_.isDecreasing;
            (liesBeyond ? before : after) = middle;
        }
        return options_.bisects && found < 0 ? before * stride_ : found;
    }

    // What the options ask to be told about the record at `first`, which is negative if none was found.
    Outcome describe(int64_t first) const {
        const KeySelector& selector = options_.selector;
        if (options_.givesElements) {
            if (first < 0) return {};
            if (options_.givesSubindices) return selector.keyAt(list_, first);
            return stride_ == 1 ? list_[first] : list_.range(first, stride_);
        }
        if (!options_.givesSubindices) return first;
        ListBuilder path;
        path.push(first + static_cast<int64_t>(selector.keyOffset()));
        // Tcl 9 takes "end" here to be the length of the outer list.
        for (const Index index : selector.path()) path.push(index.resolve(std::ssize(list_)));
        return path.finish();
    }

    Interp& interp_;
    const SearchOptions& options_;
    const List& list_;
    const Value& pattern_;
    TextBuffer buffer_{};
    std::string_view text_;
    int64_t stride_;
    int64_t integer_ = 0;
    double real_ = 0;
};

}  // namespace

Outcome lsearchCommand(Interp& interp, Args args) {
    SearchOptions options;
    TRY(readSearchOptions(args.first(args.size() - 2), options));
    TRY(checkSearchOptions(options));
    const Value& pattern = args.back();
    // A bad pattern is an error even when there is nothing to search.
    if (options.style == SearchStyle::Regexp) TRY(plainTextOfRegexp(interp, pattern, options.ignoresCase));
    const List list = TRY(toList(args[args.size() - 2]));
    TRY(options.selector.fitTo(list));

    int64_t start = 0;
    if (options.start.exists()) {
        start = std::max<int64_t>(TRY(toIndex(options.start, std::ssize(list) - 1)), 0);
        if (start >= std::ssize(list)) return options.findsAll || options.givesElements ? Value() : Value(-1);
        start -= start % static_cast<int64_t>(options.selector.stride());
    }
    return Search(interp, options, list, pattern).run(start);
}

}  // namespace feather::core
