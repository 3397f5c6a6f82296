#include "migrate/lifted_checks.h"

#include <fmt/core.h>

#include <algorithm>

#include "locate/description.h"
#include "locate/vocabulary.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

using namespace locate;

bool isIndex(const std::filesystem::path& path) {
    return path.filename() == "pkgIndex.tcl";
}

bool loadedBeside(const SourceFile& index, const Trace& trace) {
    return std::any_of(trace.files.begin(), trace.files.end(), [&](const std::filesystem::path& path) {
        return path.parent_path() == index.path.parent_path() && !isIndex(path);
    });
}

// The engine knows the line of the command, or only of one that holds it.
CodeFinding placeOfCheck(const SourceFile& file, const LiftedCheck& check) {
    if (check.site != kNoSite)
        return findingAt(file, file.site(check.site).span, file.site(check.site).script->scope);
    for (const Site& site : file.sites) {
        if (site.statement == nullptr || site.statement->name != "package") continue;
        const bool fits =
            (site.statement->literal(1) == "vsatisfies") == check.refusal.empty() &&
            (check.refusal.empty() || site.span.in(file.text).find("Tcl") != std::string_view::npos);
        if (fits && file.lineAt(site.span.start) >= check.line)
            return findingAt(file, site.span, site.script->scope);
    }
    const int line = std::clamp(check.line, 1, static_cast<int>(file.lineStarts.size()));
    const std::uint32_t start = file.lineStarts[line - 1];
    return findingAt(file, {start, start + static_cast<std::uint32_t>(file.line(line).size())}, {});
}

CodeFinding describeCheck(const SourceFile& file, const LiftedCheck& check, const std::string& oldVersion) {
    CodeFinding finding = placeOfCheck(file, check);
    const bool refuses = !check.refusal.empty();
    finding.change = "version-check";
    finding.reference = FindingAnswer{0, refuses ? oldVersion : "1", "", "", {}};
    finding.subject = FindingAnswer{refuses ? kTclError : 0, refuses ? check.refusal : "0", "", "", {}};
    return finding;
}

// `refusers` says, for the name of a package, where it refuses the new version.
void addRequirers(const SourceFile& file, const std::map<std::string, std::string, std::less<>>& refusers,
                  std::vector<CodeFinding>& findings) {
    forEachStatement(file.outline.script, [&](const Statement& statement, const Script& script) {
        if (statement.name != "package" || statement.literal(1) != "require") return;
        const auto refuser = refusers.find(statement.literal(statement.literal(2) == "-exact" ? 3 : 2));
        if (refuser == refusers.end()) return;
        CodeFinding& finding = findings.emplace_back(findingAt(file, statement.span, script.scope));
        finding.change = "missing-package";
        finding.reference = FindingAnswer{0, "no error", "", "", {}};
        finding.subject = FindingAnswer{kTclError, refuser->second + " refuses this version", "", "", {}};
    });
}

}  // namespace

std::vector<CodeFinding> describeLiftedChecks(const Trace& trace, Watcher& watcher,
                                              const Inventory& inventory, Sources& sources) {
    const std::set<const SourceFile*> own = watcher.files();
    std::vector<CodeFinding> findings;
    std::vector<CodeFinding> installed;
    std::map<std::string, std::string, std::less<>> refusers;
    std::set<std::tuple<const SourceFile*, int, int>> seen;
    for (const LiftedCheck& check : trace.lifted) {
        const SourceFile* file =
            check.site != kNoSite ? sources.fileOf(check.site) : sources.load(check.file);
        if (file == nullptr || !seen.emplace(file, check.site, check.line).second) continue;
        // Tcl reads every index that it can find, whether or not it needs the packages.
        const bool asked = std::count(inventory.files.begin(), inventory.files.end(), file) > 0;
        if (isIndex(file->path) && !asked && !loadedBeside(*file, trace)) continue;
        const bool isOwn = asked || own.contains(file);
        const CodeFinding& finding =
            (isOwn ? findings : installed)
                .emplace_back(describeCheck(*file, check, watcher.allowances().version));
        const SourceFile* index = isOwn ? nullptr : sources.load(file->path.parent_path() / "pkgIndex.tcl");
        for (const Package& package : index != nullptr ? packagesOf(*index) : std::vector<Package>()) {
            refusers.emplace(package.name, fmt::format("{}:{}", toText(file->path.string()), finding.line));
        }
    }
    const std::size_t ownCount = findings.size();
    for (const SourceFile* file : own) addRequirers(*file, refusers, findings);
    if (findings.size() == ownCount && !installed.empty()) findings.push_back(installed.front());
    return findings;
}

}  // namespace tclconform::migrate
