#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

// An interpreter that is Tcl 9 with one more command, whose answer `commit` sets. Its build changes a
// tracked file, and fails while the answer is "unbuildable".
constexpr std::string_view kProject = R"sh(
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_SYSTEM=/dev/null
commit() { echo "$2" >answer; git add -A; git -c user.name=A -c user.email=a@example.org commit -q --allow-empty -m "$1"; git tag "$1"; }
mkdir -p "my project/tests" && cd "my project" && git init -q || exit
echo built.tcl >.gitignore
echo 0 >stamp
cat >build <<'END'
date +%N >stamp
if grep -q unbuildable answer; then echo 'no rule to make it'; exit 1; fi
echo "set answer $(cat answer); set argv [lassign \$argv argv0]; source \$argv0" >built.tcl
END
cat >tests/a.test <<'END'
test before {} {set seen [expr {[info exists answer] ? $answer : "right"}]} right
test answer-1 {} {set seen} right
END
)sh";

constexpr std::string_view kBisect = "tclconform bisect --build 'sh build' --subject 'tcl9 built.tcl' ";

Outcome inProject(const Workspace& workspace, const std::string& commands) {
    return workspace.shell(std::string(kProject) + commands);
}

TEST_CASE("bisect names the commit, steps over those that do not build, and leaves the checkout alone") {
    const Workspace workspace;
    const Outcome outcome = inProject(workspace, R"sh(
        commit c1 right; commit c2 right; commit c3 unbuildable; commit c4 unbuildable; commit c5 unbuildable
        commit c6 right; commit culprit wrong; commit c8 wrong
        echo edited >answer; echo new >untracked
        state() { git status --porcelain --branch --ignored; git worktree list; git for-each-ref; cat answer stamp; ls -I packed-refs .git; }
        state >../before
    )sh" + std::string(kBisect) + R"sh(tests/a.test::answer-1 --good c1; status=$?
        state >../after; git rev-parse culprit | tr -d '\n' >../hash; exit $status)sh");
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
    CHECK_CONTAINS(outcome.out, "first diverges at " + workspace.read("hash"));
    CHECK_CONTAINS(outcome.out, "culprit");
    CHECK_CONTAINS(outcome.err, "does not build");
    CHECK(workspace.read("before") == workspace.read("after"));
    CHECK(std::filesystem::is_empty(workspace.path("tmp")));
}

TEST_CASE("when the break hides among commits that do not build, all candidates are listed") {
    const Workspace workspace;
    const Outcome outcome =
        inProject(workspace, "commit c1 right; commit hidden unbuildable; commit visible wrong\n" +
                                 std::string(kBisect) + "answer-1 --good c1");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.out, "one of these");
    CHECK(outcome.out.find("hidden") < outcome.out.find("visible"));
    CHECK_CONTAINS(outcome.out, "visible");
}

TEST_CASE("an engine of the configuration is taken from each commit's checkout") {
    const Workspace workspace;
    const Outcome outcome = inProject(workspace, R"sh(
        commit c1 right; commit culprit wrong; sh build
        printf '[engines.mine]\ncommand = "tcl9 built.tcl"\n' >tclconform.toml
        cd tests && tclconform bisect answer-1 --cases . --good HEAD~ --build 'cd .. && sh build' --subject mine)sh");
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
    CHECK_CONTAINS(outcome.out, "culprit");
}

TEST_CASE("bisect checks both ends before it trusts them") {
    const Workspace workspace;
    inProject(workspace,
              "commit c0 unbuildable; commit c1 right; commit c2 right; commit c3 wrong; commit c4 wrong");
    const auto refusal = [&](const std::string& arguments) {
        const Outcome outcome = workspace.shell("cd 'my project' && " + std::string(kBisect) + arguments);
        CHECK(outcome.status == 2);
        return outcome.err;
    };
    CHECK_CONTAINS(refusal("answer-1 --good c3"), "--good c3: the case diverges there too");
    CHECK_CONTAINS(refusal("answer-1 --good c1 --bad c2"), "--bad c2: the case does not diverge there");
    CHECK_CONTAINS(refusal("answer-1 --good c0"), "no rule to make it");
    CHECK_CONTAINS(refusal("answer-1 --good nowhere"), "\"nowhere\" is not a commit");
    CHECK_CONTAINS(refusal("no-such-case --good c1"), "no file has the case");
    CHECK(workspace.shell("git -C 'my project' worktree list | wc -l").out == "1\n");
}

}  // namespace
}  // namespace tclconform::testing
