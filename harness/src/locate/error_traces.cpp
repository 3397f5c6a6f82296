#include "locate/error_traces.h"

#include <algorithm>
#include <vector>

#include "support/text.h"

namespace tclconform::locate {
namespace {

using Lines = std::vector<std::string_view>;

bool announcesCommand(std::string_view line) {
    return line == "    while executing" || line == "    invoked from within";
}

bool namesPlace(std::string_view line) {
    return line.starts_with("    (") && line.ends_with(')');
}

// The line after the quoted command that starts at `first`. Tcl shows only its start, which may have lines
// that end in a quote too, so the one before more of the trace is preferred.
std::size_t endOfCommand(const Lines& lines, std::size_t first) {
    constexpr std::size_t kLongestShown = 160;
    std::size_t end = first;
    for (std::size_t i = first, length = 0; i < lines.size() && length <= kLongestShown; ++i) {
        length += lines[i].size() + 1;
        if (!lines[i].ends_with('"')) continue;
        if (i + 1 < lines.size() && (announcesCommand(lines[i + 1]) || namesPlace(lines[i + 1])))
            return i + 1;
        if (end == first) end = i + 1;
    }
    return end;
}

}  // namespace

std::string withoutErrorTraces(std::string_view text) {
    const Lines lines = splitText(text, "\n");
    std::string kept;
    for (std::size_t i = 0; i < lines.size();) {
        if (!announcesCommand(lines[i])) {
            if (i > 0) kept += '\n';
            kept += lines[i++];
            continue;
        }
        i = endOfCommand(lines, i + 1);
        while (i < lines.size() && namesPlace(lines[i])) ++i;
    }
    return kept;
}

std::string failingCommandIn(std::string_view trace) {
    const Lines lines = splitText(trace, "\n");
    const std::size_t first = std::find_if(lines.begin(), lines.end(), announcesCommand) - lines.begin() + 1;
    const std::size_t end = endOfCommand(lines, first);
    if (end == first || !lines[first].starts_with('"')) return "";
    const std::string quoted(lines[first].data(), lines[end - 1].data() + lines[end - 1].size());
    return quoted.size() < 2 ? "" : quoted.substr(1, quoted.size() - 2);
}

}  // namespace tclconform::locate
