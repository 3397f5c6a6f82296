#include "ladder/ladder.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "ladder/probe.h"
#include "ladder/tiers.h"
#include "ladder/wording.h"
#include "report/answer_text.h"
#include "support/error.h"

namespace tclconform {
namespace {

// "9.0" for "9.0.4".
std::string_view seriesOf(std::string_view version) {
    return version.substr(0, version.find_first_not_of("0123456789", version.find('.') + 1));
}

// A group's name stands for its features.
bool namesFeature(const std::string& glob, std::string_view feature) {
    return globMatches(glob, feature) || globMatches(glob + ".*", feature);
}

std::string globOfExactly(std::string_view name) {
    std::string glob;
    for (const char c : name)
        glob.append(std::string_view("*?[]\\").find(c) == std::string_view::npos ? 0 : 1, '\\') += c;
    return glob;
}

// Nothing that an interpreter lacks excuses these.
bool isBreakdown(const Case& item) {
    return item.kind == Kind::Crash || item.kind == Kind::Timeout || item.kind == Kind::Limit;
}

// What the subject is known to have answered in a case that matched.
Observation comparedPartOf(Observation answer, const Fields& fields) {
    if (!fields.errorCode) answer.errorCode.clear();
    if (!fields.errorInfo) answer.errorInfo.clear();
    if (!fields.output) answer.output = answer.errorOutput = "";
    if (!fields.result) answer.result.clear();
    return answer;
}

}  // namespace

Ladder::Ladder(const Suite& suite, Selection selection)
    : suite_(suite), selection_(std::move(selection)), measurements_(readMeasurements(suite.root)) {
    if (measurements_) {
        for (const std::string& need : measurements_->allNeeds()) tiersOfNeeds_[need] = tierOfNeed(need);
    }
    checkSelection();
}

void Ladder::checkSelection() const {
    for (const std::string& glob : selection_.features) {
        const std::vector<Feature>& all = suite_.features.features();
        if (std::none_of(all.begin(), all.end(),
                         [&](const Feature& f) { return namesFeature(glob, f.name); }))
            throw Error(
                fmt::format("--feature: the suite has no feature, or group of them, named \"{}\"", glob));
    }
    if (selection_.tier == 0 && selection_.without.empty()) return;
    if (!measurements_) {
        throw Error(
            fmt::format("{}: --tier and --without need to know what the cases need; measure that with "
                        "`tclconform ladder --update`",
                        suite_.root.string()));
    }
    if (selection_.tier > static_cast<int>(allTiers().size()))
        throw Error(fmt::format("--tier: the highest is {}", allTiers().size()));
    for (const std::string& glob : selection_.without) {
        const auto covered = [&](const auto& entry) { return coversNeed({glob}, entry.first); };
        if (std::none_of(tiersOfNeeds_.begin(), tiersOfNeeds_.end(), covered))
            throw Error(fmt::format(
                "--without: no case needs \"{}\"; `tclconform ladder --needs` lists what they do", glob));
    }
}

void Ladder::attach(RunOptions& options, const Engine& reference, const Engine& subject) {
    if (selection_.narrowedByLadder())
        options.narrow = [this](const SuiteFile& file, Selection& selection) {
            return narrow(file, selection);
        };
    options.review = [this](FileResult& result) { review(result); };
    if (!measurements_) return;

    NeedSet needs;
    for (const SuiteFile& file : suite_.files) {
        const FileFacts* facts = factsOf(file.name);
        if (facts == nullptr || !selection_.selectsFile(file.name)) continue;
        for (const auto& [name, item] : facts->cases) {
            if (selection_.tier == 0 || tierOf(item) <= selection_.tier)
                needs.insert(item.needs.begin(), item.needs.end());
        }
    }
    lacking_ = needsLackedOnlyBy(subject, reference, needs, options.limits);
    referenceIsOfMeasuredSeries_ = reference.info().source == Origin::Expected ||
                                   seriesOf(reference.info().version) == seriesOf(measurements_->reference);
}

std::vector<std::string> Ladder::tierNames() const {
    std::vector<std::string> names;
    if (!measurements_) return names;
    for (const Tier& tier : allTiers()) names.push_back(tier.name);
    return names;
}

std::size_t Ladder::outdatedFileCount() const {
    if (!measurements_) return 0;
    return std::count_if(suite_.files.begin(), suite_.files.end(), [&](const SuiteFile& file) {
        const FileFacts* facts = factsOf(file.name);
        return facts == nullptr || facts->digest != file.digest;
    });
}

const FileFacts* Ladder::factsOf(std::string_view file) const {
    if (!measurements_) return nullptr;
    const auto found = measurements_->files.find(file);
    return found == measurements_->files.end() ? nullptr : &found->second;
}

int Ladder::tierOf(const CaseFacts& facts) const {
    int tier = 1;
    for (const std::string& need : facts.needs) tier = std::max(tier, tiersOfNeeds_.at(need));
    return tier;
}

// A case that has not been measured may need anything.
bool Ladder::selects(const std::vector<std::string>& features, const CaseFacts* facts) const {
    const auto isAskedFor = [&](const std::string& feature) {
        return std::any_of(selection_.features.begin(), selection_.features.end(),
                           [&](const std::string& glob) { return namesFeature(glob, feature); });
    };
    if (!selection_.features.empty() && std::none_of(features.begin(), features.end(), isAskedFor))
        return false;
    if (selection_.tier == 0 && selection_.without.empty()) return true;
    if (facts == nullptr || (selection_.tier > 0 && tierOf(*facts) > selection_.tier)) return false;
    return std::none_of(facts->needs.begin(), facts->needs.end(),
                        [&](const std::string& need) { return coversNeed(selection_.without, need); });
}

bool Ladder::narrow(const SuiteFile& file, Selection& selection) const {
    const FileFacts* facts = factsOf(file.name);
    const bool byFeatureOnly = selection_.tier == 0 && selection_.without.empty();
    // Its cases are known only once it has run; `review` then drops those of other features.
    if (byFeatureOnly && (facts == nullptr || facts->digest != file.digest)) return true;
    if (facts == nullptr) return false;
    std::vector<std::string> chosen;
    for (const auto& [name, item] : facts->cases) {
        if (selection.selectsName(name) && selects(suite_.features.featuresOf(name), &item))
            chosen.push_back(globOfExactly(name));
    }
    selection.match = std::move(chosen);
    return !selection.match.empty();
}

void Ladder::review(FileResult& result) const {
    const FileFacts* file = factsOf(result.file.path);
    const auto factsOfCase = [&](const Case& item) -> const CaseFacts* {
        if (file == nullptr) return nullptr;
        const auto found = file->cases.find(item.name);
        return found == file->cases.end() ? nullptr : &found->second;
    };
    std::erase_if(result.cases, [&](const Case& item) { return !selects(item.features, factsOfCase(item)); });
    for (Case& item : result.cases) {
        const CaseFacts* facts = factsOfCase(item);
        if (facts != nullptr) {
            item.tier = tierOf(*facts);
            item.needs = facts->needs;
            item.changesIn = facts->changesIn;
            markBlocked(item);
            markDisputed(item);
        }
        markWording(item, facts != nullptr ? facts->wording : std::vector<std::string>());
    }
}

void Ladder::markBlocked(Case& item) const {
    const bool judged = item.verdict == Verdict::Match || item.verdict == Verdict::Diverge;
    if (lacking_.empty() || !judged || isBreakdown(item) || !item.reference) return;
    NeedSet obstacles;
    for (const std::string& need : item.needs) {
        const std::string_view obstacle = obstacleTo(need, lacking_);
        // The case may have been edited since it was measured.
        const std::string_view name = std::string_view(need).substr(0, need.find_first_of(" ("));
        if (!obstacle.empty() && sourceText(item.source).find(name) != std::string::npos)
            obstacles.emplace(obstacle);
    }
    item.blockedBy.assign(obstacles.begin(), obstacles.end());
    if (obstacles.empty()) return;
    item.reason = fmt::format("the subject lacks {}", fmt::join(obstacles, ", "));
    if (item.verdict == Verdict::Diverge) return;
    item.verdict = Verdict::Diverge;
    item.kind = Kind::Blocked;
    if (!item.subject) item.subject = comparedPartOf(*item.reference, selection_.compare);
}

void Ladder::markDisputed(Case& item) const {
    if (item.verdict != Verdict::Diverge || isBreakdown(item) || item.kind == Kind::Missing) return;
    if (!referenceIsOfMeasuredSeries_ || !item.blockedBy.empty()) return;
    for (const std::string& release : item.changesIn) {
        if (seriesOf(release) != seriesOf(measurements_->reference)) continue;
        item.verdict = Verdict::Inconclusive;
        item.kind.reset();
        item.flaky = false;
        item.disputed = true;
        item.reason = fmt::format("Tcl {} and {} disagree here", measurements_->reference, release);
    }
}

void Ladder::markWording(Case& item, const std::vector<std::string>& places) const {
    if (item.verdict != Verdict::Diverge || !item.blockedBy.empty()) return;
    Fields fields = selection_.compare;
    if (!fields.wording && agreesButForWording(item, places, fields)) {
        item.verdict = Verdict::Match;
        item.kind.reset();
        item.flaky = false;
        item.subject.reset();
        return;
    }
    fields.errorCode = fields.errorInfo = false;
    item.wordingOnly = agreesButForWording(item, places, fields);
}

}  // namespace tclconform
