// The encodings that need tables, on the C library's iconv(3).
#include <iconv.h>

#include <algorithm>
#include <cerrno>

#include "commands/encoding/character_codec.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

enum class Layout : uint8_t {
    Ascii,     // an ASCII byte that starts a character stands for itself, whatever iconv says
    Raw,       // the two-byte characters of an EUC encoding, without their high bits
    Shifting,  // escape sequences switch between character sets
};

struct IconvEncoding {
    std::string_view name;
    const char* iconvName;
    Layout layout = Layout::Ascii;
};

constexpr IconvEncoding kIconvEncodings[] = {
    {"big5", "BIG5"},
    {"cp1250", "CP1250"},
    {"cp1251", "CP1251"},
    {"cp1252", "CP1252"},
    {"cp1253", "CP1253"},
    {"cp1254", "CP1254"},
    {"cp1255", "CP1255"},
    {"cp1256", "CP1256"},
    {"cp1257", "CP1257"},
    {"cp1258", "CP1258"},
    {"cp437", "CP437"},
    {"cp737", "CP737"},
    {"cp775", "CP775"},
    {"cp850", "CP850"},
    {"cp852", "CP852"},
    {"cp855", "CP855"},
    {"cp857", "CP857"},
    {"cp860", "CP860"},
    {"cp861", "CP861"},
    {"cp862", "CP862"},
    {"cp863", "CP863"},
    {"cp864", "CP864"},
    {"cp865", "CP865"},
    {"cp866", "CP866"},
    {"cp869", "CP869"},
    {"cp874", "CP874"},
    {"cp932", "CP932"},
    {"cp936", "CP936"},
    {"cp949", "CP949"},
    {"cp950", "CP950"},
    {"euc-cn", "EUC-CN"},
    {"euc-jp", "EUC-JP"},
    {"euc-kr", "EUC-KR"},
    {"gb2312", "EUC-CN"},
    {"gb2312-raw", "EUC-CN", Layout::Raw},
    {"iso2022", "ISO-2022-JP-2", Layout::Shifting},
    {"iso2022-jp", "ISO-2022-JP-2", Layout::Shifting},
    {"iso2022-kr", "ISO-2022-KR", Layout::Shifting},
    {"iso8859-2", "ISO-8859-2"},
    {"iso8859-3", "ISO-8859-3"},
    {"iso8859-4", "ISO-8859-4"},
    {"iso8859-5", "ISO-8859-5"},
    {"iso8859-6", "ISO-8859-6"},
    {"iso8859-7", "ISO-8859-7"},
    {"iso8859-8", "ISO-8859-8"},
    {"iso8859-9", "ISO-8859-9"},
    {"iso8859-10", "ISO-8859-10"},
    {"iso8859-11", "ISO-8859-11"},
    {"iso8859-13", "ISO-8859-13"},
    {"iso8859-14", "ISO-8859-14"},
    {"iso8859-15", "ISO-8859-15"},
    {"iso8859-16", "ISO-8859-16"},
    {"jis0208", "EUC-JP", Layout::Raw},
    {"koi8-r", "KOI8-R"},
    {"koi8-ru", "KOI8-RU"},
    {"koi8-t", "KOI8-T"},
    {"koi8-u", "KOI8-U"},
    {"ksc5601", "EUC-KR", Layout::Raw},
    {"macCentEuro", "MAC-CENTRALEUROPE"},
    {"macCyrillic", "MAC-CYRILLIC"},
    {"macRoman", "MACINTOSH"},
    {"macUkraine", "MAC-UK"},
    {"shiftjis", "SHIFT_JIS"},
    {"tis-620", "TIS-620"},
};

// One direction of conversion, for a character or an escape sequence at a time.
class IconvStream {
public:
    enum class Status : uint8_t { Done, CutShort, Refused };

    IconvStream(const char* to, const char* from) : descriptor_(iconv_open(to, from)) {}
    IconvStream(const IconvStream&) = delete;
    IconvStream& operator=(const IconvStream&) = delete;
    ~IconvStream() {
        if (isOpen()) iconv_close(descriptor_);
    }

    bool isOpen() const { return reinterpret_cast<intptr_t>(descriptor_) != -1; }

    Status convert(std::string input, std::string& output) {
        char* next = input.data();
        size_t left = input.size();
        return run(&next, &left, output);
    }

    // Appends what the stream holds back, and returns it to its initial state.
    void flush(std::string& output) { run(nullptr, nullptr, output); }

private:
    Status run(char** input, size_t* inputLeft, std::string& output) {
        std::array<char, 32> buffer{};
        char* end = buffer.data();
        size_t room = buffer.size();
        const size_t inexact = iconv(descriptor_, input, inputLeft, &end, &room);
        const bool isCutShort = inexact == SIZE_MAX && errno == EINVAL;
        if (inexact == 0 || inexact == SIZE_MAX) output.append(buffer.data(), end);
        return inexact == 0 ? Status::Done : isCutShort ? Status::CutShort : Status::Refused;
    }

    iconv_t descriptor_;
};

std::string withHighBitsFlipped(std::string_view bytes) {
    std::string flipped(bytes);
    for (char& byte : flipped) byte = static_cast<char>(byte ^ 0x80);
    return flipped;
}

class IconvCodec final : public CharacterCodec {
public:
    explicit IconvCodec(const IconvEncoding& encoding)
        : CharacterCodec(encoding.name),
          layout_(encoding.layout),
          decoder_("UTF-8", encoding.iconvName),
          encoder_(encoding.iconvName, "UTF-8") {}

    bool isOpen() const { return decoder_.isOpen() && encoder_.isOpen(); }

    void finishEncoding(std::string& bytes) override {
        if (std::exchange(hasEncoded_, false)) encoder_.flush(bytes);
    }

private:
    static constexpr size_t kLongestSequence = 4;

    size_t verbatimLength(std::string_view data) const override {
        return layout_ == Layout::Ascii ? asciiPrefixLength(data) : 0;
    }

    Decoded read(std::string_view bytes, bool isLast) override {
        Decoded& known = singleBytes_[static_cast<unsigned char>(bytes[0])];
        if (known.kind == Decoded::Kind::Character) return known;
        const Decoded decoded = readSequence(bytes, isLast);
        if (decoded.length == 1 && layout_ == Layout::Ascii) known = decoded;
        return decoded;
    }

    // Offers iconv one byte more each time, so that it never takes two characters.
    Decoded readSequence(std::string_view bytes, bool isLast) {
        for (uint8_t length = 1; length <= std::min(bytes.size(), kLongestSequence); ++length) {
            const std::string_view sequence = bytes.substr(0, length);
            std::string text;
            const auto status = decoder_.convert(
                layout_ == Layout::Raw ? withHighBitsFlipped(sequence) : std::string(sequence), text);
            if (status == IconvStream::Status::CutShort) continue;
            if (status == IconvStream::Status::Refused) return invalidSequence(sequence);
            if (layout_ != Layout::Shifting) decoder_.flush(text);  // or it would wait for an accent
            if (text.empty()) return {Decoded::Kind::Shift, length};
            size_t offset = 0;
            const char32_t character = nextCharacter(text, offset);
            const bool isUnknownEscape = offset < text.size();
            if (isUnknownEscape || (layout_ == Layout::Raw && length != 2)) return invalidSequence(sequence);
            return {Decoded::Kind::Character, length, character};
        }
        if (!isLast && bytes.size() < kLongestSequence) return {};
        if (layout_ == Layout::Shifting) return invalidSequence(bytes.substr(0, kLongestSequence));
        return {Decoded::Kind::Invalid, 1, static_cast<unsigned char>(bytes[0])};
    }

    Decoded invalidSequence(std::string_view sequence) const {
        if (layout_ == Layout::Shifting) {
            return {Decoded::Kind::Invalid, static_cast<uint8_t>(sequence.size()), kReplacementCharacter};
        }
        Decoded stray = Decoded::strayByte(sequence[0]);
        stray.faultOffset = sequence.size() > 1 ? 1 : 0;
        return stray;
    }

    void finishDecoding() override {
        std::string nothing;
        decoder_.flush(nothing);
    }

    bool write(char32_t character, std::string& bytes) override {
        std::string text;
        appendUtf8(text, character);
        const size_t start = bytes.size();
        hasEncoded_ = layout_ == Layout::Shifting;
        if (layout_ != Layout::Raw) {
            return encoder_.convert(text, bytes) == IconvStream::Status::Done && bytes.size() > start;
        }
        std::string euc;
        encoder_.convert(text, euc);
        const bool isInSet = euc.size() == 2 && static_cast<unsigned char>(euc[0]) > 0xA0;
        if (isInSet) bytes += withHighBitsFlipped(euc);
        return isInSet;
    }

    void writeSubstitute(char32_t /*character*/, Profile /*profile*/, std::string& bytes) override {
        constexpr char32_t kWideQuestionMark = 0xFF1F;
        write(layout_ == Layout::Raw ? kWideQuestionMark : '?', bytes);
    }

    Layout layout_;
    IconvStream decoder_;
    IconvStream encoder_;
    bool hasEncoded_ = false;
    std::array<Decoded, 256> singleBytes_{};  // those that have been seen
};

}  // namespace

std::unique_ptr<Codec> openIconvCodec(std::string_view name) {
    for (const IconvEncoding& encoding : kIconvEncodings) {
        if (encoding.name != name) continue;
        auto codec = std::make_unique<IconvCodec>(encoding);
        if (codec->isOpen()) return codec;
    }
    return nullptr;
}

void addIconvCodecNames(std::vector<std::string_view>& names) {
    for (const IconvEncoding& encoding : kIconvEncodings) {
        if (IconvStream("UTF-8", encoding.iconvName).isOpen()) names.push_back(encoding.name);
    }
}

}  // namespace feather::core
