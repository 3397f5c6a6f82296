#include "shell/zlib/compressor.h"

#include <algorithm>

#include "value/bytes.h"
#include "value/dict.h"

namespace feather::shell {
namespace {

constexpr size_t kZlibChunk = 32768;

Bytef* zlibBytes(const char* bytes) {
    return reinterpret_cast<Bytef*>(const_cast<char*>(bytes));
}

// The text of a header is Latin-1.
Result<Bytef*> storeHeaderText(const Value* text, std::span<Bytef> room, std::string_view noun) {
    if (text == nullptr) return nullptr;
    const Result<Bytes> bytes = toBytes(*text);
    if (!bytes.ok()) return error(cat(noun, " contains characters > 0xFF"));
    if (bytes->view().size() >= room.size()) return error(cat(noun, " too large for zip"));
    *std::copy(bytes->view().begin(), bytes->view().end(), room.begin()) = 0;
    return room.data();
}

}  // namespace

Result<ZlibMode> toZlibMode(const Value& word) {
    static constexpr std::string_view kModes[] = {"compress", "decompress", "deflate",
                                                  "gunzip",   "gzip",       "inflate"};
    return toEnum<ZlibMode>(word, kModes, "mode");
}

Result<int> toCompressionLevel(const Value& word) {
    const int level = TRY(toInt32(word));
    if (level < 0 || level > 9) return error("level must be 0 to 9", {"TCL", "VALUE", "COMPRESSIONLEVEL"});
    return level;
}

Result<size_t> toZlibSize(const Value& word, std::string_view noun, int least) {
    const int64_t size = TRY(toInt(word));
    if (size < least || size > 65536)
        return error(cat(noun, " must be ", least, " to 65536"), {"TCL", "VALUE", "BUFFERSIZE"});
    return size;
}

void Compressor::end() {
    if (std::exchange(isStarted_, false)) (settings.compresses() ? deflateEnd : inflateEnd)(&stream_);
}

Status Compressor::start() {
    end();
    stream_ = {};
    header_ = {};
    hasEnded_ = false;
    charge_ = MemoryCharge(settings.compresses() ? 400000 : 50000);  // about what the library allocates
    const bool isRaw = settings.mode == ZlibMode::Deflate || settings.mode == ZlibMode::Inflate;
    const int window = isRaw ? -MAX_WBITS : settings.isGzip() ? MAX_WBITS + 16 : MAX_WBITS;
    const int code = settings.compresses() ? deflateInit2(&stream_, settings.level, Z_DEFLATED, window,
                                                          MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY)
                                           : inflateInit2(&stream_, window);
    if (code != Z_OK) return failure(code);
    isStarted_ = true;
    if (settings.isGzip()) return prepareHeader();
    return applyDictionary();
}

Status Compressor::prepareHeader() {
    if (!settings.compresses()) {
        fileName_ = {};
        comment_ = {};
        header_.name = fileName_.data();
        header_.name_max = fileName_.size() - 1;
        header_.comment = comment_.data();
        header_.comm_max = comment_.size() - 1;
        inflateGetHeader(&stream_, &header_);
        return {};
    }
    if (settings.header.isNone()) return {};
    static constexpr std::string_view kTypes[] = {"binary", "text"};
    const Ref<const DictRep> fields = TRY(toDict(settings.header));
    header_.comment = TRY(storeHeaderText(fields->find("comment"), comment_, "Comment"));
    header_.name = TRY(storeHeaderText(fields->find("filename"), fileName_, "Filename"));
    if (const Value* crc = fields->find("crc")) header_.hcrc = TRY(toBool(*crc)) ? 1 : 0;
    if (const Value* system = fields->find("os")) header_.os = TRY(toInt32(*system));
    if (const Value* time = fields->find("time")) header_.time = TRY(toInt(*time));
    if (const Value* type = fields->find("type"))
        header_.text = static_cast<int>(TRY(toKeyword(*type, kTypes, "type", Abbreviation::Refused)));
    deflateSetHeader(&stream_, &header_);
    return {};
}

Value Compressor::header() const {
    ListBuilder fields;
    const auto add = [&](const char* name, const Value& value) {
        fields.append(std::array<Value, 2>{name, value});
    };
    if (header_.comment != nullptr) add("comment", makeBytes(reinterpret_cast<const char*>(header_.comment)));
    add("crc", header_.hcrc != 0);
    if (header_.name != nullptr) add("filename", makeBytes(reinterpret_cast<const char*>(header_.name)));
    if (header_.os != 255) add("os", header_.os);
    if (header_.time != 0) add("time", header_.time);
    add("type", header_.text != 0 ? "text" : "binary");
    return fields.finish();
}

Status Compressor::setDictionary(const Value& dictionary) {
    const bool isEmpty = TRY(toBytes(dictionary)).view().empty();
    settings.dictionary = isEmpty ? Value::none() : dictionary;
    return applyDictionary();
}

// Data in zlib's own format asks for its dictionary when it needs one.
Status Compressor::applyDictionary() {
    if (settings.dictionary.isNone()) return {};
    const Bytes bytes = TRY(toBytes(settings.dictionary));
    if (settings.mode == ZlibMode::Decompress) return {};
    const int code = (settings.compresses() ? deflateSetDictionary : inflateSetDictionary)(
        &stream_, zlibBytes(bytes.view().data()), bytes.view().size());
    return code == Z_OK ? Status() : failure(code);
}

Status Compressor::compress(std::string_view input, int flush, std::string& output) {
    do {
        const std::string_view piece = input.substr(0, kZlibChunk);
        input.remove_prefix(piece.size());
        stream_.next_in = zlibBytes(piece.data());
        stream_.avail_in = piece.size();
        do {
            char buffer[kZlibChunk];
            stream_.next_out = zlibBytes(buffer);
            stream_.avail_out = sizeof buffer;
            const int code = deflate(&stream_, input.empty() ? flush : Z_NO_FLUSH);
            if (code != Z_OK && code != Z_STREAM_END && code != Z_BUF_ERROR) return failure(code);
            checkValueSize(output.append(buffer, sizeof buffer - stream_.avail_out).size());
        } while (stream_.avail_out == 0);
    } while (!input.empty());
    return {};
}

Status Compressor::decompress(std::string_view& input, std::string& output, size_t limit) {
    while (limit != 0 && !hasEnded_) {
        char buffer[kZlibChunk];
        const size_t room = std::min(limit, sizeof buffer);
        stream_.next_in = zlibBytes(input.data());
        stream_.avail_in = input.size();
        stream_.next_out = zlibBytes(buffer);
        stream_.avail_out = room;
        int code = inflate(&stream_, Z_SYNC_FLUSH);
        input.remove_prefix(input.size() - stream_.avail_in);
        limit -= room - stream_.avail_out;
        checkValueSize(output.append(buffer, room - stream_.avail_out).size());
        if (code == Z_NEED_DICT && settings.dictionary.exists()) {
            const Bytes bytes = TRY(toBytes(settings.dictionary));
            code = inflateSetDictionary(&stream_, zlibBytes(bytes.view().data()), bytes.view().size());
        }
        if (code == Z_BUF_ERROR) break;
        if (code != Z_OK && code != Z_STREAM_END) return failure(code);
        hasEnded_ = code == Z_STREAM_END;
    }
    return {};
}

Failure Compressor::failure(int code) const {
    if (code == Z_NEED_DICT) return error(zError(code), {"TCL", "ZLIB", "NEED_DICT", checksum()});
    return error(zError(code), {"TCL", "ZLIB",
                                code == Z_DATA_ERROR  ? "DATA"
                                : code == Z_MEM_ERROR ? "MEM"
                                                      : "STREAM"});
}

}  // namespace feather::shell
