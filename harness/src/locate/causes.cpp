#include "locate/causes.h"

#include "findings/catalogue.h"
#include "locate/locator.h"
#include "os/private_tree.h"

namespace tclconform::locate {

void addCauses(Workload& workload, const std::vector<Divergence>& divergences, Sources& sources,
               Findings& findings) {
    if (divergences.empty()) return;
    Watcher watcher(workload, sources, projectFolderOf("."));
    Location location = locateCauses(watcher, divergences);
    const auto runs = [](const EngineInfo& engine, std::string_view major) {
        return engine.version.starts_with(major);
    };
    const bool upward = runs(findings.subject, "8.") && runs(findings.reference, "9.");
    const bool downward = runs(findings.subject, "9.") && runs(findings.reference, "8.");
    for (Difference& difference : location.differences) {
        if (difference.keys.empty()) continue;
        CodeFinding& finding = findings.findings.emplace_back(std::move(difference.finding));
        if (upward || downward)
            finding.change = classifyFinding(finding, upward ? Side::Reference : Side::Subject);
        finding.accepted = false;  // a comment accepts a finding of `migrate`, and does not hide a cause
    }
    findings.unlocated.insert(findings.unlocated.end(), location.unlocated.begin(), location.unlocated.end());
}

}  // namespace tclconform::locate
