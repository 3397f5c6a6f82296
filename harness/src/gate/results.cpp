#include "gate/results.h"

#include "report/report_file.h"

namespace tclconform {

CaseResult::CaseResult(Case item)
    : id(item.id),
      file(item.file),
      name(item.name),
      line(item.line),
      verdict(item.verdict),
      reason(item.reason) {
    if (verdict == Verdict::Diverge) divergence = std::make_unique<Case>(std::move(item));
}

Results readResults(const std::filesystem::path& report) {
    Results results;
    results.header = streamReport(report, [&](Case&& item) { results.cases.emplace_back(std::move(item)); });
    return results;
}

}  // namespace tclconform
