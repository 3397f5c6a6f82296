// The subcommands of `string` that map, trim and change case.
#include <algorithm>

#include "commands/builtins.h"
#include "commands/string/character_class.h"
#include "commands/string/options.h"
#include "value/alarm.h"
#include "value/character_index.h"
#include "value/index.h"
#include "value/list.h"
#include "value/text.h"
#include "value/text_search.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

// The pairs of `string map`, chained by how their keys start, so that most text is passed over at one
// look-up for each byte.
template <bool kIgnoreCase>
class Replacements {
public:
    explicit Replacements(Args pairs) : pairs_(pairs), nextPair_(pairs.size() / 2) {
        for (size_t number = nextPair_.size(); number > 0; --number) {
            const std::string_view key = keyOf(number);
            if (key.empty()) continue;
            size_t offset = 0;
            nextPair_[number - 1] = std::exchange(firstPair_[readBucket(key, offset)], number);
        }
    }

    Value apply(const Value& source) const {
        TextBuffer sourceBuffer;
        TextBuffer buffer;
        const std::string_view text = source.str(sourceBuffer);
        std::string mapped;
        size_t copied = 0;
        size_t nextCheck = 0;
        for (size_t offset = 0; offset < text.size();) {
            offset = skipUnmapped(text, offset);
            if (offset == text.size()) break;
            const size_t start = offset;
            for (size_t number = firstPair_[readBucket(text, offset)]; number != 0;
                 number = nextPair_[number - 1]) {
                const size_t length = matchedLength(text.substr(start), keyOf(number));
                if (length == 0) {
                    pollLimits();
                    continue;
                }
                if (copied == 0) mapped.reserve(text.size() + text.size() / 4);
                mapped.append(text.substr(copied, start - copied));
                mapped.append(pairs_[2 * number - 1].str(buffer));
                if (mapped.size() >= nextCheck) {
                    checkValueSize(mapped.size());
                    nextCheck = mapped.size() < kLargeWork ? 0 : mapped.size() + kLargeWork / 16;
                }
                copied = offset = start + length;
                break;
            }
        }
        return copied == 0 ? source : Value(mapped.append(text.substr(copied)));
    }

private:
    std::string_view keyOf(size_t number) const { return pairs_[2 * number - 2].str(); }

    // Passes over the bytes with which it is plain that no key starts.
    size_t skipUnmapped(std::string_view text, size_t offset) const {
        if (!kIgnoreCase && pairs_.size() == 2 && !keyOf(1).empty())
            return std::min(findBytes(text, keyOf(1), offset), text.size());
        for (; offset < text.size(); ++offset) {
            const auto byte = static_cast<unsigned char>(text[offset]);
            if (kIgnoreCase && byte >= 0x80) break;
            if (firstPair_[kIgnoreCase && byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte] != 0) break;
        }
        return offset;
    }

    static uint8_t readBucket(std::string_view text, size_t& offset) {
        return kIgnoreCase ? toLower(nextCharacter(text, offset)) : text[offset++];
    }

    // How many bytes at the start of `text` stand for `key`, or 0.
    static size_t matchedLength(std::string_view text, std::string_view key) {
        if (!kIgnoreCase) return key.size() == 1 || text.starts_with(key) ? key.size() : 0;
        size_t inText = 0;
        for (size_t inKey = 0; inKey < key.size();) {
            if (inText == text.size()) return 0;
            if (toLower(nextCharacter(text, inText)) != toLower(nextCharacter(key, inKey))) return 0;
        }
        return inText;
    }

    // Pairs are numbered from 1, and 0 ends a chain.
    Args pairs_;
    std::array<uint32_t, 256> firstPair_{};
    PooledVector<uint32_t> nextPair_;
};

Outcome stringMap(Interp& /*interp*/, Args args) {
    const bool ignoreCase = TRY(hasNoCaseOption(args));
    const List pairs = TRY(toList(args[args.size() - 2]));
    if (pairs.size() % 2 != 0) {
        return error("char map list unbalanced", {"TCL", "OPERATION", "MAP", "UNBALANCED"});
    }
    return ignoreCase ? Replacements<true>(pairs.items()).apply(args.back())
                      : Replacements<false>(pairs.items()).apply(args.back());
}

enum class TrimmedEnds : uint8_t { Left, Right, Both };

template <class IsTrimmed>
std::string_view trimEnds(std::string_view text, TrimmedEnds ends, IsTrimmed isTrimmed) {
    while (ends != TrimmedEnds::Right && !text.empty()) {
        size_t next = 0;
        if (!isTrimmed(nextCharacter(text, next))) break;
        text.remove_prefix(next);
    }
    while (ends != TrimmedEnds::Left && !text.empty()) {
        size_t previous = text.size();
        if (!isTrimmed(previousCharacter(text, previous))) break;
        text = text.substr(0, previous);
    }
    return text;
}

bool isTrimmedByDefault(char32_t character) {
    if (character < 0x80) return character == 0 || isSpace(static_cast<char>(character));
    return isInClass(character, CharacterClass::Space);
}

FEATHER_INLINE bool containsCharacter(std::string_view text, char32_t character) {
    constexpr size_t kLongSet = 8;
    if (text.size() > kLongSet) pollLimits();
    for (size_t offset = 0; offset < text.size();) {
        if (nextCharacter(text, offset) == character) return true;
    }
    return false;
}

template <TrimmedEnds kEnds>
Outcome stringTrim(Interp& /*interp*/, Args args) {
    const std::string_view set = args.size() == 3 ? args[2].str() : "";
    TextBuffer buffer;
    const std::string_view text = args[1].str(buffer);
    const std::string_view trimmed =
        args.size() == 2
            ? trimEnds(text, kEnds, isTrimmedByDefault)
            : trimEnds(text, kEnds, [set](char32_t character) { return containsCharacter(set, character); });
    return trimmed.size() == text.size() ? args[1] : Value(trimmed);
}

enum class LetterCase : uint8_t { Lower, Upper, Title };

void changeAsciiCase(std::span<char> text, LetterCase wanted) {
    const char firstChanged = wanted == LetterCase::Upper ? 'a' : 'A';
    for (char& byte : text) byte ^= static_cast<unsigned char>(byte - firstChanged) < 26 ? 0x20 : 0;
    if (wanted == LetterCase::Title && !text.empty()) text[0] = static_cast<char>(toTitle(text[0]));
}

char32_t inLetterCase(char32_t character, LetterCase wanted, bool isFirst) {
    if (wanted == LetterCase::Upper) return toUpper(character);
    if (wanted == LetterCase::Lower) return toLower(character);
    if (isFirst) return toTitle(character);
    const bool isGeorgianCapital = character >= 0x1C90 && character <= 0x1CBF;  // these have no title case
    return isGeorgianCapital ? character : toLower(character);
}

// Changes the bytes from `start` up to `end`.
Value changeCase(const Value& source, size_t start, size_t end, LetterCase wanted) {
    TextBuffer buffer;
    const std::string_view text = source.str(buffer);
    if (source.isAscii()) {
        char* bytes = nullptr;
        Value changed = Value::uninitialized(text.size(), bytes);
        std::copy(text.begin(), text.end(), bytes);
        changeAsciiCase({bytes + start, end - start}, wanted);
        changed.object()->charset = Object::Charset::Ascii;
        return changed;
    }
    checkValueSize(text.size());
    std::string changed(text.substr(0, start));
    changed.resize(start + (end - start) * (isWellFormed(source) ? 1 : 2));  // a stray byte becomes two
    char* out = changed.data() + start;
    for (size_t offset = start; offset < end;) {
        const bool isFirst = offset == start;
        const char32_t character = nextCharacter(text, offset);
        const char32_t counterpart = inLetterCase(character, wanted, isFirst);
        // Tcl leaves a character alone if its counterpart takes more bytes.
        out = writeUtf8(out, utf8Length(counterpart) > utf8Length(character) ? character : counterpart);
    }
    changed.resize(out - changed.data());
    return changed.append(text.substr(end));
}

template <LetterCase kWanted>
Outcome stringToCase(Interp& /*interp*/, Args args) {
    const Value& text = args[1];
    TextBuffer buffer;
    if (args.size() == 2) return changeCase(text, 0, text.str(buffer).size(), kWanted);

    const auto end = static_cast<int64_t>(characterCount(text)) - 1;
    const int64_t first = std::max<int64_t>(TRY(toIndex(args[2], end)), 0);
    const int64_t last = std::min(args.size() == 4 ? TRY(toIndex(args[3], end)) : first, end);
    if (last < first) return text;
    return changeCase(text, byteOffsetOf(text, first), byteOffsetOf(text, last + 1), kWanted);
}

constexpr Builtin kStringTransformCommands[] = {
    {"map", 2, 3, "?-nocase? charMap string", stringMap},
    {"tolower", 1, 3, "string ?first? ?last?", stringToCase<LetterCase::Lower>},
    {"totitle", 1, 3, "string ?first? ?last?", stringToCase<LetterCase::Title>},
    {"toupper", 1, 3, "string ?first? ?last?", stringToCase<LetterCase::Upper>},
    {"trim", 1, 2, "string ?chars?", stringTrim<TrimmedEnds::Both>},
    {"trimleft", 1, 2, "string ?chars?", stringTrim<TrimmedEnds::Left>},
    {"trimright", 1, 2, "string ?chars?", stringTrim<TrimmedEnds::Right>},
};

}  // namespace

void defineStringTransformCommands(Interp& interp) {
    defineEnsemble(interp, "string", kStringTransformCommands);
}

}  // namespace feather::core
