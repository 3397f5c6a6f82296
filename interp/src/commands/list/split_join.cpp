// Between lists and delimited text.
#include <algorithm>

#include "commands/list/commands.h"
#include "value/alarm.h"
#include "value/bytes.h"
#include "value/list_text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

Value splitIntoCharacters(const Value& source) {
    if (const auto* raw = source.rep<BytesRep>(); (raw != nullptr || source.isAscii()) && takesFastPaths()) {
        const std::string_view bytes = raw != nullptr ? raw->bytes : source.str();
        ListBuilder characters(bytes.size());
        for (const unsigned char byte : bytes) characters.push(Value::ofCharacter(byte));
        return characters.finish();
    }
    // Text in most scripts draws on few characters, so each is made once and shared.
    constexpr size_t kRemembered = 256;
    const std::string_view text = source.str();
    PooledVector<Value> recent;
    ListBuilder characters(characterCount(source));
    for (size_t offset = 0; offset < text.size();) {
        const size_t start = offset;
        const char32_t character = nextCharacter(text, offset);
        const std::string_view bytes = text.substr(start, offset - start);
        if (character < Value::kCharactersInWord && bytes.size() == utf8Length(character)) {
            characters.push(Value::ofCharacter(character));
        } else if (text.size() < kRemembered) {
            characters.push(bytes);
        } else {
            pollLimits();
            recent.resize(kRemembered);
            Value& known = recent[character % kRemembered];
            if (known.str() != bytes) known = bytes;
            characters.push(known);
        }
    }
    return characters.finish();
}

// `findSeparator(offset)` gives the start and the end of the next one; npos if there is none.
template <class FindSeparator>
Value splitAtSeparators(std::string_view text, FindSeparator findSeparator) {
    ListBuilder fields;
    for (size_t offset = 0;;) {
        pollLimits();
        const auto [start, end] = findSeparator(offset);
        fields.push(makeElement(text.substr(offset, start - offset)));
        if (start == std::string_view::npos) return fields.finish();
        offset = end;
    }
}

Value splitAtBytes(std::string_view text, std::string_view separators) {
    if (separators.size() == 1) {
        return splitAtSeparators(text, [&](size_t offset) {
            const size_t start = text.find(separators[0], offset);
            return std::pair(start, start + 1);
        });
    }
    std::array<bool, 256> separates{};
    for (const unsigned char byte : separators) separates[byte] = true;
    return splitAtSeparators(text, [&](size_t offset) {
        while (offset < text.size() && !separates[static_cast<unsigned char>(text[offset])]) ++offset;
        return std::pair(offset < text.size() ? offset : std::string_view::npos, offset + 1);
    });
}

Value splitAtCharacters(std::string_view text, std::string_view separators) {
    PooledVector<char32_t> wanted;
    for (size_t offset = 0; offset < separators.size();) wanted.push_back(nextCharacter(separators, offset));
    std::sort(wanted.begin(), wanted.end());
    std::array<bool, 128> separates{};
    for (const char32_t character : wanted) {
        if (character < separates.size()) separates[character] = true;
    }
    return splitAtSeparators(text, [&](size_t offset) {
        while (offset < text.size()) {
            const size_t start = offset;
            const char32_t character = nextCharacter(text, offset);
            if (character < separates.size() ? separates[character]
                                             : std::binary_search(wanted.begin(), wanted.end(), character))
                return std::pair(start, offset);
        }
        return std::pair(std::string_view::npos, offset);
    });
}

}  // namespace

Outcome splitCommand(Interp& /*interp*/, Args args) {
    if (args[1].isEmpty()) return {};
    if (args.size() == 3 && args[2].isEmpty()) return splitIntoCharacters(args[1]);
    const std::string_view text = args[1].str();
    if (args.size() == 2) return splitAtBytes(text, " \t\n\r");
    const std::string_view separators = args[2].str();

    return args[2].isAscii() ? splitAtBytes(text, separators) : splitAtCharacters(text, separators);
}

Outcome joinCommand(Interp& /*interp*/, Args args) {
    const List list = TRY(toList(args[1]));
    if (list.size() <= 1) return list.empty() ? Value() : list[0];
    const std::string_view separator = args.size() > 2 ? args[2].str() : " ";

    // Writing a number costs more than copying it, so numbers are written once, and kept for a while.
    PooledString numbers;
    TextBuffer buffer;
    checkValueSize(separator.size(), list.size() - 1, Scratch::None);
    size_t length = separator.size() * (list.size() - 1);
    for (const Value& item : list) {
        const std::string_view text = item.str(buffer);
        if (item.isSmallNumber()) numbers.append(1, static_cast<char>(text.size())).append(text);
        length += text.size();
        pollLimits();
    }

    char* bytes = nullptr;
    Value joined = Value::uninitialized(length, bytes);
    const char* nextNumber = numbers.data();
    for (const Value& item : list) {
        if (&item != list.begin()) bytes = std::copy(separator.begin(), separator.end(), bytes);
        const std::string_view text =
            item.isSmallNumber() ? std::string_view(nextNumber + 1, *nextNumber) : item.str();
        if (item.isSmallNumber()) nextNumber += 1 + text.size();
        bytes = std::copy(text.begin(), text.end(), bytes);
    }
    return joined;
}

}  // namespace feather::core
