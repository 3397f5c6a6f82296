#include "commands/regexp/switches.h"

#include <algorithm>

#include "value/index.h"
#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

// Tcl's compiler takes a substituted word for the pattern if the command has no words to spare, even if it
// starts with a dash. Only the text is known here, so a word that could be no switch's name is taken so.
bool isSwitch(std::string_view word, bool mustBeOperand) {
    if (!word.starts_with('-')) return false;
    return !mustBeOperand || word == "--" || std::all_of(word.begin() + 1, word.end(), [](char letter) {
        return letter >= 'a' && letter <= 'z';
    });
}

void applySwitch(std::string_view name, Switches& switches) {
    switches.all |= name == "-all";
    switches.about |= name == "-about";
    switches.command |= name == "-command";
    switches.indices |= name == "-indices";
    switches.isInline |= name == "-inline";
    switches.options.isExpanded |= name == "-expanded";
    switches.options.ignoresCase |= name == "-nocase";
    switches.options.stopsAtNewline |= name == "-line" || name == "-linestop";
    switches.options.anchorsAtNewline |= name == "-line" || name == "-lineanchor";
}

}  // namespace

Result<size_t> Switches::startIn(const Value& text) const {
    if (start == nullptr) return 0;
    return std::max<int64_t>(TRY(toIndex(*start, static_cast<int64_t>(characterCount(text)))), 0);
}

Result<Switches> parseSwitches(Args args, Keywords names, size_t operandCount) {
    Switches switches;
    Args rest = args.subspan(1);
    while (!rest.empty() && isSwitch(rest[0].str(), rest.size() == operandCount)) {
        const std::string_view name = names[TRY(toKeyword(rest[0], names, "option", Abbreviation::Refused))];
        rest = rest.subspan(1);
        if (name == "--") break;
        applySwitch(name, switches);
        if (name == "-start" && !rest.empty()) {
            switches.start = rest.data();
            TRY(toIndex(rest[0], 0));
            rest = rest.subspan(1);
        }
    }
    switches.operands = rest;
    return switches;
}

}  // namespace feather::core::regexp
