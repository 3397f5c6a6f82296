// The encodings that Tcl's .enc files describe, in the format of the manual page Tcl_GetEncoding(3): by a
// table, or by escape sequences that switch between tables. A file is read once, for the whole process.
#include <map>

#include "commands/encoding/character_codec.h"
#include "value/list.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {
namespace {

// From numbers of 16 bits to the same. Zero stands for none, except that zero maps to itself.
class CodeMap {
public:
    uint16_t operator[](char32_t code) const {
        return code <= UINT16_MAX && pages_[code >> 8] ? (*pages_[code >> 8])[code & 0xFF] : 0;
    }
    void set(uint16_t code, uint16_t value) {
        auto& page = pages_[code >> 8];
        if (!page) page = std::make_unique<std::array<uint16_t, 256>>();
        (*page)[code & 0xFF] = value;
    }

private:
    std::array<std::unique_ptr<std::array<uint16_t, 256>>, 256> pages_;
};

struct EncodingTable {
    struct Shift {
        std::string sequence;
        const EncodingTable* table;
    };

    Decoded read(std::string_view bytes, bool isLast) const {
        const auto first = static_cast<unsigned char>(bytes[0]);
        if (isLeadByte[first] && bytes.size() == 1)
            return isLast ? Decoded{Decoded::Kind::Invalid, 1, first} : Decoded{};
        const uint8_t length = isLeadByte[first] ? 2 : 1;
        const auto last = static_cast<unsigned char>(bytes[length - 1]);
        const char32_t character = toUnicode[length == 2 ? first << 8 | last : first];
        if (character != 0 || last == 0) return {Decoded::Kind::Character, length, character};
        Decoded stray = Decoded::strayByte(bytes[0]);
        stray.faultOffset = length - 1;
        return stray;
    }

    bool has(char32_t character) const { return character == 0 || fromUnicode[character] != 0; }

    void writeCode(uint16_t code, std::string& bytes) const {
        if (isLeadByte[code >> 8]) bytes += static_cast<char>(code >> 8);
        bytes += static_cast<char>(code);
    }

    CodeMap toUnicode;
    CodeMap fromUnicode;
    std::array<bool, 256> isLeadByte{};
    uint16_t fallback = '?';
    bool keepsAscii = false;

    // For an encoding of escape sequences. The first shift is in force at the start.
    std::vector<Shift> shifts;
    std::string opening;
    std::string closing;
};

class TableCodec final : public CharacterCodec {
public:
    TableCodec(std::string_view itsName, const EncodingTable& table)
        : CharacterCodec(itsName), table_(table) {}

private:
    static constexpr size_t kRunLength = 256;

    // Text that is mostly ASCII is quicker to copy than to look up.
    size_t verbatimLength(std::string_view data) const override {
        constexpr size_t kWorthCopying = 16;
        const size_t length = table_.keepsAscii ? asciiPrefixLength(data) : 0;
        return length >= kWorthCopying ? length : 0;
    }

    size_t decodeRun(std::string_view bytes, std::string& text) const override {
        size_t offset = verbatimLength(bytes);
        text.append(bytes.substr(0, offset));
        std::array<char, kRunLength * 3> buffer;
        char* out = buffer.data();
        for (size_t count = 0; count < kRunLength && offset < bytes.size(); ++count) {
            const auto first = static_cast<unsigned char>(bytes[offset]);
            const bool isPair = table_.isLeadByte[first];
            if (isPair && offset + 1 == bytes.size()) break;
            const char32_t character =
                table_.toUnicode[isPair ? first << 8 | static_cast<unsigned char>(bytes[offset + 1]) : first];
            if (character == 0) break;
            out = writeUtf8(out, character);
            offset += isPair ? 2 : 1;
        }
        checkValueSize(text.append(buffer.data(), out).size());
        return offset;
    }

    size_t encodeRun(std::string_view text, std::string& bytes) const override {
        size_t offset = verbatimLength(text);
        bytes.append(text.substr(0, offset));
        std::array<char, kRunLength * 2> buffer;
        char* out = buffer.data();
        for (size_t count = 0, next = offset; count < kRunLength && offset < text.size();
             ++count, offset = next) {
            const uint16_t code = table_.fromUnicode[nextCharacter(text, next)];
            if (code == 0) break;
            if (table_.isLeadByte[code >> 8]) *out++ = static_cast<char>(code >> 8);
            *out++ = static_cast<char>(code);
        }
        checkValueSize(bytes.append(buffer.data(), out).size());
        return offset;
    }

    Decoded read(std::string_view bytes, bool isLast) override { return table_.read(bytes, isLast); }

    bool write(char32_t character, std::string& bytes) override {
        if (table_.has(character)) table_.writeCode(table_.fromUnicode[character], bytes);
        return table_.has(character);
    }
    void writeSubstitute(char32_t /*character*/, Profile /*profile*/, std::string& bytes) override {
        table_.writeCode(table_.fallback, bytes);
    }

    const EncodingTable& table_;
};

class EscapeCodec final : public CharacterCodec {
public:
    EscapeCodec(std::string_view itsName, const EncodingTable& table)
        : CharacterCodec(itsName), table_(table) {}

    void finishEncoding(std::string& bytes) override {
        if (!std::exchange(hasOpened_, false)) return;
        if (std::exchange(writing_, 0) != 0) bytes += table_.shifts[0].sequence;
        bytes += table_.closing;
    }

private:
    size_t verbatimLength(std::string_view /*data*/) const override { return 0; }
    void finishDecoding() override { reading_ = 0; }

    Decoded read(std::string_view bytes, bool isLast) override {
        size_t longest = 0;
        bool mayGoOn = false;
        for (size_t i = 0; i < table_.shifts.size() + 2; ++i) {
            const std::string_view sequence = i == 0   ? table_.opening
                                              : i == 1 ? table_.closing
                                                       : table_.shifts[i - 2].sequence;
            if (sequence.empty() || sequence[0] != bytes[0]) continue;
            if (bytes.starts_with(sequence)) {
                if (i >= 2) reading_ = i - 2;
                return {Decoded::Kind::Shift, static_cast<uint8_t>(sequence.size())};
            }
            longest = std::max(longest, sequence.size());
            mayGoOn = mayGoOn || sequence.starts_with(bytes);
        }
        if (longest == 0) return table_.shifts[reading_].table->read(bytes, isLast);
        if (!isLast && (mayGoOn || bytes.size() < longest)) return {};
        return {Decoded::Kind::Invalid, static_cast<uint8_t>(std::min(longest, bytes.size())),
                kReplacementCharacter};
    }

    void shiftTo(size_t shift, std::string& bytes) {
        if (!std::exchange(hasOpened_, true)) bytes += table_.opening;
        if (std::exchange(writing_, shift) != shift) bytes += table_.shifts[shift].sequence;
    }

    bool write(char32_t character, std::string& bytes) override {
        const auto has = [&](size_t shift) { return table_.shifts[shift].table->has(character); };
        size_t shift = has(writing_) ? writing_ : 0;
        while (shift < table_.shifts.size() && !has(shift)) ++shift;
        if (shift == table_.shifts.size()) return false;
        shiftTo(shift, bytes);
        const EncodingTable& table = *table_.shifts[shift].table;
        table.writeCode(table.fromUnicode[character], bytes);
        return true;
    }

    void writeSubstitute(char32_t /*character*/, Profile /*profile*/, std::string& bytes) override {
        shiftTo(writing_, bytes);
        const EncodingTable& table = *table_.shifts[writing_].table;
        table.writeCode(table.fallback, bytes);
    }

    const EncodingTable& table_;
    size_t reading_ = 0;
    size_t writing_ = 0;
    bool hasOpened_ = false;
};

std::string_view takeFileLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

// Skips white space, and takes up to `digits` digits. -1 if there is none.
int takeTableNumber(std::string_view& text, char32_t base, size_t digits) {
    while (!text.empty() && isSpace(text[0])) text.remove_prefix(1);
    const EscapedNumber number = readEscapedNumber(text, base, digits, UINT16_MAX);
    text.remove_prefix(number.digits);
    return number.digits != 0 ? static_cast<int>(number.value) : -1;
}

// After the pages, each line of a section R gives a code and further characters that are written as it.
void readReverseSection(std::string_view text, EncodingTable& table) {
    const size_t start = text.find('R');
    for (text = text.substr(start != std::string_view::npos ? start + 1 : text.size()); !text.empty();) {
        std::string_view line = takeFileLine(text);
        const int code = takeTableNumber(line, 16, 4);
        for (int character = 0; (character = takeTableNumber(line, 16, 4)) > 0;)
            table.fromUnicode.set(character, code);
    }
}

bool readPages(std::string_view text, char kind, EncodingTable& table) {
    table.fallback = takeTableNumber(text, 16, 4);
    const bool isSymbolFont = takeTableNumber(text, 10, 1) == 1;
    table.isLeadByte.fill(kind == 'D');
    for (int pages = takeTableNumber(text, 10, 3); pages > 0; --pages) {
        const int page = takeTableNumber(text, 16, 2);
        if (page > 0) table.isLeadByte[page] = true;
        for (int low = 0; low < 256; ++low) {
            const int character = takeTableNumber(text, 16, 4);
            if (page < 0 || character < 0) return false;
            if (character == 0) continue;
            table.toUnicode.set(page << 8 | low, character);
            table.fromUnicode.set(character, page << 8 | low);
        }
    }
    // Paths need a backslash, and a font's characters may be named by their places in it.
    if (kind == 'M' && !table.has('\\')) table.fromUnicode.set('\\', '\\');
    for (uint16_t low = 1; isSymbolFont && low < 256; ++low) {
        if (table.toUnicode[low] != 0) table.fromUnicode.set(low, low);
    }
    readReverseSection(text, table);
    table.keepsAscii = true;
    for (uint16_t ascii = 0; ascii < 0x80; ++ascii)
        table.keepsAscii = table.keepsAscii && !table.isLeadByte[ascii] && table.toUnicode[ascii] == ascii &&
                           table.fromUnicode[ascii] == ascii;
    return true;
}

using EncodingTables = std::map<std::string, EncodingTable, std::less<>>;

Result<const EncodingTables::value_type*> findEncodingTable(std::string_view name, bool mayShift);

bool readShifts(std::string_view text, EncodingTable& table) {
    while (!text.empty()) {
        const Result<List> words = toList(takeFileLine(text));
        if (!words.ok() || words->size() != 2 || (*words)[0].is("name")) continue;
        const Value& key = (*words)[0];
        const std::string sequence((*words)[1].str());
        if (key.is("init") || key.is("final")) {
            (key.is("init") ? table.opening : table.closing) = sequence;
            continue;
        }
        const auto part = findEncodingTable(key.str(), false);
        if (!part.ok() || *part == nullptr || !(*part)->second.shifts.empty() || sequence.size() > 16)
            return false;
        table.shifts.push_back({sequence, &(*part)->second});
    }
    return !table.shifts.empty();
}

// Null if there is no such file.
Result<const EncodingTables::value_type*> findEncodingTable(std::string_view name, bool mayShift) {
    static auto* const tables = new EncodingTables;
    if (const auto found = tables->find(name); found != tables->end()) return &*found;
    const std::optional<std::string> file = encodingFiles->read(name);
    if (!file) return nullptr;
    std::string_view text = *file;
    std::string_view kind = takeFileLine(text);
    while (kind.starts_with('#')) kind = takeFileLine(text);
    EncodingTable table;
    const bool isValid = kind.starts_with('E')
                             ? mayShift && readShifts(text, table)
                             : kind.find_first_of("SDM") == 0 && readPages(text, kind[0], table);
    if (!isValid)
        return error(cat("invalid encoding file \"", name, '"'), {"TCL", "LOOKUP", "ENCODING", name});
    return &*tables->emplace(name, std::move(table)).first;
}

}  // namespace

Result<std::unique_ptr<Codec>> openTableCodec(std::string_view name) {
    const auto* found = encodingFiles != nullptr ? TRY(findEncodingTable(name, true)) : nullptr;
    if (found == nullptr) return {};
    if (found->second.shifts.empty()) return std::make_unique<TableCodec>(found->first, found->second);
    return std::make_unique<EscapeCodec>(found->first, found->second);
}

}  // namespace feather::core
