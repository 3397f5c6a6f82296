// Seeded suites, odd but ordinary, held against what real tcltest says of them on Tcl 8.6 and 9.
#include <fmt/core.h>

#include <cstdlib>
#include <map>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "report/report_file.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

using Choices = std::vector<std::string_view>;

const Choices kHeaders = {
    "if {[info tclversion] < 9} {package require tcltest; namespace import tcltest::*}",
    "package require tcltest\nnamespace import ::tcltest::*",
    "package require tcltest 2\nnamespace import -force tcltest::test tcltest::testConstraint",
    "if {{::tcltest} ni [namespace children]} {source tests/header.tcl; set guarded 1}",
    "#!/bin/sh\n# \\\nexec tclsh \"$0\"\nsource tests/header.tcl",
    "package require tcltest\nproc test {args} {uplevel 1 [list ::tcltest::test {*}$args]}",
    "package require tcltest\nnamespace import tcltest::test\nsource lib.tcl\nnamespace import app::debug",
};

// NAME becomes a fresh name. The first of each list do the same on both versions.
const Choices kCases = {
    "test NAME {} {string length abc} 3",
    "test NAME {a) b} -setup {set a 1} -body {incr a} -cleanup {unset a} -result 2",
    "test NAME {} {\n-body {list a}\n-result a\n}",
    "test NAME {} -body {error x {} {A B}} -returnCodes error -errorCode {A *} -result x",
    "test NAME {} -body {puts hi} -output hi\\n",
    "test NAME {} {tcltest::viewFile data.txt} 0644",
    "test NAME {} {source lib.tcl; app::debug} quiet",
    "test NAME {} {file exists [tcltest::makeFile x NAME.tmp]} 1",
    "test NAME {} {lsort [chan names]} {stderr stdin stdout}",
    "test NAME {} {dict get [info frame 1] type} source",
    "test NAME {} knownBug {error ran} {}",
    "test NAME {} {list 1} 2",
    "test NAME {} {nonesuch} 1",
    "test NAME {} {set guarded} 1",
    "test NAME {} {expr {[tcltest::viewFile data.txt] + 0}} 420",
    "test NAME {} -body {list 63} -result [expr {077}]",
    "test NAME {} -body {list 010} -match numeric -result 10",
    "test NAME {} -body {puts [tcltest::outputChannel] [expr {010}]} -output 8\\n",
    "test NAME {} -setup {package require Tcl 8} -body {} -result {}",
    "test NAME {} -body {} -cleanup {package require Tcl 9}",
    "test NAME {} {[info tclversion] < 9} {} {}",
    "test NAME {} {if {[info tclversion] < 9} {puts {NAME leaves now}; exit 0}} {}",
    "test NAME {} {close [open data.txt]; return file[expr {010}]} file8",
};
constexpr std::size_t kAlikeCases = 11;

const Choices kSurroundings = {
    "CASE",
    "CASE",
    "namespace eval ns {\nCASE\n}",
    "foreach n {1} {CASE}",
    "proc define {} {CASE}; define",
    "test NAME-outer {} -body {CASE} -match glob -result *",
    "interp create NAME; NAME eval {package require tcltest; namespace import tcltest::test; CASE}",
    "set banner \"$argc:(\"; CASE",
    "if {[info tclversion] < 9} {CASE}",
    "package require Tcl 8.5\nCASE",
    "package require Tcl 9\nCASE",
    "package require nonesuch\nCASE",
    "if {[catch {package require Tcl 8}]} return\nCASE",
    "if {[catch {package require Tcl 9}]} {exit 0}\nCASE",
    "CASE\nif {[info tclversion] < 9} {exec kill -SEGV [pid]; after 9000}",
};
constexpr std::size_t kAlikeSurroundings = 8;

std::string randomSuite(Random& random) {
    const auto pick = [&](const Choices& choices, std::size_t alike) {
        return std::string(choices[below(random, below(random, 5) == 0 ? choices.size() : alike)]);
    };
    std::string text = pick(kHeaders, kHeaders.size()) +
                       "\ntcltest::customMatch numeric {apply {{a b} {expr {$a == $b}}}}\n";
    for (std::size_t left = 1 + below(random, 4); left > 0; --left) {
        std::string piece = pick(kSurroundings, kAlikeSurroundings);
        replaceAll(piece, "CASE", pick(kCases, kAlikeCases));
        replaceAll(piece, "NAME", fmt::format("c{}", left));
        text += piece + "\n";
    }
    return text + "puts {the end}\ntcltest::cleanupTests\n";
}

struct Truth {
    enum Fate { Passed, Failed, Unfinished };

    std::map<std::string, Fate> cases;  // those that ran
    bool ended = false;
    int status = 0;

    bool passes(const std::string& name) const { return cases.contains(name) && cases.at(name) == Passed; }
    bool operator==(const Truth&) const = default;
};

// tcltest announces each case that starts, and each that fails. Only an exit leaves one unfinished.
Truth truthOn(const Workspace& workspace, const std::string& engine) {
    const Outcome outcome =
        workspace.shell("rm -rf copy; cp -r project copy; cd copy; TCLTEST_OPTIONS='-verbose start' " +
                        engine + " tests/a.test");
    Truth truth{{}, contains(outcome.out, "the end\n"), outcome.status};
    for (const std::string_view line : splitText(outcome.out, "\n")) {
        const std::vector<std::string_view> words = splitText(line, " ");
        if (words.size() < 3) continue;
        if (words[0] == "----" && words[2] == "start") truth.cases[std::string(words[1])] = Truth::Passed;
        for (auto& each : truth.cases) {
            if (words[1] == "leaves" && each.first.starts_with(words[0])) each.second = Truth::Unfinished;
        }
        if (words[0] == "====" && words.back() == "FAILED")
            truth.cases[std::string(words[1])] = Truth::Failed;
    }
    return truth;
}

bool passesHere(const std::optional<Observation>& seen) {
    return seen && seen->completed() && seen->unmet.empty() && !seen->cleanupError;
}

void checkInvariants(const Truth& nine, const Truth& old, const Report& report, int status) {
    if (nine != old || !nine.ended) CHECK(status != 0);
    const bool allPass = std::all_of(nine.cases.begin(), nine.cases.end(),
                                     [](const auto& each) { return each.second == Truth::Passed; });
    if (nine == old && nine.ended && allPass && !nine.cases.empty()) CHECK(status == 0);
    for (const auto& each : nine.cases) {
        if (nine.passes(each.first))
            CHECK_MESSAGE(passesHere(caseNamed(report, each.first).reference), each.first);
    }
    for (const auto& each : old.cases) {
        const Case& item = caseNamed(report, each.first);
        if (old.passes(item.name))
            CHECK_MESSAGE(passesHere(item.subject ? item.subject : item.reference), item.name);
    }
    // A case that stops the engine costs only itself here, while there it ends the file.
    const bool crashed = std::any_of(old.cases.begin(), old.cases.end(),
                                     [](const auto& each) { return each.second == Truth::Unfinished; });
    for (const Case& item : report.cases) {
        const bool differs = nine.passes(item.name) != old.passes(item.name) ||
                             nine.cases.contains(item.name) != old.cases.contains(item.name);
        if (differs && !(crashed && !old.cases.contains(item.name)))
            CHECK_MESSAGE(item.verdict != Verdict::Match, item.name);
    }
}

int roundsWanted(int usual) {
    const char* rounds = std::getenv("TCLCONFORM_ROUNDS");
    return rounds != nullptr ? std::stoi(rounds) : usual;
}

TEST_CASE("a difference under tcltest is never green, and what passes there passes here") {
    const Workspace workspace;
    workspace.write("project/data.txt", "0644\n");
    workspace.write("project/lib.tcl",
                    "namespace eval app {namespace export debug; proc debug {} {return quiet}}");
    workspace.write("project/tests/header.tcl", "package require tcltest\nnamespace import tcltest::*");
    Random random(11);
    std::map<int, int> statuses;
    for (int round = 0; round < roundsWanted(80); ++round) {
        const std::string text = randomSuite(random);
        CAPTURE(text);
        workspace.write("project/tests/a.test", text);
        const Outcome outcome =
            workspace.shell("cd project; tclconform run tests --subject tclsh8.6 --out ../report.json");
        CAPTURE(outcome.out);
        checkInvariants(truthOn(workspace, "$TCL9"), truthOn(workspace, "tclsh8.6"),
                        readReport(workspace.path("report.json")), outcome.status);
        ++statuses[outcome.status];
    }
    CHECK(statuses.size() == 3);
}

TEST_CASE("the shortcut gives the report that the real thing gives") {
    const Choices headers = {"", "package require tcltest\nnamespace import ::tcltest::*\n",
                             "package require tcltest 2\nnamespace import -force tcltest::test\n"};
    const Choices cases = {
        "{set a 1} 1",
        "{incr n} 1",
        "{puts out; puts stderr err} {}",
        "{return early} early",
        "-setup {puts s} -body {list [info level]} -cleanup {puts c} -result 0",
        "-body {set absent} -returnCodes error -result {can't read \"absent\": no such variable}",
        "-body {proc p {} {error deep}; p} -returnCodes 1 -result deep",
        "-body {list}",
        "{expr {010}} 8",
        "{catch {makeFile x y}; list} {}",
        "{debug} 0",
        "-cleanup {error late}"};
    const Workspace workspace;
    Random random(12);
    for (int file = 0; file < roundsWanted(40); ++file) {
        std::string text(headers[below(random, headers.size())]);
        for (std::size_t left = 1 + below(random, 3); left > 0; --left)
            text += fmt::format("test c{} {{}} {}\n", below(random, 3), cases[below(random, cases.size())]);
        workspace.write(fmt::format("t/{}.test", file), text);
    }
    const std::string run = "t --subject tclsh8.6 --compare code,result,errorcode,errorinfo,output";
    const Report quick = workspace.run(run, 1);
    const Report real = workspace.run(run + " --tcltest '-debug 0'", 1);
    CHECK(quick.cases == real.cases);
    CHECK(quick.files == real.files);
}

}  // namespace
}  // namespace tclconform::testing
