#include "commands/regexp/matcher.h"

#include <algorithm>

#include "commands/regexp/agreement.h"
#include "value/alarm.h"
#include "value/text.h"
#include "value/text_search.h"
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

// Says whether `node` matches just one text, and appends that.
bool appendPlainText(const Node& node, std::string& text) {
    checkStack();
    if (node.kind == Node::Kind::Sequence) {
        return std::all_of(node.children.begin(), node.children.end(),
                           [&](const Node* part) { return appendPlainText(*part, text); });
    }
    const CharacterSet& set = node.set;
    if (node.kind != Node::Kind::Set || set.isNegated() || !set.wideClasses().empty() ||
        set.asciiMembers().count() + set.wideRanges().size() != 1) {
        return false;
    }
    char32_t member = set.wideRanges().empty() ? 0 : set.wideRanges()[0].first;
    while (!set.contains(member)) ++member;
    appendUtf8(text, member);
    return set.wideRanges().empty() || set.wideRanges()[0].last == member;
}

}  // namespace

Result<Ref<Regexp>> Regexp::of(Interp& interp, const Value& source, Options options) {
    if (auto* cached = source.rep<Regexp>(); cached != nullptr && cached->options_ == options) return cached;
    Ref<Regexp>& slot = interp.state<RecentRegexps>().slotFor(source.str(), options);
    if (!slot) {
        auto regexp = makeRef<Regexp>(options);
        // Each character may become a node, and a line for PCRE2.
        regexp->charge_.resize(source.str().size() * 2 * sizeof(Node));
        pollLimits();
        TRY(parsePattern(source.str(), options, regexp->pattern_));
        if (!appendPlainText(*regexp->pattern_.root, regexp->plainText_) || regexp->pattern_.groupCount != 0)
            regexp->plainText_.clear();
        slot = std::move(regexp);
    }
    source.cache(slot);
    return slot;
}

Regexp::Translation& Regexp::translationFor(const Subject& subject) {
    std::optional<Translation>& translation = translations_[subject.isAscii ? 1 : 0];
    if (!translation) {
        const bool needsReferee =
            pattern_.root->hasBackreferences || !backtrackingAgrees(*pattern_.root, subject.isAscii);
        translation = {Backtracker(pattern_, subject.isAscii), needsReferee};
    }
    return *translation;
}

Referee& Regexp::referee() {
    if (!referee_) referee_ = std::make_unique<Referee>(*pattern_.root, pattern_.ignoresCase);
    return *referee_;
}

bool Regexp::askReferee(const Subject& subject, size_t start, bool isLikelyStart, Spans spans) {
    PooledVector<Span> all(pattern_.root->hasBackreferences ? pattern_.groupCount + 1 : 0);
    const Spans wanted = all.empty() ? spans : Spans(all);
    const bool isFound = (isLikelyStart && referee().matchAt(subject, start, wanted)) ||
                         referee().search(subject, start, wanted);
    if (isFound && !all.empty()) std::copy_n(all.begin(), spans.size(), spans.begin());
    return isFound;
}

bool Regexp::search(const Subject& subject, Spans spans, bool& hasRunAway) {
    if (!plainText_.empty()) {
        const size_t start = findBytes(subject.text, plainText_);
        if (!spans.empty()) spans[0] = {start, start + plainText_.size()};
        return start != std::string_view::npos;
    }
    if (!hasRunAway) {
        auto& [backtracker, needsReferee] = translationFor(subject);
        const bool hasBackreferences = pattern_.root->hasBackreferences;
        Span whole;
        const Spans found = spans.empty() && hasBackreferences ? Spans(&whole, 1) : spans;
        if (hasEverRunAway_ && !hasBackreferences && takesFastPaths()) {
            const bool matches = referee().search(subject, 0, {});
            if (!matches || spans.empty()) return matches;
        }
        const Backtracker::Verdict verdict = backtracker.search(subject, found);
        if (verdict == Backtracker::Verdict::NoMatch) return false;
        if (verdict == Backtracker::Verdict::Match)
            return !needsReferee || found.empty() || askReferee(subject, found[0].start, true, spans);
        hasRunAway = hasEverRunAway_ = true;
    }
    return askReferee(subject, 0, false, spans);
}

Matcher::Matcher(Ref<Regexp> regexp, const Value& text, size_t spanCount)
    : regexp_(std::move(regexp)),
      text_(withoutStrayBytes(text)),
      spans_(std::min(spanCount, regexp_->pattern().groupCount + 1)) {}

Result<bool> Matcher::find(size_t offset, bool mayStartLine) {
    const std::string_view text = text_.str();
    const bool startsLine = mayStartLine && (offset == 0 || text[offset - 1] == '\n');
    const Subject subject = {text.substr(offset), startsLine, text_.isAscii()};
    pollLimits();
    if (!regexp_->search(subject, spans_, hasRunAway_)) return false;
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
