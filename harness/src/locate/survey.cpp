#include "locate/survey.h"

#include <algorithm>
#include <optional>

namespace tclconform::locate {
namespace {

constexpr std::size_t kHotCount = 5000;

std::optional<std::size_t> firstDifference(const Segment& a, const Segment& b, int site) {
    const auto inA = a.tallies.find(site);
    const auto inB = b.tallies.find(site);
    if (inA == a.tallies.end() || inB == b.tallies.end()) return std::nullopt;
    const auto hashAt = [](const Tally& tally, std::size_t i) {
        return i < tally.hashes.size() ? tally.hashes[i] : 0;
    };
    const std::size_t common = std::min(inA->second.count, inB->second.count);
    for (std::size_t i = 0; i < common; ++i) {
        if (hashAt(inA->second, i) != hashAt(inB->second, i)) return i;
    }
    return std::nullopt;
}

class SurveyComparison {
public:
    SurveyComparison(const std::set<const SourceFile*>& files, const Sources& sources) : sources_(sources) {
        for (const SourceFile* file : files) {
            for (std::size_t i = 0; i < file->sites.size(); ++i) {
                followers_[file->sites[i].after].push_back(file->firstSite + static_cast<int>(i));
            }
            if (file->decodingSite != kNoSite) decodingSites_.push_back(file->decodingSite);
        }
    }

    void add(const Segment& a, const Segment& b, bool diverges) {
        for (const auto& [marker, tally] : a.tallies) {
            if (b.countOf(marker) == 0) continue;
            survey_.coverage.reached.insert(marker);
            const auto followers = followers_.find(marker);
            if (followers == followers_.end()) continue;
            for (const int site : followers->second) addSite(a, b, site, diverges);
        }
        for (const int site : decodingSites_) survey_.windows[a.key][site] = 0;
    }

    Shortlist finish() { return std::move(survey_); }

private:
    void addSite(const Segment& a, const Segment& b, int number, bool diverges) {
        const Site& site = sources_.fileOf(number)->site(number);
        const auto unfinished = [&](const Segment& segment) {
            if (site.until == kNoSite) return 0L;
            return static_cast<long>(segment.countOf(site.after)) -
                   static_cast<long>(segment.countOf(site.until));
        };
        const bool disturbed = unfinished(a) != unfinished(b);
        const bool holdsCode = site.kind == SiteKind::Quiet && site.statement->holdsCode();
        const std::optional<std::size_t> difference = firstDifference(a, b, number);
        survey_.coverage.reached.insert(number);
        // An error on one side and a `return` on the other look the same here.
        const bool neverEnded = site.until != kNoSite && a.countOf(site.until) == 0;
        if (disturbed || neverEnded) survey_.coverage.disturbed.insert(number);
        const bool mayBeGone = neverEnded && site.statement != nullptr && site.statement->name == "case";
        if (!difference && !disturbed && !mayBeGone && !(diverges && unfinished(a) > 0 && !holdsCode)) return;

        const bool counted = a.countOf(number) + b.countOf(number) > 0;
        const std::size_t inA = a.countOf(counted ? number : site.after);
        const std::size_t inB = b.countOf(counted ? number : site.after);
        // What is left unfinished is most often the last thing that ran.
        const std::size_t nearEnd = std::max(std::min(inA, inB), kWindow / 2) - kWindow / 2;
        survey_.windows[a.key][number] = std::max(inA, inB) < kWindow ? 0 : difference.value_or(nearEnd);
        if (std::max(inA, inB) > kHotCount) survey_.hot.insert(number);
    }

    const Sources& sources_;
    std::unordered_map<int, std::vector<int>> followers_;  // by the marker before them
    std::vector<int> decodingSites_;
    Shortlist survey_;
};

}  // namespace

void Coverage::merge(const Coverage& other) {
    reached.insert(other.reached.begin(), other.reached.end());
    disturbed.insert(other.disturbed.begin(), other.disturbed.end());
}

Shortlist compareSurveys(const Pair<WatchedRun>& runs, const std::set<const SourceFile*>& files,
                         const Sources& sources, const std::set<std::string>& diverging) {
    SurveyComparison comparison(files, sources);
    std::vector<const Segment*> common;
    for (const Segment& segment : runs.reference.trace.segments) {
        if (runs.subject.trace.find(segment.key) != nullptr) common.push_back(&segment);
    }
    for (const Segment* segment : common) {
        const bool endsFile = segment == common.back() && diverging.contains("");
        comparison.add(*segment, *runs.subject.trace.find(segment->key),
                       endsFile || diverging.contains(segment->key));
    }
    Shortlist survey = comparison.finish();
    // A site that runs very often is slowed even in the segments where it is not watched.
    for (const Segment* segment : common) {
        for (const auto& [site, tally] : segment->tallies) {
            if (tally.count > kHotCount) survey.hot.insert(site);
        }
    }
    return survey;
}

}  // namespace tclconform::locate
