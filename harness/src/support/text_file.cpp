#include "support/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "support/encodings.h"
#include "support/error.h"
#include "support/interrupt.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

const char* wideEncodingOf(std::string_view bytes) {
    if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
    if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    // Without a mark: every format that is read here starts with ASCII, whose high bytes are zero.
    if (bytes.size() < 4) return nullptr;
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return bytes[2] == 0 ? "UTF-32LE" : "UTF-16LE";
    if (bytes[0] == 0 && bytes[2] == 0 && bytes[3] != 0) return bytes[1] == 0 ? "UTF-32BE" : "UTF-16BE";
    return nullptr;
}

}  // namespace

std::string readBytes(const std::filesystem::path& path) {
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rbe"), close);
    std::string bytes;
    std::array<char, 1 << 16> block;
    while (const std::size_t count = file ? std::fread(block.data(), 1, block.size(), file.get()) : 0) {
        throwIfInterruptedUnawares();
        bytes.append(block.data(), count);
    }
    if (!file || std::ferror(file.get()) != 0) {
        throw Error(fmt::format("{}: cannot read: {}", path.string(), std::strerror(errno)));
    }
    return bytes;
}

std::string decodeText(std::string bytes, std::string_view fileName, const std::string& legacyEncoding) {
    if (const char* encoding = wideEncodingOf(bytes)) {
        bytes = convertToUtf8(std::move(bytes), encoding, fileName);
    } else if (const std::size_t valid = validPrefixLength(bytes); valid < bytes.size()) {
        if (legacyEncoding.empty()) {
            throw UnnamedEncoding(
                fmt::format("{}:{}: byte 0x{:02X} is not UTF-8: the file's encoding seems to be a legacy "
                            "code page, such as "
                            "Windows-1252 or Latin-1; save it as UTF-8",
                            fileName, 1 + newlinesIn(std::string_view(bytes).substr(0, valid)),
                            static_cast<unsigned char>(bytes[valid])));
        }
        bytes = convertToUtf8(std::move(bytes), legacyEncoding, fileName);
    }
    if (bytes.starts_with(kUtf8Mark)) bytes.erase(0, kUtf8Mark.size());
    replaceAll(bytes, "\r\n", "\n");
    replaceAll(bytes, "\r", "\n");
    return bytes;
}

std::string readTextFile(const std::filesystem::path& path, const std::string& legacyEncoding) {
    return decodeText(readBytes(path), path.string(), legacyEncoding);
}

bool startsWideText(std::string_view bytes) {
    return wideEncodingOf(bytes) != nullptr;
}

}  // namespace tclconform
