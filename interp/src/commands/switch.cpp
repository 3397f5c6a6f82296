// switch, for when it is not compiled in place.
#include <algorithm>

#include "commands/builtins.h"
#include "commands/regexp/regexp.h"
#include "scope/access.h"
#include "value/glob.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

enum class SwitchOption { Exact, Glob, IndexVariable, MatchVariable, NoCase, Regexp, Last };
constexpr std::string_view kSwitchOptions[] = {"-exact",  "-glob",   "-indexvar", "-matchvar",
                                               "-nocase", "-regexp", "--"};
constexpr std::string_view kSwitchUsage = "?-option ...? string ?pattern body ...? ?default body?";

struct SwitchSettings {
    std::optional<SwitchOption> mode;
    bool ignoresCase = false;
    const Value* indexVariable = nullptr;
    const Value* matchVariable = nullptr;
    size_t subject = 1;
};

Failure switchError(const std::string& message, std::string_view code) {
    return error(message, {"TCL", "OPERATION", "SWITCH", code});
}

Result<SwitchSettings> readSwitchSettings(Args args) {
    SwitchSettings settings;
    size_t& next = settings.subject;
    while (next + 2 < args.size() && args[next].str().starts_with('-')) {
        const Value& word = args[next++];
        const SwitchOption option = TRY(toEnum<SwitchOption>(word, kSwitchOptions));
        if (option == SwitchOption::Last) break;
        if (option == SwitchOption::NoCase) {
            settings.ignoresCase = true;
        } else if (option == SwitchOption::IndexVariable || option == SwitchOption::MatchVariable) {
            if (next + 2 >= args.size()) {
                return switchError(cat("missing variable name argument to ",
                                       kSwitchOptions[static_cast<int>(option)], " option"),
                                   "NOVAR");
            }
            (option == SwitchOption::IndexVariable ? settings.indexVariable : settings.matchVariable) =
                &args[next++];
        } else if (settings.mode) {
            return switchError(cat("bad option \"", word, "\": ",
                                   kSwitchOptions[static_cast<int>(*settings.mode)], " option already found"),
                               "DOUBLEOPT");
        } else {
            settings.mode = option;
        }
    }
    if (settings.mode != SwitchOption::Regexp &&
        (settings.indexVariable != nullptr || settings.matchVariable != nullptr)) {
        return switchError(cat(settings.indexVariable != nullptr ? "-indexvar" : "-matchvar",
                               " option requires -regexp option"),
                           "MODERESTRICTION");
    }
    return settings;
}

Status checkArms(Args arms, bool cameAsList) {
    if (arms.size() % 2 != 0) {
        for (size_t i = 0; cameAsList && i < arms.size(); i += 2) {
            if (!arms[i].str().starts_with('#')) continue;
            return error(
                "extra switch pattern with no body, this may be due to a comment incorrectly placed outside "
                "of a "
                "switch body - see the \"switch\" documentation",
                {"TCL", "OPERATION", "SWITCH", "BADARM", "COMMENT?"});
        }
        return switchError("extra switch pattern with no body", "BADARM");
    }
    if (!arms.back().is("-")) return {};
    return error(cat("no body specified for pattern \"", arms[arms.size() - 2], '"'),
                 {"TCL", "OPERATION", "SWITCH", "BADARM", "FALLTHROUGH"});
}

Status storeGroups(Interp& interp, const SwitchSettings& settings, const Value& text,
                   std::span<const CharacterSpan> groups) {
    if (settings.indexVariable != nullptr) {
        ListBuilder indices;
        for (const auto [first, end] : groups)
            indices.push(end > 0 ? makeList({first, end - 1}) : makeList({-1, -1}));
        TRY(writeVariable(interp, *settings.indexVariable, indices.finish()));
    }
    if (settings.matchVariable != nullptr) {
        ListBuilder texts;
        for (const auto [first, end] : groups)
            texts.push(end > 0 ? characterRange(text, first, end - first) : Value());
        TRY(writeVariable(interp, *settings.matchVariable, texts.finish()));
    }
    return {};
}

Result<bool> matchesArm(Interp& interp, const SwitchSettings& settings, const Value& text,
                        const Value& pattern) {
    if (settings.mode == SwitchOption::Glob)
        return matchesGlob(text.str(), pattern.str(), settings.ignoresCase);
    if (settings.mode != SwitchOption::Regexp) {
        return settings.ignoresCase ? compareText(text.str(), pattern.str(), true) == 0
                                    : text.equals(pattern);
    }
    const auto groups = TRY(findRegexp(interp, text, pattern, settings.ignoresCase));
    if (groups) TRY(storeGroups(interp, settings, text, *groups));
    return groups.has_value();
}

Task runArm(Interp& interp, Value pattern, Value body) {
    constexpr size_t kShownLength = 50;
    Outcome outcome = co_await interp.startScript(body);
    if (outcome.status() == kError) {
        outcome.abrupt().note(
            cat("(\"", abbreviate(pattern.str(), kShownLength), "\" arm line ", outcome.abrupt().line, ')'));
    }
    co_return outcome;
}

Started switchCommand(Interp& interp, Args args) {
    const SwitchSettings settings = TRY(readSwitchSettings(args));
    const Value& text = args[settings.subject];
    Args arms = args.subspan(settings.subject + 1);
    const bool cameAsList = arms.size() == 1;
    const List list = cameAsList ? TRY(toList(arms[0])) : List();
    if (cameAsList) arms = list.items();
    if (arms.empty())
        return wrongArgs(interp, args, 1, "?-option ...? string {?pattern body ...? ?default body?}");
    TRY(checkArms(arms, cameAsList));

    for (size_t arm = 0; arm < arms.size(); arm += 2) {
        if (arm + 2 == arms.size() && arms[arm].is("default")) {
            TRY(storeGroups(interp, settings, text, {}));
        } else if (!TRY(matchesArm(interp, settings, text, arms[arm]))) {
            continue;
        }
        size_t body = arm + 1;
        while (arms[body].is("-")) body += 2;
        // A body that was written in the list has a place in its file.
        if (args.back().isLiteral() && arms[body].isObject()) arms[body].object()->isLiteral = true;
        return interp.start(runArm(interp, arms[arm], arms[body]));
    }
    return {};
}

constexpr Builtin kSwitchCommands[] = {{"switch", 2, kAnyCount, kSwitchUsage, switchCommand}};

}  // namespace

void defineSwitchCommand(Interp& interp) {
    defineCommands(interp, kSwitchCommands);
    interp.matchRegexp = [](Interp& runner, const Value& text, const Value& pattern, bool ignoresCase) {
        return matchesRegexp(runner, text, pattern, ignoresCase);
    };
}

}  // namespace feather::core
