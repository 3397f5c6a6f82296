#include "diff/highlight.h"

#include <algorithm>
#include <cctype>
#include <cstdint>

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
    // How many words the rest of each side has in common with the rest of the other.
    std::vector<std::uint16_t> lengths((first.size() + 1) * (second.size() + 1));
    const auto common = [&](std::size_t left, std::size_t right) -> std::uint16_t& {
        return lengths[left * (second.size() + 1) + right];
    };
    for (std::size_t left = first.size(); left-- > 0;) {
        for (std::size_t right = second.size(); right-- > 0;) {
            common(left, right) = first[left] == second[right]
                                      ? common(left + 1, right + 1) + 1
                                      : std::max(common(left + 1, right), common(left, right + 1));
        }
    }
    for (std::size_t left = 0, right = 0; left < first.size() || right < second.size();) {
        const bool bothGoOn = left < first.size() && right < second.size();
        if (bothGoOn && first[left] == second[right]) {
            extend(highlight.first, first[left++], false);
            extend(highlight.second, second[right++], false);
        } else if (bothGoOn ? common(left + 1, right) >= common(left, right + 1) : left < first.size()) {
            extend(highlight.first, first[left++], true);
        } else {
            extend(highlight.second, second[right++], true);
        }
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
