#include "locate/error_traces.h"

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

}  // namespace tclconform::locate
