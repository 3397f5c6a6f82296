#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "matrix/formats.h"
#include "support/markup.h"

namespace tclconform {
namespace {

struct BadgeSegment {
    std::string text;
    std::string_view colour;
};

// All are dark enough for white text.
std::string_view badgeColour(const Cell& cell) {
    if (cell.judged() == 0) return "#6e7781";
    if (cell.diverge == 0) return "#1a7f37";
    if (cell.match * 10 >= cell.judged() * 9) return "#5c7a12";
    return cell.match * 2 >= cell.judged() ? "#9a6700" : "#cf222e";
}

// The viewer's font is unknown, so the text is fitted to this estimate.
std::size_t badgeTextWidth(std::string_view text) {
    std::size_t width = 0;
    for (const char c : text) {
        if ((static_cast<unsigned char>(c) & 0xC0) == 0x80) continue;
        const auto isOneOf = [c](std::string_view set) { return set.find(c) != std::string_view::npos; };
        width += isOneOf(" .,:'()/fijlrt") ? 4 : isOneOf("%mwMW") ? 11 : 7;
    }
    return width;
}

std::vector<BadgeSegment> badgeSegments(const Matrix& matrix) {
    const EngineInfo& reference = matrix.columns.front().report.reference;
    const bool namesReference = reference.source != Origin::Expected && reference.name == "tcl9" &&
                                referenceNames(matrix) == referenceName(matrix.columns.front().report);
    std::vector<BadgeSegment> segments = {{namesReference ? "Tcl 9 conformance" : "conformance", "#424a53"}};
    for (std::size_t index = 0; index < matrix.columns.size(); ++index) {
        const std::string name = matrix.columns.size() > 1 ? matrix.columns[index].name + " " : "";
        const std::vector<std::string>& limits = matrix.columns[index].limits;
        const std::string terms = limits.empty() ? "" : fmt::format(" ({})", fmt::join(limits, "; "));
        segments.push_back({fmt::format("{}{}{}", name, matrix.totals[index].score(), terms),
                            badgeColour(matrix.totals[index])});
    }
    return segments;
}

}  // namespace

std::string matrixBadge(const Matrix& matrix) {
    constexpr std::size_t kPadding = 6;
    std::string shapes;
    std::string spoken;
    std::size_t left = 0;
    for (const BadgeSegment& segment : badgeSegments(matrix)) {
        const std::size_t width = badgeTextWidth(segment.text);
        shapes += fmt::format(
            "    <rect x=\"{}\" width=\"{}\" height=\"20\" fill=\"{}\"/>\n"
            "    <text x=\"{}\" y=\"14\" textLength=\"{}\">{}</text>\n",
            left, width + 2 * kPadding, segment.colour, left + kPadding, width, markupText(segment.text));
        spoken += (spoken.empty() ? "" : ", ") + markupText(segment.text);
        left += width + 2 * kPadding;
    }
    return fmt::format(
        R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="20" role="img" aria-label="{1}">
  <title>{1}</title>
  <clipPath id="corners"><rect width="{0}" height="20" rx="3"/></clipPath>
  <g clip-path="url(#corners)" fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
{2}  </g>
</svg>
)svg",
        left, spoken, shapes);
}

}  // namespace tclconform
