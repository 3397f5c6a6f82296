// The subcommands of `string` that compare and search.
#include <algorithm>
#include <cstring>

#include "commands/builtins.h"
#include "commands/string/character_class.h"
#include "commands/string/options.h"
#include "value/glob.h"
#include "value/index.h"
#include "value/number.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

constexpr std::string_view kComparisonUsage = "?-nocase? ?-length int? string1 string2";

Result<int> compareWithOptions(Interp& interp, Args args) {
    bool ignoreCase = false;
    size_t length = SIZE_MAX;
    const size_t optionsEnd = args.size() - 2;
    for (size_t i = 1; i < optionsEnd; ++i) {
        if (namesOption(args[i], "-nocase")) {
            ignoreCase = true;
        } else if (namesOption(args[i], "-length")) {
            if (++i == optionsEnd) return wrongArgs(interp, args, 1, kComparisonUsage);
            const int64_t given = TRY(toInt(args[i]));
            length = given < 0 ? SIZE_MAX : given;
        } else {
            return badStringOption(args[i], "-nocase or -length");
        }
    }
    TextBuffer left;
    TextBuffer right;
    return compareText(leadingCharacters(args[optionsEnd].str(left), length),
                       leadingCharacters(args.back().str(right), length), ignoreCase);
}

Outcome stringCompare(Interp& interp, Args args) {
    const int order = TRY(compareWithOptions(interp, args));
    return std::clamp(order, -1, 1);
}

Outcome stringEqual(Interp& interp, Args args) {
    if (args.size() == 3) return args[1].equals(args[2]);
    return TRY(compareWithOptions(interp, args)) == 0;
}

Outcome stringMatch(Interp& /*interp*/, Args args) {
    const bool ignoreCase = TRY(hasNoCaseOption(args));
    TextBuffer buffer;
    return matchesGlob(args.back().str(buffer), args[args.size() - 2].str(), ignoreCase);
}

// memmem never takes quadratic time, but is slow to start.
size_t findBytes(std::string_view haystack, std::string_view needle, size_t from) {
    constexpr size_t kLongHaystack = 64;
    if (needle.size() == 1 || haystack.size() - from < kLongHaystack) return haystack.find(needle, from);
    const void* found = memmem(haystack.data() + from, haystack.size() - from, needle.data(), needle.size());
    return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - haystack.data();
}

Value foundPosition(const Value& haystack, size_t offset) {
    return offset == std::string_view::npos ? Value(-1) : Value(positionOfByte(haystack, offset));
}

Outcome stringFirst(Interp& /*interp*/, Args args) {
    const Value& haystack = args[2];
    size_t from = 0;
    if (args.size() == 4) {
        const auto count = static_cast<int64_t>(characterCount(haystack));
        from = byteOffsetOf(haystack, std::clamp<int64_t>(TRY(toIndex(args[3], count - 1)), 0, count));
    }
    TextBuffer needleBuffer;
    TextBuffer haystackBuffer;
    const std::string_view needle = args[1].str(needleBuffer);
    if (needle.empty()) return -1;
    return foundPosition(haystack, findBytes(haystack.str(haystackBuffer), needle, from));
}

Outcome stringLast(Interp& /*interp*/, Args args) {
    const Value& haystack = args[2];
    size_t end = SIZE_MAX;
    if (args.size() == 4) {
        const auto count = static_cast<int64_t>(characterCount(haystack));
        end = byteOffsetOf(haystack, std::clamp<int64_t>(TRY(toIndex(args[3], count - 1)) + 1, 0, count));
    }
    TextBuffer needleBuffer;
    TextBuffer haystackBuffer;
    const std::string_view needle = args[1].str(needleBuffer);
    if (needle.empty()) return -1;
    return foundPosition(haystack, haystack.str(haystackBuffer).substr(0, end).rfind(needle));
}

Outcome stringWordEnd(Interp& /*interp*/, Args args) {
    const auto count = static_cast<int64_t>(characterCount(args[1]));
    const int64_t start = std::max<int64_t>(TRY(toIndex(args[2], count - 1)), 0);
    if (start >= count) return count;
    const std::string_view text = args[1].str();
    size_t offset = byteOffsetOf(args[1], start);
    int64_t end = start;
    while (end < count && isInClass(nextCharacter(text, offset), CharacterClass::Word)) ++end;
    return std::max(end, start + 1);
}

Outcome stringWordStart(Interp& /*interp*/, Args args) {
    const auto count = static_cast<int64_t>(characterCount(args[1]));
    const int64_t last = std::min(TRY(toIndex(args[2], count - 1)), count - 1);
    if (last <= 0) return 0;
    const std::string_view text = args[1].str();
    size_t offset = byteOffsetOf(args[1], last + 1);
    int64_t start = last + 1;
    while (start > 0 && isInClass(previousCharacter(text, offset), CharacterClass::Word)) --start;
    return std::min(start, last);
}

constexpr Builtin kStringSearchCommands[] = {
    {"compare", 2, 5, kComparisonUsage, stringCompare},
    {"equal", 2, 5, kComparisonUsage, stringEqual},
    {"first", 2, 3, "needleString haystackString ?startIndex?", stringFirst},
    {"last", 2, 3, "needleString haystackString ?lastIndex?", stringLast},
    {"match", 2, 3, "?-nocase? pattern string", stringMatch},
    {"wordend", 2, 2, "string index", stringWordEnd},
    {"wordstart", 2, 2, "string index", stringWordStart},
};

}  // namespace

void defineStringSearchCommands(Interp& interp) {
    defineEnsemble(interp, "string", kStringSearchCommands);
}

}  // namespace feather::core
