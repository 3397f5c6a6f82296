#include "commands/regexp/backtracker.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <chrono>

#include "commands/regexp/pcre_classes.h"
#include "value/alarm.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

class PcreWriter {
public:
    PcreWriter(bool isForAscii, bool ignoresCase) : isForAscii_(isForAscii), ignoresCase_(ignoresCase) {}

    void write(const Node& node) {
        checkStack();
        switch (node.kind) {
            case Node::Kind::Set: return writeSet(node.set);
            case Node::Kind::Assertion: return writeAssertion(node.assertion);
            case Node::Kind::Lookahead: return writeLookahead(node);
            case Node::Kind::Backreference: return writeBackreference(node.group);
            case Node::Kind::Repeat: return writeRepeat(node);
            case Node::Kind::Group:
                if (!isInLookahead_) groupNumbers.push_back(node.group);
                return writeEnclosed(isInLookahead_ ? "(?:" : "(", node.child());
            case Node::Kind::Choice: return writeEnclosed("(?:", node);
            case Node::Kind::Sequence:
                for (const Node* part : node.children) write(*part);
        }
    }

    std::string source;
    std::vector<size_t> groupNumbers = {0};

private:
    void writeEnclosed(std::string_view opener, const Node& body) {
        source += opener;
        if (body.kind != Node::Kind::Choice) {
            write(body);
        } else {
            for (const Node* branch : body.children) {
                if (branch != body.children.front()) source += '|';
                write(*branch);
            }
        }
        source += ')';
    }

    void writeLookahead(const Node& node) {
        const bool wasInLookahead = std::exchange(isInLookahead_, true);
        // Not (?=, because PCRE2 10.42 thinks that (?=a)b?a needs two characters.
        writeEnclosed(node.isNegated ? "(?!" : "(?!(?!", node.child());
        if (!node.isNegated) source += ')';
        isInLookahead_ = wasInLookahead;
    }

    void writeBackreference(size_t group) {
        const auto found = std::find(groupNumbers.begin(), groupNumbers.end(), group);
        if (found == groupNumbers.end()) {
            source += "(?!)";
        } else {
            source += cat(ignoresCase_ ? "(?i:" : "(?:", "\\g{", found - groupNumbers.begin(), "})");
        }
    }

    void writeRepeat(const Node& node) {
        if (node.child().kind == Node::Kind::Set || node.child().kind == Node::Kind::Group) {
            write(node.child());
        } else {
            writeEnclosed("(?:", node.child());
        }
        source +=
            cat('{', node.min, ',', node.max == kUnbounded ? "" : cat(node.max), node.isLazy ? "}?" : "}");
    }

    void writeAssertion(Assertion assertion) {
        // \w and \b know only ASCII, unless they are told of Unicode; and then they differ from Tcl's.
        const std::string word = isForAscii_ || assertion < Assertion::WordStart
                                     ? "\\w"
                                     : cat("[0-9A-Z_a-z", pcreMembersOf(CharacterClass::Word), ']');
        const std::string wordStart = cat("(?<!", word, ")(?=", word, ')');
        const std::string wordEnd = cat("(?<=", word, ")(?!", word, ')');
        switch (assertion) {
            case Assertion::TextStart: source += "\\A"; break;
            case Assertion::Start: source += '^'; break;
            case Assertion::LineStart: source += "(?m:^)"; break;
            case Assertion::End: source += "\\z"; break;
            case Assertion::LineEnd: source += "(?m:$)"; break;
            case Assertion::WordStart: source += wordStart; break;
            case Assertion::WordEnd: source += wordEnd; break;
            case Assertion::WordEdge:
                source += isForAscii_ ? "\\b" : cat("(?:", wordStart, '|', wordEnd, ')');
                break;
            case Assertion::NotWordEdge:
                source += isForAscii_ ? "\\B" : cat("(?!", wordStart, '|', wordEnd, ')');
        }
    }

    void writeAsciiMembers(const AsciiSet& members) {
        for (char32_t next = 0; next < members.size(); ++next) {
            if (!members[next]) continue;
            const char32_t first = next;
            while (next + 1 < members.size() && members[next + 1]) ++next;
            appendPcreRange(source, {first, next});
        }
    }

    void writeWideMembers(const CharacterSet& set) {
        for (const CharacterSet::Range range : set.wideRanges()) appendPcreRange(source, range);
        for (const CharacterClass characterClass : set.wideClasses()) source += pcreMembersOf(characterClass);
    }

    void writeSet(const CharacterSet& set) {
        const size_t start = source.size();
        source += set.isNegated() ? "[^" : "[";
        const size_t firstMember = source.size();
        writeAsciiMembers(set.isNegated() ? ~set.asciiMembers() : set.asciiMembers());
        if (!isForAscii_) writeWideMembers(set);
        if (source.size() > firstMember) {
            source += ']';
        } else {
            source.replace(start, std::string::npos, set.isNegated() ? "." : "[^\\s\\S]");
        }
    }

    bool isForAscii_;
    bool ignoresCase_;
    bool isInLookahead_ = false;
};

template <class T>
T* allocated(T* block) {
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

pcre2_code* compileForPcre(std::string_view source, bool isForAscii) {
    const std::unique_ptr<pcre2_compile_context, void (*)(pcre2_compile_context*)> context(
        allocated(pcre2_compile_context_create(nullptr)), pcre2_compile_context_free);
    pcre2_set_newline(context.get(), PCRE2_NEWLINE_LF);
    pcre2_set_compile_extra_options(context.get(), PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    const uint32_t options =
        PCRE2_DOTALL | PCRE2_ALT_CIRCUMFLEX | PCRE2_USE_OFFSET_LIMIT | (isForAscii ? 0 : PCRE2_UTF);
    int fault = 0;
    size_t faultOffset = 0;
    return pcre2_compile(reinterpret_cast<PCRE2_SPTR>(source.data()), source.size(), options, &fault,
                         &faultOffset, context.get());
}

}  // namespace

Backtracker::Backtracker(const Pattern& pattern, bool isForAscii)
    : hasBackreferences_(pattern.root->hasBackreferences),
      code_(nullptr, pcre2_code_free),
      limits_(allocated(pcre2_match_context_create(nullptr)), pcre2_match_context_free),
      found_(nullptr, pcre2_match_data_free) {
    PcreWriter writer(isForAscii, pattern.ignoresCase);
    writer.write(*pattern.root);
    groupNumbers_ = std::move(writer.groupNumbers);
    code_.reset(compileForPcre(writer.source, isForAscii));
    found_.reset(allocated(pcre2_match_data_create(groupNumbers_.size(), nullptr)));
    constexpr uint32_t kModestKibibytes = 1024;
    pcre2_set_heap_limit(limits_.get(), kModestKibibytes);
    uint32_t options = 0;
    if (code_) pcre2_pattern_info(code_.get(), PCRE2_INFO_ALLOPTIONS, &options);
    isAnchored_ = (options & PCRE2_ANCHORED) != 0;
}

// Machine code takes as long to make as a few searches of short text do.
void Backtracker::considerMachineCode(size_t textSize) {
    constexpr size_t kWorthwhileBytes = 1024;
    constexpr size_t kBytesForEachSearch = 128;
    if (workDone_ >= kWorthwhileBytes) return;
    workDone_ += textSize + kBytesForEachSearch;
    hasMachineCode_ =
        workDone_ >= kWorthwhileBytes && pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE) == 0;
}

// Tries the starting places from `first` to `last`.
int Backtracker::runWindow(const Subject& subject, size_t first, size_t last) {
    const auto* text = reinterpret_cast<PCRE2_SPTR>(subject.text.data());
    // The check would refuse surrogates, and take time for all the text at each search.
    const uint32_t options = PCRE2_NO_UTF_CHECK | (subject.startsLine ? 0 : PCRE2_NOTBOL);
    pcre2_set_offset_limit(limits_.get(), last);
    return (hasMachineCode_ ? pcre2_jit_match : pcre2_match)(code_.get(), text, subject.text.size(), first,
                                                             options, found_.get(), limits_.get());
}

// PCRE2 cannot be stopped, and each starting place may cost it the whole text. So it is given a long text
// in windows of starting places, and dismissed if a window takes long.
int Backtracker::run(const Subject& subject) {
    using Clock = std::chrono::steady_clock;
    constexpr size_t kShortText = 2048;
    constexpr size_t kWidestWindow = 8192;
    constexpr std::chrono::milliseconds kPatience{20};
    const size_t size = subject.text.size();
    // The automata that take over are quick, but not with back-references.
    const size_t patience = hasBackreferences_ ? 10'000 : std::min<size_t>(100 + 4 * size, 10'000);
    pcre2_set_match_limit(limits_.get(), std::min<size_t>(patience + 2 * size, UINT32_MAX));
    considerMachineCode(size);
    if (size <= kShortText || isAnchored_) return runWindow(subject, 0, PCRE2_UNSET);

    Clock::time_point start;
    size_t width = std::clamp<size_t>(50'000'000 / size, 32, kShortText);
    for (size_t first = 0;; width = std::min(2 * width, kWidestWindow)) {
        size_t last = std::min(first + width, size);
        while (last < size && isContinuationByte(subject.text[last])) ++last;
        const int status = runWindow(subject, first, last);
        if (status != PCRE2_ERROR_NOMATCH || last == size) return status;
        pollLimits();
        const Clock::time_point now = Clock::now();
        if (first != 0 && now - start > kPatience) return PCRE2_ERROR_MATCHLIMIT;
        start = now;
        first = last;
    }
}

Backtracker::Verdict Backtracker::search(const Subject& subject, Spans spans) {
    if (!code_) return Verdict::GaveUp;
    const int groupsSet = run(subject);
    if (groupsSet < 0) return groupsSet == PCRE2_ERROR_NOMATCH ? Verdict::NoMatch : Verdict::GaveUp;
    static_assert(Span::kUnset == PCRE2_UNSET);
    std::fill(spans.begin(), spans.end(), Span{});
    const size_t* offsets = pcre2_get_ovector_pointer(found_.get());
    for (size_t i = 0; i < static_cast<size_t>(groupsSet) && groupNumbers_[i] < spans.size(); ++i) {
        spans[groupNumbers_[i]] = {offsets[2 * i], offsets[2 * i + 1]};
    }
    return Verdict::Match;
}

}  // namespace feather::core::regexp
