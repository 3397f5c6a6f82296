#include "bisect/bisection.h"

#include <fmt/core.h>

#include <algorithm>

#include "bisect/worktree.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

constexpr std::size_t kLogLinesShown = 15;

// A build may change tracked files, which would stop git from moving on.
constexpr std::string_view kStepScript = R"sh(
if (cd {folder} && sh -c {build}) >{log} 2>&1 3>&-; then
    (cd {origin} && {judge} {folder}) >{log} 2>&1
    status=$?
    case $status in
        0) outcome=matches ;;
        1) outcome=diverges ;;
        *) status=125 outcome='cannot be judged' ;;
    esac
else
    status=125 outcome='does not build'
fi
git reset --quiet --hard
printf '%-16s  %s\n' "$outcome" "$(git log -1 --no-show-signature --format='%h %s' | tr -d '[:cntrl:]')" >&3
exit $status
)sh";

std::string stepScript(const BisectionPlan& plan, const Worktree& worktree) {
    std::string judge;
    for (const std::string& word : plan.judge) judge += shellWord(word) + " ";
    return fmt::format(fmt::runtime(kStepScript),
                       fmt::arg("folder", shellWord((worktree.path() / worktree.prefix()).string())),
                       fmt::arg("build", shellWord(plan.build)), fmt::arg("judge", judge),
                       fmt::arg("log", shellWord(worktree.scratchFile("log").string())),
                       fmt::arg("origin", shellWord(std::filesystem::current_path().string())));
}

std::string endOfLog(const Worktree& worktree) {
    const std::string log = toText(readBytes(worktree.scratchFile("log")));
    const std::vector<std::string_view> lines = splitText(trimmed(log), "\n");
    std::string end;
    for (auto line = lines.end() - std::min(lines.size(), kLogLinesShown); line != lines.end(); ++line) {
        if (!line->empty()) end.append("\n    ").append(*line);
    }
    return end;
}

// git takes the two ends on trust, and would name an innocent commit if one were wrong.
void checkEnd(Worktree& worktree, const std::string& revision, const std::string& commit,
              CommitVerdict expected) {
    worktree.checkOut(commit);
    const int status = worktree.run({"sh", worktree.scratchFile("step")}).status;
    if (status == static_cast<int>(expected)) return;
    const char* option = expected == CommitVerdict::Good ? "--good" : "--bad";
    if (status == static_cast<int>(CommitVerdict::Good))
        throw Error(fmt::format("{} {}: the case does not diverge there", option, revision));
    if (status == static_cast<int>(CommitVerdict::Bad))
        throw Error(fmt::format("{} {}: the case diverges there too", option, revision));
    throw Error(fmt::format("{} {}: the subject cannot be built or run there{}", option, revision,
                            endOfLog(worktree)));
}

// These lines of `git bisect log` are the same in every language.
std::vector<Culprit> culpritsInLog(const Worktree& worktree) {
    std::vector<Culprit> culprits;
    const std::string log = worktree.git({"bisect", "log"});
    for (const std::string_view line : splitText(log, "\n")) {
        if (!line.starts_with("# first ") && !line.starts_with("# possible first ")) continue;
        const std::size_t start = line.find('[') + 1;
        const std::string hash(line.substr(start, line.find(']') - start));
        culprits.insert(
            culprits.begin(),
            {hash, worktree.git({"log", "-1", "--no-show-signature", "--format=%an, %as%n%s", hash})});
    }
    return culprits;
}

}  // namespace

std::vector<Culprit> findCulprits(const BisectionPlan& plan) {
    Worktree worktree;
    const std::string good = worktree.commitNamed(plan.good);
    const std::string bad = worktree.commitNamed(plan.bad);
    if (good == bad)
        throw Error(fmt::format("--good {} and --bad {} are the same commit", plan.good, plan.bad));
    writeFileAtomically(worktree.scratchFile("step"), stepScript(plan, worktree));
    checkEnd(worktree, plan.bad, bad, CommitVerdict::Bad);
    checkEnd(worktree, plan.good, good, CommitVerdict::Good);

    worktree.git({"bisect", "start", bad, good, "--"});
    // With nothing between the two ends, git knows at once.
    std::vector<Culprit> culprits = culpritsInLog(worktree);
    if (!culprits.empty()) return culprits;
    const ProgramOutcome outcome = worktree.run({"git", "bisect", "run", "sh", worktree.scratchFile("step")});
    culprits = culpritsInLog(worktree);
    if (culprits.empty()) throw Error(fmt::format("git bisect run: {}", trimmed(outcome.output)));
    return culprits;
}

}  // namespace tclconform
