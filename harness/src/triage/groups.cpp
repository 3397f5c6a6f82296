#include "triage/groups.h"

#include <algorithm>
#include <map>

#include "report/answer_text.h"
#include "report/report_file.h"
#include "triage/cause.h"

namespace tclconform {
namespace {

struct GrowingGroup {
    CauseGroup group;
    std::map<std::string, std::size_t> detailCounts;
};

std::size_t sourceLength(const Case& item) {
    return sourceText(item.source).size();
}

void addToGroup(GrowingGroup& growing, const Cause& cause, Case&& item) {
    CauseGroup& group = growing.group;
    group.cause = cause.title;
    group.blocked = !item.blockedBy.empty();
    group.ids.push_back(item.id);
    if (!cause.detail.empty()) ++growing.detailCounts[cause.detail];
    if (group.ids.size() == 1 || sourceLength(item) < sourceLength(group.example))
        group.example = std::move(item);
}

CauseGroup finishedGroup(GrowingGroup&& growing) {
    std::vector<std::string>& details = growing.group.details;
    for (const auto& entry : growing.detailCounts) details.push_back(entry.first);
    std::stable_sort(details.begin(), details.end(), [&](const std::string& a, const std::string& b) {
        return growing.detailCounts.at(a) > growing.detailCounts.at(b);
    });
    return std::move(growing.group);
}

std::pair<int, std::size_t> urgencyOf(const CauseGroup& group) {
    const std::optional<Kind> kind = group.example.kind;
    const int gravity = kind == Kind::Crash ? 3 : kind == Kind::Timeout ? 2 : kind == Kind::Limit ? 1 : 0;
    return {gravity, group.ids.size()};
}

}  // namespace

Triage triageReport(const std::filesystem::path& path) {
    std::map<std::pair<std::string, bool>, GrowingGroup> byCause;
    Triage triage;
    triage.report = streamReport(path, [&](Case&& item) {
        triage.standing.add(item);
        if (item.verdict != Verdict::Diverge) return;
        const Cause cause = causeOf(item);
        GrowingGroup& growing = byCause[{cause.title, item.blockedBy.empty()}];
        addToGroup(growing, cause, std::move(item));
    });
    for (auto& entry : byCause) triage.groups.push_back(finishedGroup(std::move(entry.second)));
    std::stable_sort(triage.groups.begin(), triage.groups.end(),
                     [](const CauseGroup& a, const CauseGroup& b) { return urgencyOf(a) > urgencyOf(b); });
    return triage;
}

}  // namespace tclconform
