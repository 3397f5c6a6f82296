// The subcommands of `string` that compare and search.
#include <algorithm>

#include "commands/builtins.h"
#include "commands/string/character_class.h"
#include "commands/string/options.h"
#include "value/bytes.h"
#include "value/glob.h"
#include "value/index.h"
#include "value/number.h"
#include "value/text_search.h"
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
    if (!ignoreCase && length == SIZE_MAX) return compareValues(args[optionsEnd], args.back());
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

// A needle and a haystack in one form: bytes if the haystack has that form, or else UTF-8.
class Sought {
public:
    Sought(const Value& itsNeedle, const Value& itsHaystack)
        : value_(itsHaystack), raw_(itsHaystack.rep<BytesRep>()), rawNeedle_(itsNeedle.rep<BytesRep>()) {
        const std::optional<std::string_view> bytes =
            raw_ && takesFastPaths() ? bytesAtHand(itsNeedle, needleBuffer_) : std::nullopt;
        isBytes_ = bytes.has_value();
        needle = bytes ? *bytes : itsNeedle.str(needleBuffer_);
        haystack = bytes ? raw_->bytes : itsHaystack.str(haystackBuffer_);
    }

    // The offset of the character `distance` after `index`, within the haystack.
    Result<size_t> offsetAfter(const Value& index, int distance) const {
        const auto count = static_cast<int64_t>(isBytes_ ? haystack.size() : characterCount(value_));
        const size_t position = std::clamp<int64_t>(TRY(toIndex(index, count - 1)) + distance, 0, count);
        return isBytes_ ? position : byteOffsetOf(value_, position);
    }
    Value positionOf(size_t offset) const {
        if (offset == std::string_view::npos) return -1;
        return isBytes_ ? offset : positionOfByte(value_, offset);
    }

    std::string_view needle;
    std::string_view haystack;

private:
    const Value& value_;
    // Reading an index may change the form of a value that is also one of these.
    Ref<BytesRep> raw_;
    Ref<BytesRep> rawNeedle_;
    bool isBytes_;
    TextBuffer needleBuffer_;
    TextBuffer haystackBuffer_;
};

Outcome stringFirst(Interp& /*interp*/, Args args) {
    const Sought sought(args[1], args[2]);
    const size_t from = args.size() == 4 ? TRY(sought.offsetAfter(args[3], 0)) : 0;
    return sought.needle.empty() ? -1 : sought.positionOf(findBytes(sought.haystack, sought.needle, from));
}

Outcome stringLast(Interp& /*interp*/, Args args) {
    const Sought sought(args[1], args[2]);
    const size_t end = args.size() == 4 ? TRY(sought.offsetAfter(args[3], 1)) : SIZE_MAX;
    return sought.needle.empty()
               ? -1
               : sought.positionOf(findLastBytes(sought.haystack.substr(0, end), sought.needle));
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
