#include "diff/compare.h"

#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

Observation answered(int code, std::string result) {
    Observation observation;
    observation.code = code;
    observation.result = std::move(result);
    return observation;
}

std::string_view judged(const Observation& reference, const Observation& subject, const Fields& fields = {}) {
    const Judgement judgement = compare(reference, subject, fields);
    CHECK(judgement.kind.has_value() == (judgement.verdict == Verdict::Diverge));
    return judgement.kind ? nameOf(*judgement.kind) : nameOf(judgement.verdict);
}

TEST_CASE("the kind is the first difference, in the documented order") {
    const Fields all{true, true, true, true, true};
    const Observation reference = answered(1, "no");
    Observation subject = reference;
    CHECK(judged(reference, subject, all) == "match");
    subject.errorOutput = "x";
    CHECK(judged(reference, subject, all) == "output");
    subject.errorInfo = "x";
    CHECK(judged(reference, subject, all) == "errorinfo");
    CHECK(judged(reference, subject) == "output");
    subject.errorCode = "x";
    CHECK(judged(reference, subject, all) == "errorcode");
    subject.result = "x";
    CHECK(judged(reference, subject, all) == "message");
    subject.code = 0;
    CHECK(judged(reference, subject, all) == "code");
    CHECK(judged(reference, subject, Fields::fromNames({"result"})) == "result");
}

TEST_CASE("a subject that does not complete diverges, whatever is compared") {
    const auto ending = [](Status status) {
        return judged(Observation(), Observation::unfinished(status, ""), Fields::fromNames({"output"}));
    };
    CHECK(ending(Status::Crash) == "crash");
    CHECK(ending(Status::Timeout) == "timeout");
    CHECK(ending(Status::Limit) == "limit");
    CHECK(ending(Status::Skipped) == "missing");
    CHECK(ending(Status::Missing) == "missing");
}

TEST_CASE("a reference that does not complete matches nothing, not even the same failure") {
    for (const Status status : {Status::Crash, Status::Timeout, Status::Limit, Status::Missing}) {
        const Observation failure = Observation::unfinished(status, "");
        CHECK(judged(failure, failure) == "inconclusive");
    }
    CHECK(judged(Observation::unfinished(Status::Skipped, "knownBug"), Observation()) == "skipped");
}

TEST_CASE("a failure in setup or cleanup is not one in the body") {
    const Observation inBody = answered(1, "no");
    Observation inSetup = inBody;
    inSetup.setupFailed = true;
    CHECK(judged(inBody, inSetup) == "code");
    Observation inCleanup = inBody;
    inCleanup.cleanupError = "";
    CHECK(judged(inBody, inCleanup) == "code");
    Observation inOtherWords = inCleanup;
    inOtherWords.cleanupError = "x";
    CHECK(judged(inCleanup, inOtherWords) == "message");
}

TEST_CASE("ids are unique even if a name looks like an occurrence") {
    CHECK(caseId("f.test", "a", 1) == "f.test::a");
    CHECK(caseId("f.test", "a", 2) == "f.test::a#2");
    CHECK(caseId("f.test", "a#2", 1) == "f.test::a#2#1");
}

}  // namespace
}  // namespace tclconform::testing
