// The `regexp` command.
#include "commands/builtins.h"
#include "commands/regexp/matcher.h"
#include "commands/regexp/regexp.h"
#include "commands/regexp/switches.h"
#include "scope/access.h"
#include "value/list.h"
#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

constexpr std::string_view kRegexpUsage = "?-option ...? exp string ?matchVar? ?subMatchVar ...?";

Value describePattern(const Pattern& pattern) {
    static constexpr std::string_view kTraitNames[] = {
        "REG_UBACKREF", "REG_ULOOKAHEAD",  "REG_UBOUNDS",     "REG_UBRACES",   "REG_UBSALNUM",
        "REG_UPBOTCH",  "REG_UBBS",        "REG_UNONPOSIX",   "REG_UUNSPEC",   "REG_UUNPORT",
        "REG_ULOCALE",  "REG_UEMPTYMATCH", "REG_UIMPOSSIBLE", "REG_USHORTEST",
    };
    ListBuilder traits;
    for (size_t i = 0; i < std::size(kTraitNames); ++i) {
        if (pattern.has(static_cast<Trait>(i))) traits.push(kTraitNames[i]);
    }
    return makeList({pattern.groupCount, traits.finish()});
}

// `overshoot` is how far beyond the end of the text the search was told to start.
Value reportSpan(const Matcher& matcher, size_t number, bool asIndices, size_t overshoot) {
    if (!asIndices) return matcher.matched(number);
    const Span span = matcher.span(number);
    if (!span.isSet()) return makeList({-1, -1});
    return makeList({positionOfByte(matcher.text(), span.start) + overshoot,
                     positionOfByte(matcher.text(), span.end) + overshoot - 1});
}

Outcome reportMatches(Interp& interp, const Switches& switches, Ref<Regexp> regexp, size_t start) {
    const Args variables = switches.operands.subspan(2);
    const size_t spanCount = switches.isInline ? kAllSpans : std::max<size_t>(variables.size(), switches.all);
    Matcher matcher(std::move(regexp), switches.operands[1], spanCount);
    const std::string_view text = matcher.text().str();
    const size_t overshoot = start == 0 ? 0 : start - std::min(start, characterCount(matcher.text()));

    std::optional<ListBuilder> reports;
    if (switches.isInline) reports.emplace();
    size_t count = 0;
    for (size_t offset = byteOffsetOf(matcher.text(), start - overshoot);
         TRY(matcher.find(offset, overshoot == 0));) {
        ++count;
        for (size_t i = 0; reports && i < matcher.spanCount(); ++i) {
            reports->push(reportSpan(matcher, i, switches.indices, overshoot));
        }
        for (size_t i = 0; i < variables.size(); ++i) {
            TRY(writeVariable(interp, variables[i], reportSpan(matcher, i, switches.indices, overshoot)));
        }
        if (!switches.all) break;
        offset = matcher.span(0).end;
        if (offset == matcher.span(0).start && offset < text.size()) nextCharacter(text, offset);
        if (offset == text.size()) break;
    }
    return reports ? reports->finish() : Value(count);
}

Outcome regexpCommand(Interp& interp, Args args) {
    static constexpr std::string_view kSwitches[] = {
        "-all",      "-about",      "-indices", "-inline", "-expanded", "-line",
        "-linestop", "-lineanchor", "-nocase",  "-start",  "--",
    };
    // Tcl's compiler takes an abbreviation of this one switch, in the simplest form of the command.
    if ((args.size() == 4 || (args.size() == 5 && args[2].is("--"))) && args[1].str().starts_with("-n") &&
        std::string_view("-nocas").starts_with(args[1].str()) && interp.isRunningBody()) {
        return TRY(matchesRegexp(interp, args.back(), args[args.size() - 2], true));
    }
    const Switches switches = TRY(parseSwitches(args, kSwitches, 2));
    const Args operands = switches.operands;
    const size_t needed = switches.about ? 1 : 2;
    if (operands.size() < needed) return wrongArgs(interp, args, 1, kRegexpUsage);
    if (switches.isInline && operands.size() != 2) {
        return error("regexp match variables not allowed when using -inline",
                     {"TCL", "OPERATION", "REGEXP", "MIX_VAR_INLINE"});
    }
    Ref<Regexp> regexp = TRY(Regexp::of(interp, operands[0], switches.options));
    if (switches.about) return describePattern(regexp->pattern());
    const size_t start = TRY(switches.startIn(operands[1]));
    return reportMatches(interp, switches, std::move(regexp), start);
}

constexpr Builtin kRegexpCommands[] = {{"regexp", 0, kAnyCount, kRegexpUsage, regexpCommand}};

}  // namespace

}  // namespace feather::core::regexp

void feather::core::defineRegexpCommands(Interp& interp) {
    defineCommands(interp, regexp::kRegexpCommands);
}
