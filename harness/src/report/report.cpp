#include "report/report.h"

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

std::string caseId(std::string_view file, std::string_view name, int occurrence) {
    std::string id;
    id.reserve(file.size() + name.size() + 2);
    id.append(file).append("::").append(name);
    // A case that is itself named "a#2" must not take the id of the second "a".
    if (occurrence > 1 || endsLikeAnOccurrence(name)) id.append("#").append(std::to_string(occurrence));
    return id;
}

}  // namespace tclconform
