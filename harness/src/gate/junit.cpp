#include "gate/junit.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <span>
#include <sstream>

#include "gate/wording.h"
#include "support/atomic_file.h"
#include "support/markup.h"

namespace tclconform {
namespace {

bool isSkippedTest(const Finding& finding) {
    return !finding.departs() && finding.result->verdict != Verdict::Match;
}

std::size_t failuresAmong(std::span<const Finding> findings) {
    return std::count_if(findings.begin(), findings.end(),
                         [](const Finding& each) { return each.departs(); });
}

std::size_t skipsAmong(std::span<const Finding> findings) {
    return std::count_if(findings.begin(), findings.end(), isSkippedTest);
}

void setText(pugi::xml_node node, const char* attribute, std::string_view text) {
    node.append_attribute(attribute) = xmlCharacters(text).c_str();
}

std::string skipMessage(const Finding& finding, const Ruling& ruling) {
    const bool excused = finding.standing == Standing::KnownDivergence || finding.standing == Standing::Flaky;
    const std::string what =
        excused ? headline(finding, ruling) : std::string(nameOf(finding.result->verdict));
    const std::string& why = excused ? finding.entry->reason : finding.result->reason;
    return why.empty() ? what : what + ": " + why;
}

void addTestCase(pugi::xml_node suite, const Finding& finding, const Ruling& ruling) {
    pugi::xml_node test = suite.append_child("testcase");
    // CI systems merge tests of one name, so a repeated name keeps the number that its id has.
    const bool isQualified = finding.id().starts_with(finding.file() + "::");
    setText(test, "name", finding.id().substr(isQualified ? finding.file().size() + 2 : 0));
    setText(test, "classname", finding.file());
    setText(test, "file", finding.file());
    if (finding.result != nullptr) test.append_attribute("line") = finding.result->line;
    if (finding.departs()) {
        pugi::xml_node failure = test.append_child("failure");
        setText(failure, "message", headline(finding, ruling));
        const bool diverges = finding.result != nullptr && finding.result->divergence;
        setText(failure, "type",
                diverges ? nameOf(*finding.result->divergence->kind) : nameOf(finding.standing));
        failure.text() = xmlCharacters(evidenceText(finding, ruling)).c_str();
    } else if (isSkippedTest(finding)) {
        setText(test.append_child("skipped"), "message", skipMessage(finding, ruling));
    }
}

std::string testSuiteXml(std::span<const Finding> findings, const Ruling& ruling) {
    pugi::xml_document document;
    pugi::xml_node suite = document.append_child("testsuite");
    setText(suite, "name", findings.front().file());
    suite.append_attribute("tests") = findings.size();
    suite.append_attribute("failures") = failuresAmong(findings);
    suite.append_attribute("errors") = 0;
    suite.append_attribute("skipped") = skipsAmong(findings);
    for (const Finding& finding : findings) addTestCase(suite, finding, ruling);
    std::ostringstream xml;
    suite.print(xml, "  ", pugi::format_default, pugi::encoding_utf8, 1);
    return xml.str();
}

}  // namespace

void writeJunit(const std::filesystem::path& path, const Ruling& ruling) {
    std::span<const Finding> rest = ruling.findings;
    AtomicFile file(path);
    // The root is written apart, so that only one file's tree is in memory at a time.
    file.write(
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<testsuites name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n",
                    markupText(ruling.run.subject.name + " against " + ruling.run.reference.name),
                    rest.size(), failuresAmong(rest), skipsAmong(rest)));
    while (!rest.empty()) {
        const auto ofAnotherFile = [&](const Finding& each) { return each.file() != rest.front().file(); };
        const std::size_t count = std::find_if(rest.begin(), rest.end(), ofAnotherFile) - rest.begin();
        file.write(testSuiteXml(rest.first(count), ruling));
        rest = rest.subspan(count);
    }
    file.write("</testsuites>\n");
    file.commit();
}

}  // namespace tclconform
