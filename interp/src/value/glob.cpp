#include "value/glob.h"

#include "value/alarm.h"
#include "value/text_search.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

// Whether the byte of a pattern is a character that matches only itself.
bool isPlainInGlob(char byte) {
    return byte != '*' && byte != '?' && byte != '[' && byte != '\\' &&
           static_cast<unsigned char>(byte) < 0x80;
}

// Everything but a star matches one character, so only the latest star ever needs to take more: the time
// is at most the product of the two lengths.
template <bool kIgnoreCase>
class GlobMatcher {
public:
    GlobMatcher(std::string_view text, std::string_view pattern) : text_(text), pattern_(pattern) {}

    FEATHER_INLINE bool matches() {
        size_t afterStar = kNoStar;
        size_t starEnd = 0;
        Lead lead;
        while (true) {
            if (inPattern_ < pattern_.size() && pattern_[inPattern_] == '*') {
                afterStar = ++inPattern_;
                if (afterStar == pattern_.size()) return true;
                lead = leadOfPattern();
                starEnd = inText_ = firstCandidate(lead, inText_);
            } else if (inText_ >= text_.size()) {
                return inPattern_ == pattern_.size();
            } else if (inPattern_ == pattern_.size() || !matchesOne()) {
                if (afterStar == kNoStar) return false;
                pollLimits();
                nextCharacter(text_, starEnd);
                inPattern_ = afterStar;
                starEnd = inText_ = firstCandidate(lead, starEnd);
            }
        }
    }

private:
    static constexpr size_t kNoStar = SIZE_MAX;

    FEATHER_INLINE char32_t read(std::string_view source, size_t& offset) const {
        const char32_t character = nextCharacter(source, offset);
        if (!kIgnoreCase) return character;
        return character >= 0x80 ? toLower(character) : character | (character - 'A' < 26 ? 0x20 : 0);
    }

    // What is easy to tell of the text that can follow a star.
    struct Lead {
        std::string_view run;  // it starts with these bytes
        char32_t least = 0;    // or with a character between these
        char32_t most = kMaxCharacter;
        bool isAll = false;  // the pattern has no more than the run, or than one set
    };

    FEATHER_INLINE Lead leadOfPattern() const {
        size_t next = inPattern_;
        while (!kIgnoreCase && next < pattern_.size() && isPlainInGlob(pattern_[next])) ++next;
        if (next > inPattern_)
            return {.run = pattern_.substr(inPattern_, next - inPattern_), .isAll = next == pattern_.size()};
        char32_t first = read(pattern_, next);
        if (first == '[') {
            const auto [least, most] = boundsOfSet(next);
            return {{}, least, most, pattern_.find(']', inPattern_) == pattern_.size() - 1};
        }
        if (first == '*' || first == '?' || (first == '\\' && next == pattern_.size())) return {};
        if (first == '\\') first = read(pattern_, next);
        return {{}, first, first};
    }

    FEATHER_INLINE size_t firstCandidate(const Lead& lead, size_t offset) const {
        if (!lead.run.empty()) {
            if (!lead.isAll) return findBytes(text_, lead.run, offset);
            return text_.substr(offset).ends_with(lead.run) ? text_.size() - lead.run.size()
                                                            : std::string_view::npos;
        }
        if (lead.isAll && offset < text_.size() && static_cast<unsigned char>(text_.back()) < 0x80)
            return text_.size() - 1;
        for (size_t after = offset; offset < text_.size(); offset = after) {
            if (read(text_, after) - lead.least <= lead.most - lead.least) break;
        }
        return offset;
    }

    // No member of the set that starts at `offset` lies outside these.
    FEATHER_INLINE std::pair<char32_t, char32_t> boundsOfSet(size_t offset) const {
        char32_t least = kMaxCharacter;
        char32_t most = 0;
        const auto include = [&](char32_t member) {
            least = std::min(least, member);
            most = std::max(most, member);
        };
        while (offset < pattern_.size() && pattern_[offset] != ']') {
            include(read(pattern_, offset));
            if (offset + 1 < pattern_.size() && pattern_[offset] == '-') include(read(pattern_, ++offset));
        }
        return {std::min(least, most), most};
    }

    FEATHER_INLINE bool matchesOne() {
        const char32_t character = read(text_, inText_);
        const char32_t wanted = read(pattern_, inPattern_);
        switch (wanted) {
            case '?': return true;
            case '[': return matchesSet(character);
            case '\\': return inPattern_ < pattern_.size() && read(pattern_, inPattern_) == character;
            default: return wanted == character;
        }
    }

    // A set has no escapes, its ranges run either way, and its closing bracket may be missing.
    FEATHER_INLINE bool matchesSet(char32_t character) {
        while (inPattern_ < pattern_.size() && pattern_[inPattern_] != ']') {
            const char32_t first = read(pattern_, inPattern_);
            char32_t last = first;
            if (inPattern_ < pattern_.size() && pattern_[inPattern_] == '-') {
                if (++inPattern_ == pattern_.size()) return false;
                last = read(pattern_, inPattern_);
            }
            if ((first <= character && character <= last) || (last <= character && character <= first)) {
                const size_t close = pattern_.find(']', inPattern_);
                inPattern_ = close == std::string_view::npos ? pattern_.size() : close + 1;
                return true;
            }
        }
        return false;
    }

    std::string_view text_;
    std::string_view pattern_;
    size_t inText_ = 0;
    size_t inPattern_ = 0;
};

}  // namespace

bool matchesGlob(std::string_view text, std::string_view pattern, bool ignoreCase) {
    size_t same = 0;
    for (; !ignoreCase && same < pattern.size() && isPlainInGlob(pattern[same]); ++same) {
        if (same == text.size() || text[same] != pattern[same]) return false;
    }
    pollLimits();
    return ignoreCase ? GlobMatcher<true>(text, pattern).matches()
                      : GlobMatcher<false>(text.substr(same), pattern.substr(same)).matches();
}

}  // namespace feather::core
