// The subcommands of `string` that measure, cut and join.
#include <algorithm>
#include <cstring>

#include "commands/builtins.h"
#include "value/bytes.h"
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
    return raw != nullptr ? makeBytes(raw->bytes.substr(first, count)) : characterRange(text, first, count);
}

// `text` with `insertion` in place of the characters from `first` up to `end`.
Value spliceText(const Value& text, size_t first, size_t end, const Value& insertion) {
    TextBuffer textBuffer;
    TextBuffer insertionBuffer;
    const std::string_view head = text.str(textBuffer).substr(0, byteOffsetOf(text, first));
    const std::string_view tail = text.str(textBuffer).substr(byteOffsetOf(text, end));
    const std::string_view middle = insertion.str(insertionBuffer);
    char* bytes = nullptr;
    Value spliced = Value::uninitialized(head.size() + middle.size() + tail.size(), bytes);
    for (const std::string_view part : {head, middle, tail})
        bytes = std::copy(part.begin(), part.end(), bytes);
    if (text.isAscii() && insertion.isAscii()) spliced.object()->charset = Object::Charset::Ascii;
    return spliced;
}

Outcome stringCat(Interp& /*interp*/, Args args) {
    return args.size() == 2 ? args[1] : joinTexts(args.subspan(1));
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

Outcome stringRange(Interp& /*interp*/, Args args) {
    const int64_t end = stringSize(args[1]) - 1;
    const int64_t first = std::max<int64_t>(TRY(toIndex(args[2], end)), 0);
    const int64_t last = std::min(TRY(toIndex(args[3], end)), end);
    if (last < first) return {};
    return stringPart(args[1], first, last - first + 1);
}

Outcome stringInsert(Interp& /*interp*/, Args args) {
    const int64_t size = stringSize(args[1]);
    const int64_t index = std::clamp<int64_t>(TRY(toIndex(args[2], size)), 0, size);
    return spliceText(args[1], index, index, args[3]);
}

Outcome stringReplace(Interp& /*interp*/, Args args) {
    const int64_t end = stringSize(args[1]) - 1;
    const int64_t first = TRY(toIndex(args[2], end));
    const int64_t last = TRY(toIndex(args[3], end));
    if (last < 0 || first > end || last < first) return args[1];
    return spliceText(args[1], std::max<int64_t>(first, 0), std::min(last, end) + 1,
                      args.size() == 5 ? args[4] : Value());
}

Outcome stringRepeat(Interp& /*interp*/, Args args) {
    const int64_t count = TRY(toInt(args[2]));
    if (count == 1) return args[1];
    TextBuffer buffer;
    const std::string_view unit = args[1].str(buffer);
    if (count < 1 || unit.empty()) return {};
    checkValueSize(count, unit.size());

    const size_t length = count * unit.size();
    char* bytes = nullptr;
    Value repeated = Value::uninitialized(length, bytes);
    std::copy(unit.begin(), unit.end(), bytes);
    for (size_t filled = unit.size(); filled < length; filled *= 2) {
        std::memcpy(bytes + filled, bytes, std::min(filled, length - filled));
    }
    if (args[1].isAscii()) repeated.object()->charset = Object::Charset::Ascii;
    return repeated;
}

Outcome stringReverse(Interp& /*interp*/, Args args) {
    TextBuffer buffer;
    const std::string_view text = args[1].str(buffer);
    char* bytes = nullptr;
    Value reversed = Value::uninitialized(text.size(), bytes);
    if (args[1].isAscii()) {
        std::reverse_copy(text.begin(), text.end(), bytes);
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
