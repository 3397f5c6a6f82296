// parray, and the commands that find the edges of words.
#include <algorithm>

#include "commands/regexp/regexp.h"
#include "scope/access.h"
#include "shell/library/library.h"
#include "value/index.h"
#include "value/unicode.h"

namespace feather::shell {
namespace {

Outcome printArray(Interp& interp, Args args) {
    const Value& array = args[1];
    if (!TRY(toBool(TRY(invoke(interp, {"::tcl::array::exists", array})))))
        return error(cat('"', array, "\" isn't an array"));
    const List found = TRY(toList(TRY(invoke(interp, {"::tcl::array::names", array, args[2]}))));
    std::vector<Value> keys(found.begin(), found.end());
    std::ranges::sort(keys, {}, [](const Value& key) { return key.str(); });
    size_t width = 0;
    for (const Value& key : keys) width = std::max(width, characterCount(key));
    for (const Value& key : keys) {
        const Value value = TRY(readVariable(interp, {array, key}));
        const std::string padding(width - characterCount(key), ' ');
        TRY(invoke(interp, {"::puts", "stdout", cat(array, '(', key, ')', padding, " = ", value)}));
    }
    return {};
}

enum class WordEdge : uint8_t { Start, End, Either };

// An edge is named by the position of the character after it.
class WordEdges {
public:
    WordEdges(Interp& interp, const Value& text)
        : interp_(interp),
          text_(text),
          inside_(setting("::tcl_wordchars", "\\w")),
          outside_(setting("::tcl_nonwordchars", "\\W")) {}

    int64_t size() const { return static_cast<int64_t>(characterCount(text_)); }

    Result<bool> isInside(int64_t position) { return matches(position, inside_); }

    Result<bool> has(WordEdge edge, int64_t position) {
        if (edge != WordEdge::End && TRY(matches(position - 1, outside_)) && TRY(isInside(position)))
            return true;
        return edge != WordEdge::Start && TRY(isInside(position - 1)) && TRY(matches(position, outside_));
    }

private:
    Value setting(const Value& name, const Value& fallback) {
        if (Value chosen = globalOrNone(interp_, name); chosen.exists()) return chosen;
        static_cast<void>(writeVariable(interp_, name, fallback));
        return fallback;
    }

    Result<bool> matches(int64_t position, const Value& pattern) {
        return matchesRegexp(interp_, characterRange(text_, position, 1), pattern);
    }

    Interp& interp_;
    const Value& text_;
    Value inside_;
    Value outside_;
};

Result<int64_t> toWordPosition(const Value& index, int64_t size) {
    return index.isEmpty() ? -1 : std::clamp<int64_t>(TRY(toIndex(index, size - 1)), -1, size);
}

template <WordEdge kEdge>
Outcome nextWordEdge(Interp& interp, Args args) {
    WordEdges edges(interp, args[1]);
    // As for `regexp -start`, "end" lies past the last character.
    const int64_t start = std::max<int64_t>(TRY(toWordPosition(args[2], edges.size() + 1)), 0);
    for (int64_t position = start + 1; position < edges.size(); ++position) {
        if (TRY(edges.has(kEdge, position))) return position;
    }
    return -1;
}

Outcome previousWordEdge(Interp& interp, Args args) {
    WordEdges edges(interp, args[1]);
    const int64_t start = std::min(TRY(toWordPosition(args[2], edges.size())), edges.size() - 1);
    for (int64_t position = start; position > 0; --position) {
        if (TRY(edges.has(WordEdge::Either, position))) return position;
    }
    return -1;
}

Outcome previousWordStart(Interp& interp, Args args) {
    WordEdges edges(interp, args[1]);
    for (int64_t position = TRY(toWordPosition(args[2], edges.size())) - 1; position >= 0; --position) {
        if (TRY(edges.isInside(position)) && (position == 0 || !TRY(edges.isInside(position - 1))))
            return position;
    }
    return -1;
}

constexpr LibraryCommand kTextHelperCommands[] = {
    {"parray", "a {pattern *}", printArray},
    {"tcl_endOfWord", "str start", nextWordEdge<WordEdge::End>},
    {"tcl_startOfNextWord", "str start", nextWordEdge<WordEdge::Start>},
    {"tcl_startOfPreviousWord", "str start", previousWordStart},
    {"tcl_wordBreakAfter", "str start", nextWordEdge<WordEdge::Either>},
    {"tcl_wordBreakBefore", "str start", previousWordEdge},
};

}  // namespace

LibraryCommands textHelperCommands() {
    return kTextHelperCommands;
}

}  // namespace feather::shell
