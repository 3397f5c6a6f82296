#include "diff/compare.h"
#include "fixtures/workspace.h"
#include "reduce/same_divergence.h"
#include "triage/cause.h"

namespace tclconform::testing {
namespace {

Observation returning(std::string result) {
    Observation observation;
    observation.result = std::move(result);
    return observation;
}

Observation raising(std::string message, std::string errorCode = "NONE") {
    Observation observation = returning(std::move(message));
    observation.code = kTclError;
    observation.errorCode = std::move(errorCode);
    return observation;
}

Case judged(const Observation& reference, const Observation& subject, std::string body = "") {
    const Judgement judgement = compare(reference, subject, Fields());
    Case item;
    item.file = "some.test";
    item.source.body = std::move(body);
    item.verdict = judgement.verdict;
    item.kind = judgement.kind;
    item.reference = reference;
    item.subject = subject;
    return item;
}

std::string titleOf(const Observation& reference, const Observation& subject, std::string body = "") {
    return causeOf(judged(reference, subject, std::move(body))).title;
}

TEST_CASE("a missing command is found even when the case caught the error") {
    CHECK(titleOf(returning("1"), raising("invalid command name \"const\"")) == "missing command: const");
    CHECK(titleOf(returning("0 1"), returning("1 {invalid command name \"::const\"}")) ==
          "missing command: const");
    CHECK(titleOf(returning("{invalid command name \"x\"} 1"), returning("{invalid command name \"x\"} 2")) ==
          "a wrong result in some.test");
    CHECK(titleOf(returning("1"), raising("invalid command name \"p\""), "proc p {} {}; p") ==
          "a command that the case defines is not found");
}

TEST_CASE("missing subcommands are grouped by their command, in any interpreter's words") {
    for (const char* message : {"unknown or ambiguous subcommand \"default\": must be get or set",
                                "array, unknown command \"default\": should be get, set"}) {
        const Cause cause = causeOf(judged(returning(""), raising(message), "set x [array default get a]"));
        CHECK(cause.title == "missing subcommands of array");
        CHECK(cause.detail == "default");
    }
    CHECK(titleOf(returning(""), raising("bad option \"-stride\": must be -ascii"),
                  "lsort -ascii -stride 2 {}") == "missing options of lsort");
    CHECK(titleOf(raising("unknown subcommand \"x\""), raising("bad option \"x\""), "array x")
              .starts_with("another message"));
}

TEST_CASE("of several commands with one subcommand, the one that refused it is named, or none") {
    const std::string body = "list [info exists x] [namespace exists ns]";
    CHECK(titleOf(returning("0 0"), raising("bad subcommand \"exists\": must be code, current, or eval"),
                  body) == "missing subcommands of namespace");
    Observation traced = raising("bad subcommand \"exists\"");
    CHECK(titleOf(returning("0 0"), traced, body) == "missing subcommands");
    traced.errorInfo = traced.result + "\n    while executing\n\"namespace exists ns\"";
    CHECK(titleOf(returning("0 0"), traced, body) == "missing subcommands of namespace");
    CHECK(titleOf(returning("0"), traced, "info exists x; helper") == "missing subcommands of namespace");
    CHECK(titleOf(returning(""), raising("bad option \"-all\""), "regexp -start [llength {}] -all a b") ==
          "missing options of regexp");
}

TEST_CASE("causes leave out the names and numbers of the case") {
    CHECK(titleOf(raising("bad level \"-1\""), returning("")) == "an error is not raised: bad level \"...\"");
    CHECK(titleOf(returning(""), raising("no \"a b\" at 12")) ==
          "an error where there should be none: no \"...\" at N");
    CHECK(titleOf(raising("can't \"a\""), raising("cannot \"a\"")) ==
          "another message: cannot \"...\" instead of can't \"...\"");
    CHECK(titleOf(raising("m", "TCL LOOKUP VARNAME x"), raising("m")) == "errors have no error code");
    CHECK(titleOf(raising("m", "TCL LOOKUP VARNAME x"), raising("m", "TCL READ VARNAME")) ==
          "the error code is TCL READ VARNAME instead of TCL LOOKUP VARNAME");
    CHECK(titleOf(returning(""), Observation::unfinished(Status::Crash, "killed by SIGSEGV")) ==
          "a crash: killed by SIGSEGV");
}

TEST_CASE("one check that is missing is one cause, whichever command should make it") {
    for (const std::string verb : {"read", "array set"}) {
        const Cause cause =
            causeOf(judged(raising("can't " + verb + " \"a\": variable is array"), returning("")));
        CHECK(cause.title == "an error is not raised: can't ...: variable is array");
        CHECK(cause.detail == "can't " + verb);
    }
}

TEST_CASE("a usage message is the cause, unless the reference gives one too") {
    const std::string usage = "wrong # args: should be \"interp\"";
    CHECK(titleOf(raising("boom"), raising(usage)) == "valid arguments are refused: " + usage);
    CHECK(titleOf(returning("0 1"), returning("1 {" + usage + "}")) ==
          "valid arguments are refused: " + usage);
    CHECK(titleOf(raising("wrong # args: should be \"interp cmd\""), raising(usage))
              .starts_with("a message quotes"));
}

TEST_CASE("a divergence stays the same while only what both engines agree on goes") {
    const Case original = judged(returning("a {b 1} c 5"), returning("a {b 2} c 5"));
    CHECK(showsSameDivergence(original, judged(returning("1"), returning("2"))));
    CHECK_FALSE(showsSameDivergence(original, judged(returning("1"), returning("1"))));
    CHECK_FALSE(showsSameDivergence(original, judged(returning("1"), returning("3"))));
    CHECK_FALSE(showsSameDivergence(original, judged(returning("1"), returning(""))));
    CHECK_FALSE(showsSameDivergence(original, judged(returning("1"), raising("2"))));
}

TEST_CASE("a divergence with an error stays the same only with that error") {
    const Case original = judged(raising("bad level"), returning("long result"));
    CHECK(showsSameDivergence(original, judged(raising("bad level"), returning(""))));
    CHECK_FALSE(
        showsSameDivergence(original, judged(raising("missing close-brace"), returning("long result"))));
}

}  // namespace
}  // namespace tclconform::testing
