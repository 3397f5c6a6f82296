// The subcommands of `string` that measure, cut and join.
#include <algorithm>
#include <cstring>

#include "commands/builtins.h"
#include "value/alarm.h"
#include "value/bytes.h"
#include "value/character_index.h"
#include "value/editing.h"
#include "value/hash.h"
#include "value/index.h"
#include "value/number.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

int64_t stringSize(const Value& text) {
    const auto* raw = text.rep<BytesRep>();
    return static_cast<int64_t>(raw != nullptr ? raw->bytes.size() : characterCount(text));
}

// A byte string stays one, and needs no text.
Value stringPart(const Value& text, size_t first, size_t count) {
    const auto* raw = text.rep<BytesRep>();
    if (raw == nullptr) return characterRange(text, first, count);
    return count == raw->bytes.size() ? text : makeBytes(std::string(raw->bytes.substr(first, count)));
}

Outcome spliceArgument(Args args, CallContext context, size_t first, size_t end, const Value& insertion) {
    return context.editArgument(args, 1, [&](Value& text) -> Status {
        spliceCharacters(text, first, end, insertion);
        return {};
    });
}

Outcome stringCat(Interp& /*interp*/, Args args, CallContext context) {
    return args.size() == 2 ? args[1] : context.joinArguments(args.subspan(1));
}

Outcome stringLength(Interp& /*interp*/, Args args) {
    return stringSize(args[1]);
}

Outcome stringIndex(Interp& /*interp*/, Args args) {
    const int64_t size = stringSize(args[1]);
    const int64_t index = TRY(toIndex(args[2], size - 1));
    if (index < 0 || index >= size) return {};
    return stringPart(args[1], index, 1);
}

Outcome stringRange(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t end = stringSize(args[1]) - 1;
    const int64_t first = std::max<int64_t>(TRY(toIndex(args[2], end)), 0);
    const int64_t last = std::min(TRY(toIndex(args[3], end)), end);
    if (last < first) return {};
    const size_t count = last - first + 1;
    if (count < kEditableLength) return stringPart(args[1], first, count);
    return context.editArgument(args, 1, [&](Value& text) -> Status {
        keepCharacters(text, first, count);
        return {};
    });
}

Outcome stringInsert(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t size = stringSize(args[1]);
    const int64_t index = std::clamp<int64_t>(TRY(toIndex(args[2], size)), 0, size);
    return spliceArgument(args, context, index, index, args[3]);
}

Outcome stringReplace(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t end = stringSize(args[1]) - 1;
    const int64_t first = TRY(toIndex(args[2], end));
    const int64_t last = TRY(toIndex(args[3], end));
    if (last < 0 || first > end || last < first) return args[1];
    return spliceArgument(args, context, std::max<int64_t>(first, 0), std::min(last, end) + 1,
                          args.size() == 5 ? args[4] : Value());
}

void fillWithCopies(std::span<char> bytes, std::string_view unit) {
    std::copy(unit.begin(), unit.end(), bytes.begin());
    for (size_t filled = unit.size(), run = filled; filled < bytes.size();) {
        std::memcpy(&bytes[filled], bytes.data(), std::min(run, bytes.size() - filled));
        filled += run;
        run < kLargeWork ? void(run = filled) : pollLimits();
    }
}

// Eight bytes at a time.
void copyReversed(std::string_view from, char* to) {
    for (; from.size() >= sizeof(uint64_t); from.remove_suffix(sizeof(uint64_t)), to += sizeof(uint64_t)) {
        const uint64_t word =
            __builtin_bswap64(loadUnaligned<uint64_t>(from.data() + from.size() - sizeof word));
        std::memcpy(to, &word, sizeof word);
    }
    std::reverse_copy(from.begin(), from.end(), to);
}

// Puts right the characters of well-formed text whose bytes have been reversed.
void turnCharactersRound(std::span<char> bytes) {
    constexpr uint64_t kHighBits = 0x8080808080808080;
    for (size_t start = 0; start < bytes.size(); ++start) {
        while (bytes.size() - start > sizeof(uint64_t) &&
               (loadUnaligned<uint64_t>(&bytes[start]) & kHighBits) == 0)
            start += sizeof(uint64_t);
        if (!isContinuationByte(bytes[start])) continue;
        size_t lead = start + 1;
        while (isContinuationByte(bytes[lead])) ++lead;
        std::swap(bytes[start], bytes[lead]);
        if (lead - start == 3) std::swap(bytes[start + 1], bytes[start + 2]);
        start = lead;
    }
}

Outcome stringRepeat(Interp& /*interp*/, Args args) {
    const int64_t count = TRY(toInt(args[2]));
    if (count == 1) return args[1];
    if (count < 1 || args[1].isEmpty()) return {};
    if (isPureBytes(args[1])) {
        const std::string_view unit = args[1].rep<BytesRep>()->bytes;
        checkValueSize(count, unit.size());
        std::string repeated(count * unit.size(), '\0');
        fillWithCopies(repeated, unit);
        return makeBytes(std::move(repeated));
    }
    TextBuffer buffer;
    const std::string_view unit = args[1].str(buffer);
    checkValueSize(count, unit.size(), Scratch::None);

    const size_t length = count * unit.size();
    char* bytes = nullptr;
    Value repeated = Value::uninitialized(length, bytes);
    fillWithCopies({bytes, length}, unit);
    if (isWellFormed(args[1])) noteCharacterCount(repeated, count * characterCount(args[1]));
    return repeated;
}

Outcome stringReverse(Interp& /*interp*/, Args args) {
    if (isPureBytes(args[1])) {
        const std::string_view bytes = args[1].rep<BytesRep>()->bytes;
        checkValueSize(bytes.size());
        std::string reversed(bytes.size(), '\0');
        copyReversed(bytes, reversed.data());
        return makeBytes(std::move(reversed));
    }
    TextBuffer buffer;
    const std::string_view text = args[1].str(buffer);
    char* bytes = nullptr;
    Value reversed = Value::uninitialized(text.size(), bytes);
    if (isWellFormed(args[1]) && takesFastPaths()) {
        copyReversed(text, bytes);
        if (!args[1].isAscii()) turnCharactersRound({bytes, text.size()});
        noteCharacterCount(reversed, characterCount(args[1]));
        return reversed;
    }
    for (size_t offset = 0; offset < text.size();) {
        const size_t start = offset;
        nextCharacter(text, offset);
        std::copy(text.begin() + start, text.begin() + offset, bytes + text.size() - offset);
    }
    return reversed;
}

constexpr Builtin kStringSliceCommands[] = {
    {"cat", 0, kAnyCount, "?string ...?", stringCat},
    {"index", 2, 2, "string charIndex", stringIndex},
    {"insert", 3, 3, "string index insertString", stringInsert},
    {"length", 1, 1, "string", stringLength},
    {"range", 3, 3, "string first last", stringRange},
    {"repeat", 2, 2, "string count", stringRepeat},
    {"replace", 3, 4, "string first last ?string?", stringReplace},
    {"reverse", 1, 1, "string", stringReverse},
};

}  // namespace

void defineStringSliceCommands(Interp& interp) {
    defineEnsemble(interp, "string", kStringSliceCommands);
}

}  // namespace feather::core
