// tcl::unsupported::representation: which forms a value has at present, for debugging.
#include <charconv>

#include "commands/builtins.h"
#include "value/dict.h"
#include "value/hash.h"
#include "value/sequence.h"
#include "value/text.h"
#include "vm/code.h"

namespace feather::core {

namespace {

// The names are those that Tcl gives its own forms.
std::string_view formName(const Value& value) {
    const NumberKind number = value.isObject() ? value.object()->numberKind : NumberKind::Unknown;
    if (value.rep<ListRep>() != nullptr) return "list";
    if (value.rep<SequenceRep>() != nullptr) return "arithseries";
    if (value.rep<DictRep>() != nullptr) return "dict";
    if (value.rep<Code>() != nullptr) return "bytecode";
    if (value.isSmallInt() || number == NumberKind::Int) return "int";
    if (value.isSmallDouble() || number == NumberKind::Double) return "double";
    if (number == NumberKind::Big) return "bignum";
    return value.isObject() && value.object()->rep != nullptr ? "string" : "pure string";
}

// A hash rather than the address, which an untrusted script should not learn.
std::string identityOf(const Value& value) {
    TextBuffer digits;
    return {digits.data(), std::to_chars(digits.begin(), digits.end(), hashWord(value.word()), 16).ptr};
}

Outcome representationCommand(Interp& /*interp*/, Args args) {
    constexpr size_t kShownCharacters = 16;
    const Value& value = args[1];
    const std::string form = cat("value is a ", formName(value), " with a refcount of ",
                                 Value(value.isObject() ? value.object()->references : 1),
                                 ", object pointer at 0x", identityOf(value));
    if (value.isSmallNumber() || (value.isObject() && !value.hasText()))
        return cat(form, ", no string representation");
    return cat(form, ", string representation \"", abbreviate(value.str(), kShownCharacters), '"');
}

constexpr Builtin kUnsupportedCommands[] = {{"representation", 1, 1, "value", representationCommand}};

}  // namespace

void defineRepresentationCommand(Interp& interp) {
    defineCommands(interp, kUnsupportedCommands, "::tcl::unsupported");
}

}  // namespace feather::core
