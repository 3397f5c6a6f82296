#include "support/random_report.h"

#include <array>

#include "diff/compare.h"
#include "report/digest.h"
#include "report/text.h"

namespace tclconform::testing {
namespace {

std::string randomText(Random& random) {
    return toText(randomBytes(random));
}

Observation randomObservation(Random& random) {
    if (below(random, 4) == 0) {
        return Observation::unfinished(static_cast<Status>(1 + below(random, 5)), randomText(random));
    }
    Observation observation;
    observation.code = static_cast<int>(below(random, 2));
    observation.setupFailed = below(random, 20) == 0;
    for (std::string* text : {&observation.result, &observation.errorCode, &observation.errorInfo,
                              &observation.output, &observation.errorOutput}) {
        if (below(random, 3) == 0) *text = randomText(random);
    }
    if (below(random, 20) == 0) observation.cleanupError = randomText(random);
    return observation;
}

Case randomCase(Random& random, const std::string& file, int line) {
    Case item;
    item.name = randomText(random);
    item.id = caseId(file, item.name, line);
    item.file = file;
    item.line = line;
    item.description = randomText(random);
    if (below(random, 2) == 0) item.features = {"set.read"};
    item.source = {randomText(random), randomText(random), randomText(random), randomText(random)};
    const Observation reference = randomObservation(random);
    const Observation subject = below(random, 2) == 0 ? reference : randomObservation(random);
    const Judgement judgement = compare(reference, subject, Fields());
    item.verdict = judgement.verdict;
    item.kind = judgement.kind;
    item.stale = below(random, 8) == 0;
    item.flaky = item.kind && below(random, 8) == 0;
    if (!reference.completed()) item.reason = reference.detail;
    if (item.verdict != Verdict::Skipped) item.reference = reference;
    if (item.verdict == Verdict::Diverge || item.verdict == Verdict::Inconclusive) item.subject = subject;
    return item;
}

}  // namespace

std::size_t below(Random& random, std::size_t bound) {
    return random() % bound;
}

std::string randomBytes(Random& random) {
    constexpr std::array<std::string_view, 28> kPieces = {"a",
                                                          "FF",
                                                          "#2",
                                                          " ",
                                                          "\n",
                                                          "\r",
                                                          "\t",
                                                          "\"",
                                                          "\\",
                                                          "{",
                                                          "}",
                                                          "[",
                                                          "]",
                                                          "$",
                                                          ";",
                                                          "<b>",
                                                          "&",
                                                          "=",
                                                          "|",
                                                          "'",
                                                          "\xC3\xA9",
                                                          "\xEF\xBF\xBD",
                                                          "\xED\xA0\x80",
                                                          "\xF0\x9F\x98\x80",
                                                          "\xFF",
                                                          "\x1B",
                                                          "\x1A",
                                                          {"\0", 1}};
    std::string bytes;
    for (std::size_t left = below(random, 8); left > 0; --left)
        bytes += kPieces[below(random, kPieces.size())];
    return bytes;
}

Report randomReport(Random& random) {
    Report report;
    report.reference = {"tcl9", "9.0.1", static_cast<Origin>(below(random, 3))};
    report.subject = {randomText(random), randomText(random), Origin::Live};
    report.selection.root = randomText(random);
    report.selection.constraints = {randomText(random)};
    report.selection.isolate = below(random, 2) == 0;
    report.corpusDigest = digestOf(randomBytes(random));
    report.features = {{"set.read", randomText(random), "set(n)"}};
    for (std::size_t index = 0, files = below(random, 9); index < files; ++index) {
        FileInfo file{
            "f" + std::to_string(index) + ".test", digestOf(randomBytes(random)), {}, below(random, 9) == 0};
        if (below(random, 4) == 0) file.problems.push_back({Side::Subject, 3, randomText(random)});
        for (int line = 1, cases = static_cast<int>(below(random, 6)); line <= cases; ++line) {
            report.cases.push_back(randomCase(random, file.path, line));
            report.summary.count(report.cases.back().verdict);
        }
        report.files.push_back(std::move(file));
    }
    return report;
}

}  // namespace tclconform::testing
