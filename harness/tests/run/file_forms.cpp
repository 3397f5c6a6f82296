// Files as people save and name them.
#include "fixtures/workspace.h"
#include "report/report_file.h"

namespace tclconform::testing {
namespace {

constexpr std::string_view kCleanTest = R"(test café {déjà vu} -body {
    list [string equal é \u00e9] \
        "two
lines" [source [file dirname [info script]]/next.tcl] [puts é]
} -result "1 {two\nlines} door {}"
test second {} {string toupper a} A
)";

void writeCleanSuite(const Workspace& workspace, const std::string& folder) {
    workspace.write(folder + "/a.test", kCleanTest);
    workspace.write(folder + "/next.tcl", "list door");
}

TEST_CASE("every form of a test file gives the result of the clean one, on every engine") {
    const Workspace workspace;
    writeCleanSuite(workspace, "clean");
    writeCleanSuite(workspace, "forms");
    REQUIRE(workspace
                .shell(R"(cd forms
        { printf '\xef\xbb\xbf'; cat a.test; } >bom.test
        sed 's/$/\r/' a.test >crlf.test
        tr '\n' '\r' <a.test >cr.test
        iconv -f utf-8 -t utf-16 crlf.test >utf16.test
        iconv -f utf-8 -t utf-16be bom.test >utf16be.test
        head -c -1 a.test >unended.test)")
                .status == 0);
    for (const std::string engine : {"tcl9", "tclsh8.6", "jimsh"}) {
        CAPTURE(engine);
        const Report clean = workspace.run("clean --subject expected --reference " + engine, 0);
        CHECK(clean.cases[0].reference->output == "é\n");
        const Report forms = workspace.run("forms --subject expected --reference " + engine, 0);
        REQUIRE(forms.cases.size() == 14);
        for (std::size_t i = 0; i < forms.cases.size(); ++i) {
            Case item = forms.cases[i];
            item.id = clean.cases[i % 2].id;
            item.file = "a.test";
            CHECK_MESSAGE(item == clean.cases[i % 2], forms.cases[i].id);
        }
    }
}

TEST_CASE("odd paths and the C locale change nothing") {
    const Workspace workspace;
    writeCleanSuite(workspace, "clean");
    writeCleanSuite(workspace, "[a b] $c {é");
    for (const std::string engine : {"tcl9", "tclsh8.6", "jimsh"}) {
        const Report clean = workspace.run("clean --subject " + engine, 0);
        const Outcome outcome = workspace.shell(
            "mkdir -p 'tmp/[t] $é'; TMPDIR=$PWD/'tmp/[t] $é' LC_ALL=C tclconform run '[a b] $c {é' --out "
            "odd.json --subject " +
            engine);
        REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
        CHECK(readReport(workspace.path("odd.json")).cases == clean.cases);
    }
}

TEST_CASE("a legacy code page is left to the engines, with a warning, or read if it is named") {
    const Workspace workspace;
    writeCleanSuite(workspace, "s");
    const Report clean = workspace.run("s --subject tclsh8.6", 0);
    const Outcome outcome = workspace.shell(
        "iconv -f utf-8 -t windows-1252 s/a.test >a && mv a s/a.test; tclconform run s --subject tcl9");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, "s/a.test:1: byte 0xE9 is not UTF-8");
    CHECK_CONTAINS(outcome.err, "--encoding windows-1252");
    const Report raw = workspace.run("s --subject tclsh8.6", 1);
    CHECK(verdictsOf(raw) == "café:inconclusive second:inconclusive");
    CHECK_CONTAINS(raw.files[0].problems.at(0).message, "invalid or incomplete multibyte");
    CHECK(workspace.run("s --subject tclsh8.6 --encoding windows-1252", 0) == clean);
}

TEST_CASE("the configuration may be saved in any of those forms") {
    const Workspace workspace;
    workspace.write("clean.toml", "[engines.\"vérité\"]\ncommand = \"jimsh\"\n");
    for (const std::string convert : {"iconv -f utf-8 -t utf-16", "sed '1s/^/\\xef\\xbb\\xbf/; s/$/\\r/'"}) {
        CHECK_CONTAINS(workspace.shell(convert + " clean.toml >tclconform.toml; tclconform engines").out,
                       "vérité");
    }
    CHECK_CONTAINS(
        workspace.shell("iconv -f utf-8 -t latin1 clean.toml >tclconform.toml; tclconform engines").err,
        "legacy code page");
}

}  // namespace
}  // namespace tclconform::testing
