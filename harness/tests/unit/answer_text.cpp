#include "report/answer_text.h"

#include "fixtures/workspace.h"

namespace tclconform::testing {

TEST_CASE("a script loses the indentation that its lines share") {
    CHECK(dedented("\n    if 1 {\n        a\n\n    }\n") == "if 1 {\n    a\n\n}");
    CHECK(dedented("\n\t\ta\n\tb") == "\ta\nb");
    CHECK(dedented("a {\n  b\n}") == "a {\n  b\n}");
    CHECK(dedented(" \n ") == "");
}

TEST_CASE("an answer shows the fields that were compared") {
    Observation answer;
    answer.code = kTclError;
    answer.result = "no";
    answer.errorCode = "NONE";
    answer.errorInfo = "trace";
    answer.output = "said\n";
    CHECK(answerText(answer, Fields()) == "error: no\nerrorcode: NONE\nstdout: \"said\n\"");
    CHECK(answerText(answer, Fields::fromNames({"code", "errorinfo"})) == "error: no\nerrorinfo: trace");
    CHECK(answerText(Observation::unfinished(Status::Timeout, ""), Fields()) == "timeout");
}

TEST_CASE("a long answer is shown where it differs from the other") {
    Observation first;
    Observation second;
    first.result = std::string(5000, 'x') + "first";
    second.result = std::string(5000, 'x') + "second";
    CHECK(answerText(first, Fields(), second) == "ok: ..." + std::string(60, 'x') + "first");
}

}  // namespace tclconform::testing
