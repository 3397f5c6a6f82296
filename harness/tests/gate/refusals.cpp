#include "project.h"

namespace tclconform::testing {
namespace {

void checkRefusal(const Outcome& outcome, std::string_view cause) {
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, cause);
}

struct Damage {
    std::string file;
    std::string filter;  // from the sound file to the damaged one
    std::string cause;
};

}  // namespace

TEST_CASE("a damaged report or baseline is refused with the cause, even by an update") {
    const GatedProject project;
    project.accept("a-2 wrong");
    const std::string newer = R"(sed 's/"schema": 1/"schema": 2/')";
    for (const Damage& damage : std::vector<Damage>{
             {"report.json", "head -c -40", "report.json: the report is cut short"},
             {"report.json", "true", "report.json: the file is empty"},
             {"report.json", newer, "report.json: this report has schema 2"},
             {"report.json", "echo '{\"name\": 1}'", "report.json: not a tclconform report"},
             {"report.json", "cat baseline.json", "report.json: not a tclconform report"},
             {"report.json", "grep -v a.test::a-2", "summary does not agree"},
             {"baseline.json", "head -c -40", "baseline.json: the baseline is cut short"},
             {"baseline.json", newer, "baseline.json: this baseline has schema 2"},
             {"baseline.json", "echo '<html>'", "baseline.json: not a baseline"},
             {"baseline.json", "cat report.json", "not a tclconform baseline: it is a report"},
             {"baseline.json", "sed '/::a-1/p'", "lists a.test::a-1 twice"},
             {"baseline.json", "sed '/::a-1/i <<<<<<< HEAD'",
              "baseline.json:8: the baseline has a merge conflict"},
             {"baseline.json", R"(sed 's/"kind"/"flaky": true, &/')", "a-2: a flaky case needs a \"reason\""},
             {"baseline.json", R"(sed 's/"kind"/"reson": "x", &/')", "\"reson\" is not a member"},
             {"baseline.json", R"(sed 's/"kind"/"reason": "caf\xe9", &/')", "legacy code page"},
         }) {
        CAPTURE(damage.filter);
        const std::string sound = project.read(damage.file);
        project.shell(fmt::format("{0} <{1} >damaged; mv damaged {1}", damage.filter, damage.file));
        const std::string baseline = project.baseline();
        checkRefusal(project.gate(), damage.cause);
        checkRefusal(project.gate("--update"), damage.cause);
        CHECK(project.baseline() == baseline);
        project.write(damage.file, sound);
    }
}

TEST_CASE("a missing baseline is refused before anything runs") {
    const GatedProject project;
    checkRefusal(project.runGated(""),
                 "baseline.json: there is no such baseline; to create it: tclconform run");
    CHECK(!project.has("report.json"));
}

TEST_CASE("a run that judged nothing is refused") {
    const GatedProject project;
    project.accept("");
    checkRefusal(project.runGated("", "suite --match nothing"), "no case was judged");
    checkRefusal(project.gate("--update"), "no case was judged");
}

TEST_CASE("a run of another suite is refused") {
    const GatedProject project;
    project.accept("");
    project.write("other/c.test", GatedProject::caseLine("c-1"));
    checkRefusal(project.runGated("", "other --update"), "the baseline is of the suite in suite");
}

TEST_CASE("a run of two other engines is refused, and one of one other engine is not") {
    const GatedProject project;
    project.accept("");
    const std::string run = "run suite --baseline baseline.json --subject tclsh8.6";
    CHECK(project.tclconform(run).status == 0);
    checkRefusal(project.tclconform(run + " --reference jimsh"), "give it a baseline of its own");
    checkRefusal(project.tclconform(run + " --reference jimsh --update"), "give it a baseline of its own");
}

TEST_CASE("after a signal, no command writes its file") {
    const GatedProject project;
    project.accept("a-2 wrong");
    for (const std::string command :
         {"gate pipe --update --baseline", "merge pipe --out", "matrix pipe --out"}) {
        CAPTURE(command);
        // Opening the pipe returns only once the command is reading it.
        const Outcome outcome =
            project.shell("rm -f pipe; mkfifo pipe; tclconform " + command +
                          " new.json & { kill -TERM $!; cat report.json; } >pipe; wait $!");
        CHECK(outcome.status == 143);
        CHECK_FALSE(project.has("new.json"));
    }
}

TEST_CASE("a run that compared other fields is refused, unless it replaces the whole baseline") {
    const GatedProject project;
    project.accept("a-2 wrong");
    checkRefusal(project.runGated("a-2 wrong", "suite --compare code"), "this run compared code:");
    checkRefusal(project.runGated("", "suite --compare code --match a-1 --update"),
                 "this run compared code:");
    project.accept("a-2 wrong", "suite --compare code");
    CHECK(project.gate().status == 0);
}

TEST_CASE("options that make no sense are refused") {
    const GatedProject project;
    project.accept("");
    checkRefusal(project.tclconform("gate report.json"), "--baseline is required");
    checkRefusal(project.tclconform("gate absent.json --baseline baseline.json"), "absent.json");
    checkRefusal(project.tclconform("run suite --update"), "--update needs --baseline");
    checkRefusal(project.gate("--reason why"), "need --update");
    checkRefusal(project.gate("--update --flaky a-1"), "--flaky needs --reason");
    checkRefusal(project.gate("--update --flaky z-9 --reason why"), "no case has the name or id \"z-9\"");
    checkRefusal(project.gate("--junit ./baseline.json"), "would overwrite");
}

}  // namespace tclconform::testing
