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
class GlobMatcher {
public:
    GlobMatcher(std::string_view text, std::string_view pattern, bool ignoreCase)
        : text_(text), pattern_(pattern), ignoreCase_(ignoreCase) {}

    bool matches() {
        size_t afterStar = kNoStar;
        size_t starEnd = 0;
        while (true) {
            if (inPattern_ < pattern_.size() && pattern_[inPattern_] == '*') {
                afterStar = ++inPattern_;
                if (afterStar == pattern_.size()) return true;
                starEnd = inText_ = firstCandidate(inText_);
            } else if (inText_ >= text_.size()) {
                return inPattern_ == pattern_.size();
            } else if (inPattern_ == pattern_.size() || !matchesOne()) {
                if (afterStar == kNoStar) return false;
                pollLimits();
                nextCharacter(text_, starEnd);
                inPattern_ = afterStar;
                starEnd = inText_ = firstCandidate(starEnd);
            }
        }
    }

private:
    static constexpr size_t kNoStar = SIZE_MAX;

    char32_t read(std::string_view source, size_t& offset) const {
        const char32_t character = nextCharacter(source, offset);
        return ignoreCase_ ? toLower(character) : character;
    }

    // Skips the text that the pattern's next characters cannot match, when that is easy to tell.
    size_t firstCandidate(size_t offset) const {
        if (ignoreCase_) return offset;
        size_t end = inPattern_;
        while (end < pattern_.size() && isPlainInGlob(pattern_[end])) ++end;
        const std::string_view run = pattern_.substr(inPattern_, end - inPattern_);
        if (run.empty()) return offset;
        if (end < pattern_.size()) return findBytes(text_, run, offset);
        return text_.substr(offset).ends_with(run) ? text_.size() - run.size() : std::string_view::npos;
    }

    bool matchesOne() {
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
    bool matchesSet(char32_t character) {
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
    bool ignoreCase_;
    size_t inText_ = 0;
    size_t inPattern_ = 0;
};

}  // namespace

bool matchesGlob(std::string_view text, std::string_view pattern, bool ignoreCase) {
    size_t same = 0;
    for (; !ignoreCase && same < pattern.size() && isPlainInGlob(pattern[same]); ++same) {
        if (same == text.size() || text[same] != pattern[same]) return false;
    }
    return GlobMatcher(text.substr(same), pattern.substr(same), ignoreCase).matches();
}

}  // namespace feather::core
