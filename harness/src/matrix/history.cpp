#include "matrix/history.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include "matrix/matrix.h"
#include "support/digest.h"
#include "support/json_file.h"
#include "support/json_writer.h"
#include "support/pattern.h"

namespace tclconform {
namespace {

constexpr int kHistorySchema = 1;

// 48 bits keep the file small, and a million cases apart but for one chance in 500.
constexpr std::size_t kKeyDigits = 12;

bool isJudged(PastVerdict verdict) {
    return verdict == PastVerdict::Match || verdict == PastVerdict::Diverge;
}

std::string caveatBetween(const Snapshot& before, const Snapshot& after) {
    if (before.reference != after.reference) return "the reference became " + after.reference;
    if (before.compare != after.compare) return "the compared fields changed";
    const auto judgedOnlyBy = [](const Snapshot& one, const Snapshot& other) {
        return std::count_if(one.verdicts.begin(), one.verdicts.end(), [&](const auto& entry) {
            return isJudged(entry.second) && !isJudged(other.verdictOn(entry.first));
        });
    };
    const auto came = judgedOnlyBy(after, before);
    const auto went = judgedOnlyBy(before, after);
    if (came + went == 0) return {};
    return fmt::format("the cases changed: {} came and {} went", came, went);
}

CaseKey parseKey(const std::string& digits) {
    CaseKey key = 0;
    const char* end = digits.data() + digits.size();
    if (digits.size() != kKeyDigits || std::from_chars(digits.data(), end, key, 16).ptr != end) {
        throw Error(fmt::format("\"{}\" is not the key of a case", digits));
    }
    return key;
}

Snapshot snapshotFromJson(const nlohmann::json& run, const std::vector<CaseKey>& keys) {
    Snapshot snapshot{requiredText(run, "name"),
                      requiredText(run, "version"),
                      optionalText(run, "commit"),
                      requiredText(run, "date"),
                      requiredText(run, "reference"),
                      optionalTexts(run, "compare"),
                      {}};
    static const Pattern kDate(R"(^\d{4}-\d\d-\d\d)");
    if (!kDate.find(snapshot.date))
        throw Error(fmt::format("the date \"{}\" is not YYYY-MM-DD", snapshot.date));
    const std::string letters = requiredText(run, "verdicts");
    if (letters.size() > keys.size() || letters.find_first_not_of("mds-") != std::string::npos) {
        throw Error(
            fmt::format("the verdicts of {} on {} do not fit the cases", snapshot.name, snapshot.date));
    }
    for (std::size_t index = 0; index < letters.size(); ++index) {
        const auto verdict = static_cast<PastVerdict>(letters[index]);
        if (verdict != PastVerdict::Absent) snapshot.verdicts.emplace_back(keys[index], verdict);
    }
    std::sort(snapshot.verdicts.begin(), snapshot.verdicts.end());
    return snapshot;
}

void appendSnapshot(std::string& out, const Snapshot& run, const std::vector<CaseKey>& keys) {
    std::string letters;
    for (const CaseKey key : keys) letters += static_cast<char>(run.verdictOn(key));
    letters.erase(letters.find_last_not_of('-') + 1);
    JsonObjectWriter object(out);
    object.text("name", run.name);
    object.text("version", run.version);
    object.textIfAny("commit", run.commit);
    object.text("date", run.date);
    object.text("reference", run.reference);
    object.texts("compare", run.compare);
    object.text("verdicts", letters);
    object.close();
}

}  // namespace

CaseKey keyOf(const Case& item) {
    const CaseSource& source = item.source;
    const std::string identity =
        fmt::format("{1}{0}{2}{0}{3}{0}{4}", '\0', item.id, source.setup, source.body, source.cleanup);
    return stableHash(identity) >> (64 - 4 * kKeyDigits);
}

PastVerdict Snapshot::verdictOn(CaseKey key) const {
    const auto found = std::partition_point(verdicts.begin(), verdicts.end(),
                                            [&](const auto& entry) { return entry.first < key; });
    return found != verdicts.end() && found->first == key ? found->second : PastVerdict::Absent;
}

Snapshot snapshotOf(const Report& report, const std::string& name) {
    const EngineInfo& subject = report.subject;
    Snapshot snapshot{name,
                      subject.version,
                      subject.commit,
                      subject.date,
                      referenceName(report),
                      report.selection.compare.names(),
                      {}};
    for (const Case& item : report.cases) {
        snapshot.verdicts.emplace_back(keyOf(item), item.verdict == Verdict::Match ? PastVerdict::Match
                                                    : item.verdict == Verdict::Diverge
                                                        ? PastVerdict::Diverge
                                                        : PastVerdict::NotJudged);
    }
    std::sort(snapshot.verdicts.begin(), snapshot.verdicts.end());
    return snapshot;
}

std::vector<TrendPoint> trendOf(const std::vector<Snapshot>& runs) {
    std::vector<TrendPoint> points;
    const Snapshot* before = nullptr;
    for (const Snapshot& run : runs) {
        TrendPoint point{&run};
        for (const auto& [key, verdict] : run.verdicts) {
            const PastVerdict earlier = before != nullptr ? before->verdictOn(key) : PastVerdict::Absent;
            if (verdict == PastVerdict::Match) {
                ++point.match;
                if (earlier == PastVerdict::Diverge) ++point.fixed;
            } else if (verdict == PastVerdict::Diverge) {
                ++point.diverge;
                if (earlier == PastVerdict::Match) ++point.broke;
            }
        }
        if (before != nullptr) point.caveat = caveatBetween(*before, run);
        points.push_back(std::move(point));
        before = &run;
    }
    return points;
}

std::string shortCommit(const std::string& commit) {
    const bool isHash =
        commit.size() >= 40 && commit.find_first_not_of("0123456789abcdef") == std::string::npos;
    return isHash ? commit.substr(0, 7) : commit;
}

std::vector<Snapshot> readHistory(const std::filesystem::path& path) {
    std::vector<Snapshot> history;
    readJsonFile(path, {"history", kHistorySchema}, [&](const nlohmann::json& document) {
        if (optionalText(document, "type") != "history") throw Error("its type is not \"history\"");
        std::vector<CaseKey> keys;
        for (const std::string& digits : optionalTexts(document, "cases")) keys.push_back(parseKey(digits));
        requiredMember(document, "runs");
        for (const nlohmann::json& run : optionalArray(document, "runs"))
            history.push_back(snapshotFromJson(run, keys));
    });
    return history;
}

std::string historyJson(const std::vector<Snapshot>& history) {
    // In the order in which they first came, so that a new run leaves the lines of the others as they are.
    std::vector<CaseKey> keys;
    std::unordered_set<CaseKey> seen;
    for (const Snapshot& run : history) {
        for (const auto& [key, verdict] : run.verdicts) {
            if (seen.insert(key).second) keys.push_back(key);
        }
    }
    std::string out;
    JsonObjectWriter object(out, ",\n ");
    object.number("schema", kHistorySchema);
    object.text("type", "history");
    appendJsonArray(object.key("cases"), keys, [](std::string& text, CaseKey key) {
        text += fmt::format("\"{:0{}x}\"", key, kKeyDigits);
    });
    appendJsonArray(
        object.key("runs"), history,
        [&](std::string& text, const Snapshot& run) { appendSnapshot(text, run, keys); }, "  ");
    object.close();
    return out + "\n";
}

}  // namespace tclconform
