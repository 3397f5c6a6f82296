#include "matrix/pages.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "report/answer_text.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

// Makes file names that are safe everywhere, and distinct even where letter case is ignored.
class SlugMaker {
public:
    std::string make(std::string_view name) {
        constexpr std::size_t kLongest = 60;
        std::string base;
        for (const unsigned char c : name.substr(0, kLongest)) {
            const bool inWord = !base.empty() && base.back() != '-';
            if (std::isalnum(c) != 0) {
                base += static_cast<char>(std::tolower(c));
            } else if (inWord) {
                base += c == '.' || c == '_' ? static_cast<char>(c) : '-';
            }
        }
        base.erase(base.find_last_not_of("-.") + 1);
        if (base.empty()) base = "unnamed";
        std::string slug = base;
        for (int copy = 2; !taken_.insert(slug).second; ++copy) slug = fmt::format("{}-{}", base, copy);
        return slug;
    }

private:
    std::set<std::string> taken_;
};

// One engine's divergences in one row.
struct Shortfall {
    std::vector<const Case*> inBehaviour;
    std::vector<const Case*> inDetail;
    std::set<std::string> lacks;
    std::set<std::string_view> explanations;
};

Shortfall shortfallOf(const Matrix& matrix, const Row& row, std::size_t column) {
    Shortfall shortfall;
    for (const std::size_t position : row.cases) {
        const Case* item = matrix.cases[position].byColumn[column];
        if (item == nullptr || item->verdict != Verdict::Diverge) continue;
        (differsInDetail(*item) ? shortfall.inDetail : shortfall.inBehaviour).push_back(item);
        shortfall.lacks.insert(item->blockedBy.begin(), item->blockedBy.end());
        if (const std::string_view reason = matrix.columns[column].explanationOf(*item); !reason.empty()) {
            shortfall.explanations.insert(reason);
        }
    }
    return shortfall;
}

// A case whose answer varies is a last resort: the page would change from run to run.
const Case& shortestCase(const std::vector<const Case*>& cases) {
    const auto cost = [](const Case* item) {
        return std::pair(item->flaky, sourceText(item->source).size());
    };
    return **std::min_element(cases.begin(), cases.end(), [&](auto a, auto b) { return cost(a) < cost(b); });
}

std::string exampleOf(const Case& item, const Column& column) {
    const Fields& fields = column.report.selection.compare;
    const bool expected = column.report.reference.source == Origin::Expected;
    const Observation reference = item.reference.value_or(Observation::unfinished(Status::Missing, ""));
    return fmt::format(
        "Shortest case: {}{}\n\n{}\n{}:\n\n{}\n{}:\n\n{}\n", markdownCode(item.id),
        item.description.empty() ? "" : " (" + markdownText(item.description) + ")",
        markdownBlock(sourceText(item.source), "tcl"),
        expected ? "Expected" : markdownText(referenceName(column.report)),
        markdownBlock(answerText(reference, fields, *item.subject)), markdownText(column.label),
        markdownBlock(item.flaky ? "varies between runs" : answerText(*item.subject, fields, reference)));
}

std::string shortfallSection(const Row& row, const Cell& cell, const Shortfall& shortfall,
                             const Column& column) {
    std::string section = "### " + markdownText(row.feature.name) + "\n\n";
    if (!row.feature.rule.empty()) section += markdownText(row.feature.rule) + "\n\n";
    section += fmt::format("Of {}: {} matching", counted(cell.judged(), "case"), cell.match);
    const auto addCount = [&](std::size_t count, std::string_view what) {
        if (count > 0) section += fmt::format(", {} {}", count, what);
    };
    addCount(shortfall.inBehaviour.size(), "different in behaviour");
    addCount(shortfall.inDetail.size(), "different in detail");
    const auto& shown = shortfall.inBehaviour.empty() ? shortfall.inDetail : shortfall.inBehaviour;
    section += ". ";
    if (cell.blocked > 0 && !shortfall.lacks.empty()) {
        section += fmt::format("{} blocked by the lack of {}. ", cell.blocked,
                               markdownText(fmt::format("{}", fmt::join(shortfall.lacks, ", "))));
    }
    for (const std::string_view reason : shortfall.explanations) {
        section += "\n\n> Explained: " + markdownText(reason) + "\n\n";
    }
    return section + exampleOf(shortestCase(shown), column);
}

std::string supportedItem(const Row& row, const Cell& cell) {
    const std::string rest = cell.notMeasured > 0 ? fmt::format("; {} not measured", cell.notMeasured) : "";
    return fmt::format("- **{}** ({}{}){}\n", markdownText(row.feature.name), counted(cell.judged(), "case"),
                       rest, row.feature.rule.empty() ? "" : ": " + markdownText(row.feature.rule));
}

std::string pagePart(std::string_view heading, std::string_view meaning, const std::string& body) {
    if (body.empty()) return fmt::format("\n## {}\n\nNone.\n", heading);
    return fmt::format("\n## {}\n\n{}\n\n{}\n", heading, meaning, trimmed(body));
}

std::string pageOpening(const Column& column, const Group& group, const Cell& cell) {
    std::string compared;
    for (const std::string& field : column.report.selection.compare.names()) {
        compared += (compared.empty() ? "" : ", ") + field;
    }
    return fmt::format("# {} in {}\n\nCases that match {}: {} of {} ({}). Compared: {}.\n",
                       markdownText(group.name), markdownText(column.label),
                       markdownText(referenceName(column.report)), cell.match, cell.judged(), cell.score(),
                       compared);
}

std::string commandPage(const Matrix& matrix, const Group& group, std::size_t index) {
    const Column& column = matrix.columns[index];
    std::string supported;
    std::string unsupported;
    std::string inDetail;
    std::string notMeasured;
    for (const Row& row : group.rows) {
        const Cell& cell = row.cells[index];
        if (cell.support() == Support::NotMeasured) {
            notMeasured += (notMeasured.empty() ? "" : ", ") + markdownText(row.feature.name);
        } else if (cell.support() == Support::Full) {
            supported += supportedItem(row, cell);
        } else {
            const Shortfall shortfall = shortfallOf(matrix, row, index);
            (shortfall.inBehaviour.empty() ? inDetail : unsupported) +=
                shortfallSection(row, cell, shortfall, column);
        }
    }
    return pageOpening(column, group, group.cells[index]) +
           (notMeasured.empty() ? "" : "\nNot measured: " + notMeasured + ".\n") +
           pagePart("Features supported", "Every case that was judged matches.", supported) +
           pagePart("Features not supported", "At least one case behaves differently.", unsupported) +
           pagePart("Differences in detail",
                    "The same cases fail, but with another message, error code or trace.", inDetail);
}

bool complainsOfUnknownCommand(const Observation& answer) {
    constexpr std::array<std::string_view, 5> kComplaints = {"bad subcommand", "invalid command name",
                                                             "unknown command", "unknown subcommand",
                                                             "unknown or ambiguous subcommand"};
    return std::any_of(kComplaints.begin(), kComplaints.end(), [&](std::string_view complaint) {
        return answer.result.find(complaint) != std::string::npos;
    });
}

}  // namespace

std::vector<Page> matrixPages(const Matrix& matrix) {
    std::vector<Page> pages;
    std::string index = "# " + markdownText(matrix.title) + "\n";
    SlugMaker folders;
    folders.make("readme.md");
    for (std::size_t column = 0; column < matrix.columns.size(); ++column) {
        const std::string folder = folders.make(matrix.columns[column].name);
        index += "\n## " + markdownText(matrix.columns[column].label) + "\n\n";
        SlugMaker files;
        for (const Group& group : matrix.groups) {
            const std::string path = folder + "/" + files.make(group.name) + ".md";
            const Cell& cell = group.cells[column];
            pages.push_back({path, commandPage(matrix, group, column)});
            index += fmt::format(
                "- [{}]({}): {}\n", markdownText(group.name), path,
                cell.judged() > 0 ? fmt::format("{}/{}", cell.match, cell.judged()) : "not measured");
        }
    }
    pages.push_back({"README.md", index});
    return pages;
}

bool differsInDetail(const Case& divergence) {
    if (isBlocked(divergence)) return false;
    if (divergence.wordingOnly) return true;
    if (divergence.kind != Kind::Message)
        return divergence.kind == Kind::ErrorCode || divergence.kind == Kind::ErrorInfo;
    // An engine that lacks a command also fails the cases that expect an error of it.
    return complainsOfUnknownCommand(*divergence.reference) == complainsOfUnknownCommand(*divergence.subject);
}

}  // namespace tclconform
