#include "report/report.h"

#include <algorithm>

#include "support/error.h"

namespace tclconform {
namespace {

bool endsLikeAnOccurrence(std::string_view name) {
    const std::size_t last = name.find_last_not_of("0123456789");
    return last != std::string_view::npos && last + 1 < name.size() && name[last] == '#';
}

}  // namespace

void Summary::count(Verdict verdict) {
    ++total;
    switch (verdict) {
        case Verdict::Match: ++match; break;
        case Verdict::Diverge: ++diverge; break;
        case Verdict::Skipped: ++skipped; break;
        case Verdict::Inconclusive: ++inconclusive; break;
    }
}

void Summary::count(const Case& item) {
    count(item.verdict);
    blocked += item.blockedBy.empty() ? 0 : 1;
    wordingOnly += item.wordingOnly ? 1 : 0;
    disputed += item.disputed ? 1 : 0;
}

bool isCalled(const Case& item, std::string_view spelling) {
    if (item.name == spelling || item.id == spelling) return true;
    if (!item.id.ends_with(spelling)) return false;
    const std::string_view before = std::string_view(item.id).substr(0, item.id.size() - spelling.size());
    return before == item.file + "::" || (before.ends_with('/') && before.size() < item.file.size());
}

bool leavesDoubt(const Case& item) {
    if (item.verdict != Verdict::Inconclusive || item.disputed) return false;
    return !item.varies || !item.reference || !item.subject || item.reference->brokeDown() ||
           !sameOutcome(*item.reference, *item.subject);
}

std::size_t countFiles(const ReportHeader& header, Verdict verdict) {
    return std::count_if(header.files.begin(), header.files.end(),
                         [&](const FileInfo& file) { return verdictOf(file) == verdict; });
}

void requireJudgedCases(const ReportHeader& header) {
    if (header.summary.judged() > 0 || countFiles(header, Verdict::Diverge) > 0) return;
    if (header.selection.shard && header.files.empty())
        throw Error("no case was judged: this shard got no file, so use fewer shards");
    if (header.summary.total == 0 && countFiles(header, Verdict::Inconclusive) > 0)
        throw Error("no case was judged: neither side gets as far as the cases");
    throw Error(header.summary.total == 0 ? "no case was judged: none was found or selected"
                                          : "no case was judged: all were skipped or inconclusive");
}

std::string caseId(std::string_view file, std::string_view name, int occurrence) {
    std::string id;
    id.reserve(file.size() + name.size() + 2);
    id.append(file).append("::").append(name);
    // A case that is itself named "a#2" must not take the id of the second "a".
    if (occurrence > 1 || endsLikeAnOccurrence(name)) id.append("#").append(std::to_string(occurrence));
    return id;
}

}  // namespace tclconform
