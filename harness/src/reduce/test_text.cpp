#include "reduce/test_text.h"

#include <fmt/core.h>

#include "support/pattern.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kLongestJoinedText = 60;

std::string scriptOption(std::string_view option, std::string_view script) {
    return fmt::format(" {} {}", option,
                       tclWord(fmt::format("\n{}{}", script, script.ends_with('\n') ? "" : "\n")));
}

std::string withBackslashesBefore(std::string_view specials, std::string_view text) {
    std::string escaped;
    for (const char c : text) escaped.append(specials.find(c) == std::string_view::npos ? 0 : 1, '\\') += c;
    return escaped;
}

// A short text stays on one line.
std::string expectedWord(std::string_view text) {
    std::string word = tclWord(text);
    if (word.find('\n') == std::string::npos || word.size() > kLongestJoinedText) return word;
    word = withBackslashesBefore("\\\"$[", text);
    replaceAll(word, "\n", "\\n");
    return '"' + word + '"';
}

}  // namespace

std::string testCommand(std::string_view name, std::string_view description, const CaseSource& source) {
    std::string command = fmt::format("test {} {}", tclWord(name), tclWord(description));
    if (!trimmed(source.setup).empty()) command += scriptOption("-setup", source.setup);
    command += scriptOption("-body", source.body);
    if (!trimmed(source.cleanup).empty()) command += scriptOption("-cleanup", source.cleanup);
    return command;
}

std::string expectationOptions(const Observation& answer) {
    std::string options;
    if (answer.code != 0) {
        options += " -returnCodes " + (answer.code == kTclError ? "error" : std::to_string(answer.code));
    }
    if (!answer.errorCode.empty() && answer.errorCode != "NONE") {
        options += " -errorCode " + tclWord(withBackslashesBefore("\\*?[", answer.errorCode));
    }
    if (!answer.output.empty()) options += " -output " + expectedWord(answer.output);
    if (!answer.errorOutput.empty()) options += " -errorOutput " + expectedWord(answer.errorOutput);
    // These stand for names and paths that are others in each run.
    static const Pattern kPlaceholder("<(?:(?:object|channel)[0-9]+|pid|engine|harness|scratch|suite)>");
    if (!kPlaceholder.find(answer.result)) return options + " -result " + expectedWord(answer.result);
    const std::string glob = kPlaceholder.replaceAll(withBackslashesBefore("\\*?[", answer.result), "*");
    return options + " -match glob -result " + expectedWord(glob);
}

std::string runnableFile(std::string_view commands) {
    return fmt::format(
        "if {{[info commands test] eq \"\"}} {{package require tcltest; namespace import ::tcltest::*}}\n"
        "{}\n::tcltest::cleanupTests\n",
        trimmed(commands));
}

}  // namespace tclconform
