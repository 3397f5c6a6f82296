// One stream of the zlib library, in either direction, with Tcl's errors and its form of a gzip header.
#pragma once

#include <zlib.h>

#include "shell/core.h"

namespace feather::shell {

enum class ZlibMode : uint8_t { Compress, Decompress, Deflate, Gunzip, Gzip, Inflate };

Result<ZlibMode> toZlibMode(const Value& word);
Result<int> toCompressionLevel(const Value& word);
// `NOUN must be LEAST to 65536`
Result<size_t> toZlibSize(const Value& word, std::string_view noun, int least);

// The options that make a stream. The Values are none unless they are given.
struct ZlibSettings {
    ZlibMode mode = ZlibMode::Deflate;
    int level = Z_DEFAULT_COMPRESSION;
    Value header = Value::none();
    Value dictionary = Value::none();

    bool compresses() const {
        return mode == ZlibMode::Compress || mode == ZlibMode::Deflate || mode == ZlibMode::Gzip;
    }
    bool isGzip() const { return mode == ZlibMode::Gzip || mode == ZlibMode::Gunzip; }
};

// The library keeps pointers into it, so it never moves.
class Compressor {
public:
    explicit Compressor(ZlibSettings itsSettings) : settings(std::move(itsSettings)) {}
    Compressor(const Compressor&) = delete;
    Compressor& operator=(const Compressor&) = delete;
    ~Compressor() { end(); }

    // Also starts it afresh.
    Status start();
    Status setDictionary(const Value& dictionary);

    // `flush` is Z_NO_FLUSH or one of its kin.
    Status compress(std::string_view input, int flush, std::string& output);
    // Appends at most `limit` bytes, and takes what it has used off the front of `input`.
    Status decompress(std::string_view& input, std::string& output, size_t limit = SIZE_MAX);

    bool hasEnded() const { return hasEnded_; }
    int64_t checksum() const { return static_cast<int64_t>(stream_.adler); }
    // The library's own words for the last error, if it has any.
    const char* complaint() const { return stream_.msg; }
    // A dict of the gzip header that has been read.
    Value header() const;

    ZlibSettings settings;

private:
    void end();
    Status prepareHeader();
    Status applyDictionary();
    Failure failure(int code) const;

    z_stream stream_{};
    gz_header header_{};
    std::array<Bytef, 4096> fileName_{};
    std::array<Bytef, 256> comment_{};
    MemoryCharge charge_;
    bool isStarted_ = false;
    bool hasEnded_ = false;
};

// What `zlib stream` and `zlib push` do.
Outcome createZlibStream(Interp& interp, Args args);
Outcome pushZlibTransform(Interp& interp, Args args);

}  // namespace feather::shell
