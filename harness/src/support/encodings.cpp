#include "support/encodings.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <map>
#include <memory>

#include "support/error.h"
#include "support/text.h"

namespace tclconform {
namespace {

// Lower case, without the marks that spellings of one name differ in.
std::string plainName(std::string_view name) {
    std::string plain;
    for (const char c : name) {
        if (c != '-' && c != '_') plain += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    }
    return plain;
}

std::string iconvName(const std::string& name) {
    static const std::map<std::string, std::string> kTclNames = {
        {"shiftjis", "SHIFT_JIS"},       {"macroman", "MACINTOSH"},    {"maccenteuro", "MAC-CENTRALEUROPE"},
        {"maccyrillic", "MAC-CYRILLIC"}, {"macukraine", "MAC-UK"},     {"maciceland", "MAC-IS"},
        {"macjapan", "SHIFT_JIS"},       {"ksc5601", "EUC-KR"},        {"iso2022", "ISO-2022-JP-2"},
        {"iso2022jp", "ISO-2022-JP"},    {"iso2022kr", "ISO-2022-KR"}, {"ebcdic", "IBM037"},
        {"koi8ru", "KOI8-RU"},           {"ucs2", "UCS-2LE"},          {"binary", "ISO-8859-1"}};
    const auto known = kTclNames.find(plainName(name));
    return known != kTclNames.end() ? known->second : name;
}

class Converter {
public:
    explicit Converter(const std::string& encoding)
        : handle_(iconv_open("UTF-8", iconvName(encoding).c_str())) {
        if (handle_ == reinterpret_cast<iconv_t>(-1))
            throw Error(fmt::format("unknown encoding \"{}\": `iconv -l` lists the names", encoding));
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() { iconv_close(handle_); }

    // Appends what it can to `text`, and says whether that was all.
    bool convert(std::string bytes, std::string& text) const {
        constexpr std::size_t kMostBytesPerCharacter = 12;
        const std::size_t start = text.size();
        text.resize(start + (bytes.size() + 1) * kMostBytesPerCharacter);
        char* input = bytes.data();
        char* output = text.data() + start;
        std::size_t inputLeft = bytes.size();
        std::size_t outputLeft = text.size() - start;
        iconv(handle_, &input, &inputLeft, &output, &outputLeft);
        iconv(handle_, nullptr, nullptr, &output, &outputLeft);  // it may be holding a letter back
        text.resize(text.size() - outputLeft);
        return inputLeft == 0;
    }

    std::string meaningOf(char byte) const {
        std::string text;
        convert({byte}, text);
        return text;
    }

private:
    iconv_t handle_;
};

// iconv joins a letter and its accent in these, and Tcl does not.
bool composes(const std::string& encoding) {
    const std::string name = plainName(encoding);
    return name.ends_with("1255") || name.ends_with("1258");
}

}  // namespace

std::string convertToUtf8(std::string bytes, const std::string& encoding, std::string_view fileName) {
    const Converter converter(encoding);
    std::string text;
    const bool valid = composes(encoding) ? std::all_of(bytes.begin(), bytes.end(),
                                                        [&](char c) { return converter.convert({c}, text); })
                                          : converter.convert(std::move(bytes), text);
    if (!valid)
        throw Error(
            fmt::format("{}:{}: not valid in the encoding {}", fileName, newlinesIn(text) + 1, encoding));

    // Japanese and Korean code pages show these two bytes as other signs, but to Tcl they are its own syntax.
    for (const auto& [byte, sign] : {std::pair{"\\", "\u00A5"}, {"\\", "\u20A9"}, {"~", "\u203E"}}) {
        if (converter.meaningOf(*byte) == sign) replaceAll(text, sign, byte);
    }
    return text;
}

}  // namespace tclconform
