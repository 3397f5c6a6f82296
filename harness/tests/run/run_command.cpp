// Selecting, sharding and reporting.
#include "fixtures/workspace.h"
#include "report/report_file.h"

namespace tclconform::testing {
namespace {

void writeSixFiles(const Workspace& workspace) {
    for (const std::string name : {"b/2", "b/1", "a", "c", "d", "e"}) {
        workspace.write("s/" + name + ".test",
                        "test z {} {pwd} {}\ntest y {} -body {uplevel -1 {}}\ntest x {} knownBug {} {}\n");
    }
}

TEST_CASE("the same work gives the same bytes, whatever the number of jobs") {
    const Workspace workspace;
    writeSixFiles(workspace);
    const Report report = workspace.run("s --subject tclsh8.6 -j 1", 1);
    const std::string bytes = workspace.read("report.json");
    CHECK(report.cases[0].id == "a.test::z");
    CHECK(report.cases[4].id == "b/1.test::y");
    workspace.run("s --subject tclsh8.6 -j 5", 1);
    CHECK(workspace.read("report.json") == bytes);
}

TEST_CASE("shards run by GNU parallel merge into the report of the whole") {
    const Workspace workspace;
    writeSixFiles(workspace);
    workspace.run("s --subject tclsh8.6", 1);
    const Outcome outcome = workspace.shell(
        "PARALLEL_HOME=$PWD parallel --will-cite --sshlogin 2/: 'tclconform run s -q --subject tclsh8.6 "
        "--shard {}/7 "
        "--out shard-{}.json; test -s shard-{}.json' ::: {1..7} &&"
        "tclconform merge shard-*.json --out merged.json");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    CHECK(workspace.read("merged.json") == workspace.read("report.json"));
    CHECK(workspace.tclconform("merge shard-[1-6].json --out part.json").status == 2);
    CHECK_FALSE(workspace.has("part.json"));
}

TEST_CASE("cases that are not selected are neither run nor reported") {
    const Workspace workspace;
    workspace.write(
        "a.test",
        "test a-1 {} {} {}\ntest a-2 {} {set ran 1} 1\ntest b {} {info exists ran} 0\ntest c {} {} {}");
    CHECK(verdictsOf(workspace.run("--match '[a]-*' --match b --skip '*2' a.test --subject expected", 0)) ==
          "a-1:match b:match");
}

TEST_CASE("ids and features do not depend on which part of a corpus is run") {
    const Workspace workspace;
    writeSixFiles(workspace);
    CHECK(workspace.run("s/b/1.test --subject tcl9", 0).cases[0].id == "1.test::z");
    CHECK(workspace.run("s/b/1.test --root s --subject tcl9", 0).cases[0].id == "b/1.test::z");
    workspace.write("s/features.toml",
                    "[[feature]]\nname = \"set.z\"\nrule = \"Z.\"\nmanual = \"set(n)\"\ncases = [\"z*\"]");
    const Report report = workspace.run("s/b/1.test --subject tcl9", 0);
    CHECK(report.cases[0].id == "b/1.test::z");
    CHECK(report.cases[0].features == std::vector<std::string>{"set.z"});
    CHECK(report.features == std::vector<Feature>{{"set.z", "Z.", "set(n)"}});
    CHECK(report.selection.paths == std::vector<std::string>{"b/1.test"});
}

TEST_CASE("--compare chooses the fields") {
    const Workspace workspace;
    workspace.write("a.test",
                    "test a {} -body {error same [info tclversion]}\ntest b {} {puts [info tclversion]} {}");
    CHECK(verdictsOf(workspace.run("a.test --subject tclsh8.6", 1)) == "a:match b:diverge/output");
    CHECK(verdictsOf(workspace.run("a.test --subject tclsh8.6 --compare code,errorinfo", 1)) ==
          "a:diverge/errorinfo b:match");
}

TEST_CASE("the terminal gets each divergence and a summary, and no control characters") {
    const Workspace workspace;
    workspace.write("s/a.test", "\ntest a {the rule} {string cat \\x1b[info tclversion]} {}");
    const Outcome outcome = workspace.tclconform("run s --subject tclsh8.6");
    CHECK(outcome.out.starts_with(
        "s/a.test:2: a [result]\n    the rule\n    reference: ok: \\x1b9.0\n    subject:   ok: \\x1b8.6\n"));
    CHECK(outcome.out.ends_with("1 case: 0 match, 1 diverge, 0 skipped, 0 inconclusive\n"));
    CHECK(outcome.err.empty());
}

TEST_CASE("a job that cannot be done exits with 2, and says why") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {} {}");
    workspace.write("empty/readme", "");
    workspace.shell("mkdir piped; mkfifo piped/x.test");
    workspace.write("skipped.test", "test a {} knownBug {} {}");
    for (const auto& [arguments, cause] : std::initializer_list<std::pair<std::string, std::string>>{
             {"a.test --subject nonesuch", "no engine \"nonesuch\""},
             {"a.test --subject ''", "empty"},
             {"absent.test", "absent.test: cannot read"},
             {"empty", "no *.test file"},
             {"piped", "x.test: cannot read: it is a pipe"},
             {"a.test --workdir absent", "absent: there is no such folder"},
             {"a.test --preload absent", "absent: there is no such file"},
             {"skipped.test --subject tcl9", "no case was judged"},
             {"a.test --subject tcl9 --match b", "no case was judged"},
             {"a.test --subject tcl9 --out a.test/r.json", "a.test/r.json: cannot write"},
             {"a.test --out a.test", "two purposes"},
             {"a.test --junit ./a.test", "two purposes"},
             {"--out skipped.test a.test", "not a test file"},
             {"a.test --subject tcl9 >/dev/full", "standard output: cannot write"},
             {"a.test --compare colour", "unknown field"},
             {"a.test --timeout 0", "--timeout"},
             {"a.test -j many", "--jobs"},
             {"a.test --shard 0/2", "bad shard"},
             {"a.test --bogus", "--bogus"}}) {
        const Outcome outcome = workspace.tclconform("run " + arguments);
        CHECK(outcome.status == 2);
        CHECK_CONTAINS(outcome.err, cause);
    }
}

TEST_CASE("real reports follow the schema, and broken ones do not") {
    const Workspace workspace;
    workspace.write("a.test",
                    "test a {} {} {}\nerror x\ntest b {} knownBug {} {}\ntest c {} exit {}\ntest d {} {puts "
                    "a; uplevel -1 {}} {}");
    CHECK(verdictsOf(workspace.run("a.test --subject tclsh8.6 --shard 1/1", 1)) ==
          "a:match b:skipped c:inconclusive d:diverge/message");
    CHECK(workspace.schemaErrors("report.json", "report").empty());
    workspace.shell("sed 's/\"kind\"/\"sort\"/' report.json >broken.json");
    CHECK_CONTAINS(workspace.schemaErrors("broken.json", "report"), "kind");
}

}  // namespace
}  // namespace tclconform::testing
