#include "gate/junit.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <sstream>

#include "gate/wording.h"
#include "support/markup.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostPendingBytes = 1 << 18;

void setText(pugi::xml_node node, const char* attribute, std::string_view text) {
    node.append_attribute(attribute) = xmlCharacters(text).c_str();
}

// CI systems merge tests of one name, so a repeated name keeps the number that its id has.
std::string testName(const Finding& finding) {
    if (finding.id == finding.file) return "(outside any case)";
    return finding.id.substr(finding.id.starts_with(finding.file + "::") ? finding.file.size() + 2 : 0);
}

}  // namespace

JunitWriter::JunitWriter(const std::filesystem::path& destination, std::filesystem::path suiteRoot)
    : destination_(destination), suiteRoot_(std::move(suiteRoot)) {}

std::string JunitWriter::pathOf(const std::string& file) const {
    return (suiteRoot_ / file).lexically_normal().generic_string();
}

void JunitWriter::add(const Finding& finding) {
    if (finding.file != pendingFile_ || pending_.size() > kMostPendingBytes) park();
    pendingFile_ = finding.file;
    Counts& counts = counts_[finding.file];
    ++counts.tests;

    pugi::xml_document document;
    pugi::xml_node test = document.append_child("testcase");
    const std::string path = pathOf(finding.file);
    setText(test, "name", testName(finding));
    setText(test, "classname", path);
    if (departs(finding.standing)) {
        ++(finding.shownNothing ? counts.errors : counts.failures);
        pugi::xml_node failure = test.append_child(finding.shownNothing ? "error" : "failure");
        setText(failure, "message", finding.headline);
        setText(failure, "type", finding.type);
        const std::string place = finding.line > 0 ? fmt::format("{}:{}", path, finding.line) : path;
        failure.text() = xmlCharacters(place + "\n" + evidenceText(finding)).c_str();
    } else if (!finding.passes) {
        ++counts.skipped;
        setText(test.append_child("skipped"), "message",
                finding.reason.empty() ? finding.headline : finding.headline + ": " + finding.reason);
    }
    std::ostringstream xml;
    test.print(xml, "  ", pugi::format_default, pugi::encoding_utf8, 2);
    pending_ += xml.str();
}

void JunitWriter::park() {
    spool_.add(pendingFile_, pending_);
    pending_.clear();
}

void JunitWriter::commit(const std::string& name) {
    park();
    Counts all;
    for (const auto& [file, counts] : counts_) {
        all.tests += counts.tests;
        all.failures += counts.failures;
        all.errors += counts.errors;
    }
    destination_.write(
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<testsuites name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n",
                    markupText(name), all.tests, all.failures, all.errors));
    for (const auto& [file, counts] : counts_) {
        destination_.write(fmt::format(
            "  <testsuite name=\"{0}\" file=\"{0}\" tests=\"{1}\" failures=\"{2}\" errors=\"{3}\" "
            "skipped=\"{4}\">\n",
            markupText(pathOf(file)), counts.tests, counts.failures, counts.errors, counts.skipped));
        spool_.copy(file, destination_);
        destination_.write("  </testsuite>\n");
    }
    destination_.write("</testsuites>\n");
    destination_.commit();
}

}  // namespace tclconform
