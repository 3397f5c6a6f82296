#include "protocol/marked_text.h"

#include <fmt/core.h>

#include "support/text.h"

namespace tclconform {

std::string markedText(std::string_view text, std::span<const Step> steps, std::string_view opening,
                       int onlyStep) {
    std::string marked = fmt::format("{};", opening);
    std::size_t copied = 0;
    int number = 0;
    for (const Step& step : steps) {
        const std::size_t start = step.text.data() - text.data();
        marked += text.substr(copied, start - copied);
        copied = start + step.text.size();
        if (++number != onlyStep && onlyStep > 0 && step.plain) {
            marked.append(newlinesIn(step.text), '\n');
            continue;
        }
        const bool isLiteralCase = !step.words.empty() && step.words.front() == "test";
        marked += fmt::format("::tcl::conform::{} {};{}", isLiteralCase ? "next" : "at", number, step.text);
    }
    // Two newlines, since the last line may end in a backslash.
    return marked + "\n\n::tcl::conform::finish\n";
}

}  // namespace tclconform
