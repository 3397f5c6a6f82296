// Compiled patterns, and searches with them.
//
// A pattern is parsed into a tree (parser.h) and translated for PCRE2 (backtracker.h), which does the
// searching. Where PCRE2 cannot be proved to choose the match that Tcl would (agreement.h), automata go
// over the text that it matched and make Tcl's choice (referee.h); they also take over a search in which
// backtracking runs away. A pattern that is plain text needs neither.
#pragma once

#include "commands/regexp/backtracker.h"
#include "commands/regexp/referee.h"
#include "vm/interp.h"

namespace feather::core::regexp {

class Regexp final : public RepOf<Regexp> {
public:
    // Remembered by the value, and for a while by the interpreter, for patterns that scripts put together.
    static Result<Ref<Regexp>> of(Interp& interp, const Value& source, Options options);

    explicit Regexp(Options options) : options_(options) {}

    const Pattern& pattern() const { return pattern_; }
    // Fills in as many spans as there are. `hasRunAway` carries over between searches of one text.
    bool search(const Subject& subject, Spans spans, bool& hasRunAway);
    // The one text that it matches, if it is so simple; otherwise empty.
    std::string_view plainText() const { return plainText_; }

private:
    struct Translation {
        Backtracker backtracker;
        bool needsReferee;
    };

    Translation& translationFor(const Subject& subject);
    Referee& referee();
    bool askReferee(const Subject& subject, size_t start, bool isLikelyStart, Spans spans);

    Options options_;
    Pattern pattern_;
    std::string plainText_;
    // Backtracking is at its worst where nothing matches, so from then on the automaton is asked that first.
    bool hasEverRunAway_ = false;
    MemoryCharge charge_;
    std::array<std::optional<Translation>, 2> translations_;  // for any text, and for ASCII
    std::unique_ptr<Referee> referee_;
};

// Searches one text, once or many times. Offsets are in bytes of text().
class Matcher {
public:
    // It finds the first `spanCount` of the whole match and its groups; the fewer, the faster.
    Matcher(Ref<Regexp> regexp, const Value& text, size_t spanCount);

    // `mayStartLine` is false to keep ^ from matching at `offset` whatever comes before it.
    Result<bool> find(size_t offset, bool mayStartLine = true);

    const Value& text() const { return text_; }
    size_t spanCount() const { return spans_.size(); }
    // A span beyond the count is unset.
    Span span(size_t number) const { return number < spans_.size() ? spans_[number] : Span{}; }
    std::string_view matched(size_t number) const;

private:
    Ref<Regexp> regexp_;
    Value text_;
    PooledVector<Span> spans_;
    bool hasRunAway_ = false;
};

inline constexpr size_t kAllSpans = SIZE_MAX;

}  // namespace feather::core::regexp
