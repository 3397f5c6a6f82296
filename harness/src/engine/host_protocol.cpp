#include "engine/host_protocol.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

// A packet is "<opening>code<tag>result<tag>cleanup's code<tag>its result<tag>". If the setup failed, an "s"
// comes before the code, and the code and result are its own.
constexpr std::string_view kPacketOpening = "@tclconform:";
constexpr std::string_view kPacketTag = "@tclconform@";

// Takes what follows the last tag off the end of `text`, with the tag.
std::optional<std::string_view> takeLastField(std::string_view& text) {
    const std::size_t at = text.rfind(kPacketTag);
    if (at == std::string_view::npos) return std::nullopt;
    const std::string_view field = text.substr(at + kPacketTag.size());
    text = text.substr(0, at);
    return field;
}

std::optional<int> resultCode(std::string_view digits) {
    int code = 0;
    const char* end = digits.data() + digits.size();
    const std::from_chars_result parsed = std::from_chars(digits.data(), end, code);
    return parsed.ec == std::errc() && parsed.ptr == end ? std::optional(code) : std::nullopt;
}

bool isReturnLine(std::string_view line) {
    return line == "return: TCL_OK" || line == "return: TCL_ERROR";
}

}  // namespace

std::string wrappedCase(const CaseSource& source, std::string_view delivery) {
    const auto caught = [](const std::string& script) {
        return fmt::format("[catch {} tclconform_result]", tclWord(toBytes(script)));
    };
    // One command runs the body and the cleanup, so the body may hide `delivery` until the cleanup is done.
    const std::string cleanup =
        source.cleanup.empty() ? fmt::format("0{}", kPacketTag)
                               : fmt::format("{}{}$tclconform_result", caught(source.cleanup), kPacketTag);
    const auto deliver = [&](const std::string& code) {
        return fmt::format("{} {}{}{}$tclconform_result{}{}{}", delivery, kPacketOpening, code, kPacketTag,
                           kPacketTag, cleanup, kPacketTag);
    };
    if (source.setup.empty()) return deliver(caught(source.body)) + "\n";
    return fmt::format(
        "if {{[set tclconform_code {}]}} {{\n{}\n}} else {{\n"
        "catch {{unset tclconform_code}}\ncatch {{unset tclconform_result}}\n{}\n}}\n",
        caught(source.setup), deliver("s$tclconform_code"), deliver(caught(source.body)));
}

std::optional<Observation> unpackOutcome(std::string_view text) {
    const std::size_t opening = text.find(kPacketOpening);
    if (opening == std::string_view::npos) return std::nullopt;
    text.remove_prefix(opening + kPacketOpening.size());
    takeLastField(text);
    const std::optional<std::string_view> cleanupResult = takeLastField(text);
    const std::optional<int> cleanupCode = resultCode(takeLastField(text).value_or(""));

    Observation observation;
    observation.setupFailed = text.starts_with('s');
    if (observation.setupFailed) text.remove_prefix(1);
    const std::size_t codeEnd = text.find(kPacketTag);
    const std::optional<int> code = resultCode(text.substr(0, codeEnd));
    if (codeEnd == std::string_view::npos || !code || !cleanupCode || !cleanupResult) return std::nullopt;
    observation.code = *code;
    observation.result = text.substr(codeEnd + kPacketTag.size());
    if (*cleanupCode != 0) observation.cleanupError = *cleanupResult;
    return observation;
}

std::optional<Observation> parseHostReply(std::string_view reply) {
    if (reply.ends_with('\n')) reply.remove_suffix(1);
    std::vector<std::string_view> lines = splitText(reply, "\n");
    // A text may hold such a line too, but it cannot be the first, and is seldom the last.
    auto status = std::find_if(lines.begin(), lines.end(), isReturnLine);
    if (status == lines.end()) return std::nullopt;
    if (status != lines.begin()) status = std::find_if(lines.rbegin(), lines.rend(), isReturnLine).base() - 1;
    const bool failed = *status == "return: TCL_ERROR";
    lines.erase(status);

    const auto labelled = [](std::string_view label) {
        return [label](std::string_view line) { return line.starts_with(label); };
    };
    const std::string_view label = failed ? "error: " : "result: ";
    const std::string_view otherLabel = failed ? "result:" : "error:";
    const auto first = std::find_if(lines.begin(), lines.end(), labelled(label));
    auto end = lines.end();
    // The other text may follow, unless it has come already: a failure's result, or a success's empty error.
    if (first != end && std::none_of(lines.begin(), first, labelled(otherLabel))) {
        if (failed) end = std::find_if(first, end, labelled(otherLabel));
        if (!failed && trimmed(lines.back()) == otherLabel) --end;
    }
    Observation observation;
    observation.code = failed ? kTclError : 0;
    for (auto line = first; line != end; ++line) {
        observation.result.append(line == first ? "" : "\n")
            .append(line->substr(line == first ? label.size() : 0));
    }
    return observation;
}

}  // namespace tclconform
