#include "run/normalizer.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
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
    using Filter = std::function<bool(std::string_view)>;

    Renamer(const Pattern& pattern, const CaseSource& source, std::string_view noun, Filter isMadeUp)
        : pattern_(pattern), source_(source), noun_(noun), isMadeUp_(std::move(isMadeUp)) {}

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
        if (mentions(source_.setup, name) || mentions(source_.body, name) || !isMadeUp_(name))
            return std::string(name);
        return fmt::format("<{}{}>", noun_, numbers_.emplace(name, numbers_.size() + 1).first->second);
    }

    const Pattern& pattern_;
    const CaseSource& source_;
    std::string_view noun_;
    Filter isMadeUp_;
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
          R"((?:^|[\[{;])\s*(?:::)?(?:open|socket|chan\s+(?:create|names|pipe|push)|file\s+(?:channels|tempfile))\b)"
          R"(|\n\s*(?:open|socket)\s)"),
      channelName_(
          R"((?<![\w/.-])(?:file(?:[3-9]|[1-9]\d+)|sock[0-9a-f]{4,}|r[ct]\d+|(?:::)?aio\.(?:handle|sock|pipe)\d+))"
          R"((?![\w/]|\.\w))"),
      objectName_(R"((?<=\boo::)Obj\d+\b)"),
      childId_(R"(\b(CHILD(?:STATUS|KILLED|SUSP)) \d+(?= (?:\d|SIG)))") {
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

void Normalizer::applyRules(std::string& text) const {
    for (const Rule& rule : rules_) {
        text = blamingRule(rule.definition,
                           [&] { return rule.pattern.replaceAll(text, rule.definition.replacement); });
    }
}

bool Normalizer::namesChannel(std::string_view name, const CaseSource& source, bool sharedChannels,
                              const std::set<std::string>* channels) const {
    // No case computes the address in a socket's name.
    constexpr std::size_t kShortestWithAddress = 10;
    if (name.starts_with("sock") && name.size() >= kShortestWithAddress) return true;
    const std::string scripts = source.setup + "\n" + source.body;
    if (channels != nullptr && name.starts_with("file"))
        return channels->contains(std::string(name)) || mentions(scripts, "pipe") ||
               mentions(scripts, "tempfile");
    if (sharedChannels) return true;
    const char* maker = name.starts_with("rc") ? "create" : name.starts_with("rt") ? "push" : "";
    return channelMaker_.find(scripts) && mentions(scripts, maker);
}

void Normalizer::normalize(Observation& observation, const CaseSource& source, bool sharedChannels,
                           const std::set<std::string>* channels) const {
    const auto isChannel = [&](std::string_view name) {
        return namesChannel(name, source, sharedChannels, channels);
    };
    Renamer channelRenamer(channelName_, source, "channel", std::cref(isChannel));
    Renamer objectRenamer(objectName_, source, "object", [](std::string_view) { return true; });
    const auto rewrite = [&](std::string& text) {
        if (text.empty()) return;
        const auto starts = {"file", "sock", "rc", "rt", "aio."};
        if (std::any_of(starts.begin(), starts.end(),
                        [&](const char* start) { return mentions(text, start); }))
            channelRenamer.rename(text);
        if (mentions(text, "oo::Obj")) objectRenamer.rename(text);
        if (mentions(text, "CHILD")) text = childId_.replaceAll(text, "$1 <pid>");
        applyRules(text);
    };
    // The trace comes last because it is seldom compared, and must not shift the numbers in the rest.
    for (std::string* text :
         {&observation.result, &observation.errorCode, &observation.output, &observation.errorOutput}) {
        rewrite(*text);
    }
    if (observation.cleanupError) rewrite(*observation.cleanupError);
    rewrite(observation.expected);
    rewrite(observation.errorInfo);
}

}  // namespace tclconform
