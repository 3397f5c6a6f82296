#include "run/normalizer.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "protocol/steps.h"
#include "support/error.h"

namespace tclconform {
namespace {

bool mentions(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

// Numbers the names in their order of appearance, so that it still shows which of them are the same.
class Renamer {
public:
    Renamer(const Pattern& pattern, const CaseSource& source, std::string_view noun)
        : pattern_(pattern), source_(source), noun_(noun) {}

    void rename(std::string& text) {
        std::string renamed;
        std::size_t copied = 0;
        while (const std::optional<std::string_view> name = pattern_.find(text, copied)) {
            const std::size_t start = name->data() - text.data();
            renamed.append(text, copied, start - copied).append(replacementFor(*name));
            copied = start + name->size();
        }
        if (copied > 0) text = renamed.append(text, copied);
    }

private:
    std::string replacementFor(std::string_view name) {
        // A name that the case spells out itself was not made up by the engine.
        if (mentions(source_.setup, name) || mentions(source_.body, name)) return std::string(name);
        return fmt::format("<{}{}>", noun_, numbers_.emplace(name, numbers_.size() + 1).first->second);
    }

    const Pattern& pattern_;
    const CaseSource& source_;
    std::string_view noun_;
    std::map<std::string, std::size_t> numbers_;
};

template <typename Action>
auto blamingRule(const RewriteRule& rule, Action action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(
            fmt::format("{}: the rule for \"{}\" is malformed: {}", rule.origin, rule.pattern, error.what()));
    }
}

}  // namespace

Normalizer::Normalizer(const std::vector<RewriteRule>& rules)
    : channelMaker_(
          R"((?:^|[\[{;])\s*(?:::)?(?:open|socket|chan\s+(?:create|names|pipe)|file\s+(?:channels|tempfile))\b)"
          R"(|\n\s*(?:open|socket)\s)"),
      channelName_(
          R"((?<![\w/.-])(?:file(?:[3-9]|[1-9]\d+)|sock[0-9a-f]{4,}|rc\d+|(?:::)?aio\.(?:handle|sock|pipe)\d+))"
          R"((?![\w/]|\.\w))"),
      objectName_(R"((?<=\boo::)Obj\d+\b)"),
      childId_(R"(\b(CHILD(?:STATUS|KILLED|SUSP)) \d+)") {
    for (const RewriteRule& rule : rules) {
        rules_.push_back({blamingRule(rule, [&] { return Pattern(rule.pattern); }), rule});
    }
}

bool Normalizer::sharesChannels(std::string_view fileText) const {
    const auto possible = {"open", "socket", "chan ", "file "};
    if (std::none_of(possible.begin(), possible.end(),
                     [&](const char* word) { return mentions(fileText, word); })) {
        return false;
    }
    const std::vector<Step> steps = splitIntoSteps(fileText);
    return std::any_of(steps.begin(), steps.end(), [&](const Step& step) {
        return !step.text.starts_with("test ") && channelMaker_.find(step.text);
    });
}

void Normalizer::normalize(Observation& observation, const CaseSource& source, bool sharedChannels) const {
    Renamer channels(channelName_, source, "channel");
    Renamer objects(objectName_, source, "object");
    const auto rewrite = [&](std::string& text) {
        if (text.empty()) return;
        const bool mayNameChannel = mentions(text, "file") || mentions(text, "sock") ||
                                    mentions(text, "rc") || mentions(text, "aio.");
        if (mayNameChannel &&
            (sharedChannels || channelMaker_.find(source.setup) || channelMaker_.find(source.body))) {
            channels.rename(text);
        }
        if (mentions(text, "oo::Obj")) objects.rename(text);
        if (mentions(text, "CHILD")) text = childId_.replaceAll(text, "$1 <pid>");
        for (const Rule& rule : rules_) {
            text = blamingRule(rule.definition,
                               [&] { return rule.pattern.replaceAll(text, rule.definition.replacement); });
        }
    };
    // The trace comes last because it is seldom compared, and must not shift the numbers in the rest.
    for (std::string* text :
         {&observation.result, &observation.errorCode, &observation.output, &observation.errorOutput}) {
        rewrite(*text);
    }
    if (observation.cleanupError) rewrite(*observation.cleanupError);
    rewrite(observation.errorInfo);
}

}  // namespace tclconform
