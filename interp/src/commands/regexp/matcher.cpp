#include "commands/regexp/matcher.h"

#include <algorithm>

#include "commands/regexp/agreement.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

// When the newer half fills up, the older half is dropped.
class RecentRegexps {
public:
    Ref<Regexp>& slotFor(std::string_view source, Options options) {
        constexpr size_t kHalf = 64;
        std::string key(reinterpret_cast<const char*>(&options), sizeof options);
        key += source;
        if (const auto known = newer_.find(key); known != newer_.end()) return known->second;
        auto revived = older_.extract(key);
        if (newer_.size() == kHalf) older_ = std::exchange(newer_, {});
        return revived ? newer_.insert(std::move(revived)).position->second : newer_[key];
    }

private:
    static_assert(std::has_unique_object_representations_v<Options>);

    std::unordered_map<std::string, Ref<Regexp>> newer_;
    std::unordered_map<std::string, Ref<Regexp>> older_;
};

Failure tooComplexError() {
    constexpr std::string_view kReason = "regular expression is too complex";
    return error(cat("error while matching regular expression: ", kReason),
                 {"REGEXP", "REG_ETOOBIG", kReason});
}

}  // namespace

Result<Ref<Regexp>> Regexp::of(Interp& interp, const Value& source, Options options) {
    if (auto* cached = source.rep<Regexp>(); cached != nullptr && cached->options_ == options) return cached;
    Ref<Regexp>& slot = interp.state<RecentRegexps>().slotFor(source.str(), options);
    if (!slot) {
        auto regexp = makeRef<Regexp>(options);
        TRY(parsePattern(source.str(), options, regexp->pattern_));
        slot = std::move(regexp);
    }
    source.cache(slot);
    return slot;
}

Regexp::Translation& Regexp::translationFor(const Subject& subject) {
    std::optional<Translation>& translation = translations_[subject.isAscii ? 1 : 0];
    if (!translation) {
        const bool needsReferee =
            !pattern_.has(Trait::Backreference) && !backtrackingAgrees(*pattern_.root, subject.isAscii);
        translation = {Backtracker(pattern_, subject.isAscii), needsReferee};
    }
    return *translation;
}

Referee& Regexp::referee() {
    if (!referee_) referee_ = std::make_unique<Referee>(*pattern_.root);
    return *referee_;
}

Result<bool> Regexp::search(const Subject& subject, Spans spans, bool& hasRunAway) {
    if (!hasRunAway) {
        auto& [backtracker, needsReferee] = translationFor(subject);
        const Backtracker::Verdict verdict = backtracker.search(subject, spans);
        if (verdict == Backtracker::Verdict::NoMatch) return false;
        if (verdict == Backtracker::Verdict::Match) {
            if (!needsReferee || spans.empty()) return true;
            // The referee can disagree only if PCRE2 knows another version of Unicode.
            if (referee().matchAt(subject, spans[0].start, spans)) return true;
        }
        if (pattern_.has(Trait::Backreference)) return tooComplexError();
        hasRunAway = true;
    }
    const std::optional<size_t> start = referee().findStart(subject);
    return start && (spans.empty() || referee().matchAt(subject, *start, spans));
}

Matcher::Matcher(Ref<Regexp> regexp, const Value& text, size_t spanCount)
    : regexp_(std::move(regexp)),
      text_(withoutStrayBytes(text)),
      spans_(std::min(spanCount, regexp_->pattern().groupCount + 1)) {}

Result<bool> Matcher::find(size_t offset, bool mayStartLine) {
    const std::string_view text = text_.str();
    const bool startsLine = mayStartLine && (offset == 0 || text[offset - 1] == '\n');
    const Subject subject = {text.substr(offset), startsLine, text_.isAscii()};
    if (!TRY(regexp_->search(subject, spans_, hasRunAway_))) return false;
    for (Span& span : spans_) {
        if (span.isSet()) span = {span.start + offset, span.end + offset};
    }
    return true;
}

std::string_view Matcher::matched(size_t number) const {
    const Span found = span(number);
    return found.isSet() ? text_.str().substr(found.start, found.end - found.start) : "";
}

}  // namespace feather::core::regexp
