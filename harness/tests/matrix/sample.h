// Reports for the tests of the matrix, made without running an engine.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "diff/compare.h"
#include "matrix/matrix.h"
#include "support/digest.h"

namespace tclconform::testing {

// Markup, a formula and control characters, none of which may take effect anywhere.
inline const std::string kHostileText =
    "=1+1,\"x\"|</script><img src=x onerror=\"document.title='run'\"> [a](b) *c* `d` {{data}}\n```\n# e\x1b";

inline Observation sampleAnswer(int code, std::string result) {
    Observation answer;
    answer.code = code;
    answer.result = std::move(result);
    return answer;
}

inline void setOutcome(Case& item, char outcome) {
    if (outcome == 's') {
        item.verdict = Verdict::Skipped;
        item.reason = "knownBug";
        return;
    }
    const bool fails = outcome == 'w' || outcome == 'u';
    item.reference = fails ? sampleAnswer(1, "no such variable") : sampleAnswer(0, "one two three");
    if (outcome == 'm') return;
    item.subject = fails
                       ? sampleAnswer(1, outcome == 'w' ? "unknown variable" : "invalid command name \"set\"")
                       : sampleAnswer(0, "one 2 three");
    item.verdict = Verdict::Diverge;
    item.kind = compare(*item.reference, *item.subject, Fields()).kind;
}

// Six cases in three features: set.read (r-1, r-2), set.write (w-1, w-2) and upvar.link (l-1, l-2).
// A letter for each says how the subject fares: m matches, r has another result, w words an error otherwise,
// u lacks the command, s is skipped, and - is not run.
inline Report sampleReport(const std::string& subject, std::string_view outcomes) {
    Report report;
    report.reference = {"tcl9", "9.0.1"};
    report.subject = {subject, "1.0"};
    report.corpusDigest = digestOf("corpus");
    report.features = {
        {"set.read", "Reads.", "set(n)"}, {"set.write", "Writes.", ""}, {"upvar.link", "Links.", ""}};
    report.files = {{"set.test", digestOf("set"), {}}, {"upvar.test", digestOf("upvar"), {}}};
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
        if (outcomes[index] == '-') continue;
        const Feature& feature = report.features[index / 2];
        Case& item = report.cases.emplace_back();
        item.name = std::string(1, "rwl"[index / 2]) + (index % 2 == 0 ? "-1" : "-2");
        item.file = feature.group() + ".test";
        item.id = caseId(item.file, item.name, 1);
        item.line = static_cast<int>(index) + 1;
        item.features = {feature.name};
        item.source.body = index % 2 == 0 ? "\n    set a_long_name\n" : "\n    set x\n";
        setOutcome(item, outcomes[index]);
        report.summary.count(item.verdict);
    }
    return report;
}

// The same with kHostileText in every text that comes from a case or an engine.
inline Report hostileReport() {
    Report report = sampleReport(kHostileText, "rrrrrr");
    report.subject.version = report.reference.version = kHostileText;
    report.features = {{kHostileText, kHostileText, kHostileText}};
    for (Case& item : report.cases) {
        item.id += kHostileText;
        item.features = {kHostileText};
        item.name = item.description = item.source.body = item.subject->result = kHostileText;
    }
    return report;
}

inline std::vector<Column> columnsOf(const std::vector<Report>& reports) {
    std::vector<Column> columns;
    for (const Report& report : reports) addColumn(columns, {report.subject.name + ".json", report, ""});
    return columns;
}

inline Matrix matrixOf(const std::vector<Report>& reports) {
    return buildMatrix(columnsOf(reports), "Sample");
}

// A report of the engine "jim" on that day of May.
inline Report datedReport(int day, std::string_view outcomes) {
    Report report = sampleReport("./jimsh", outcomes);
    report.subject.label = "jim";
    report.subject.date = "2025-05-0" + std::to_string(day);
    report.subject.commit = std::string(40, static_cast<char>('0' + day));
    return report;
}

// Jim lacks `trace`, words an error otherwise, and has a reason for one answer.
inline Matrix matrixWithCauses() {
    Report report = sampleReport("jim", "mrwurm");
    report.tiers = {"core", "traces"};
    for (Case& item : report.cases) item.tier = 1;
    report.cases[2].wordingOnly = true;
    report.cases[3].needs = report.cases[3].blockedBy = {"trace"};
    report.cases[3].tier = 2;
    report.cases[3].changesIn = {"9.1.0"};
    report.files[1].problems = {{Side::Subject, 9, "boom"}};
    std::vector<Column> columns = columnsOf({report});
    columns[0].explanations = {{"upvar.test::l-1", "By design: links are by name."}};
    return buildMatrix(std::move(columns), "Sample");
}

}  // namespace tclconform::testing
