#include "diff/highlight.h"

#include <algorithm>
#include <cctype>

#include <dtl/dtl.hpp>

namespace tclconform {
namespace {

using Words = std::vector<std::string_view>;

// Aligning takes quadratic time on unrelated texts. Beyond this, all between the common ends is marked.
constexpr std::size_t kMostWordsAligned = 2000;

bool isWordByte(char c) {
    const auto byte = static_cast<unsigned char>(c);
    return byte >= 0x80 || std::isalnum(byte) != 0 || c == '_';
}

void extend(std::vector<TextSpan>& spans, std::string_view word, bool differs) {
    if (spans.empty() || spans.back().differs != differs) {
        spans.push_back({word, differs});
    } else {
        std::string_view& text = spans.back().text;
        text = {text.data(), text.size() + word.size()};
    }
}

void align(const Words& first, const Words& second, Highlight& highlight) {
    if (first.empty() || second.empty() || first.size() + second.size() > kMostWordsAligned) {
        for (const std::string_view word : first) extend(highlight.first, word, true);
        for (const std::string_view word : second) extend(highlight.second, word, true);
        return;
    }
    dtl::Diff<std::string_view> diff(first, second);
    diff.compose();
    auto left = first.begin();
    auto right = second.begin();
    for (const auto& edit : diff.getSes().getSequence()) {
        const dtl::edit_t type = edit.second.type;
        if (type != dtl::SES_ADD) extend(highlight.first, *left++, type != dtl::SES_COMMON);
        if (type != dtl::SES_DELETE) extend(highlight.second, *right++, type != dtl::SES_COMMON);
    }
}

}  // namespace

std::vector<std::string_view> splitWords(std::string_view text) {
    Words words;
    while (!text.empty()) {
        const auto run = std::find_if_not(text.begin(), text.end(), isWordByte) - text.begin();
        words.push_back(text.substr(0, std::max<std::size_t>(run, 1)));
        text.remove_prefix(words.back().size());
    }
    return words;
}

Highlight highlightDifference(std::string_view first, std::string_view second) {
    const Words left = splitWords(first);
    const Words right = splitWords(second);
    const auto [leftStart, rightStart] = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
    const auto [leftEnd, rightEnd] = std::mismatch(left.rbegin(), std::make_reverse_iterator(leftStart),
                                                   right.rbegin(), std::make_reverse_iterator(rightStart));
    Highlight highlight;
    const auto addCommon = [](std::vector<TextSpan>& spans, auto word, auto end) {
        for (; word != end; ++word) extend(spans, *word, false);
    };
    addCommon(highlight.first, left.begin(), leftStart);
    addCommon(highlight.second, right.begin(), rightStart);
    align({leftStart, leftEnd.base()}, {rightStart, rightEnd.base()}, highlight);
    addCommon(highlight.first, leftEnd.base(), left.end());
    addCommon(highlight.second, rightEnd.base(), right.end());
    return highlight;
}

}  // namespace tclconform
