// The commands that `zlib stream` makes. One that compresses works as data is put in, and one that
// decompresses as it is taken out.
#include "shell/zlib/compressor.h"
#include "value/bytes.h"

namespace feather::shell {
namespace {

struct ZlibStreams {
    int64_t lastNumber = 0;
};

class ZlibStream final : public Callable {
public:
    explicit ZlibStream(ZlibSettings settings) : compressor_(std::move(settings)) {}

    Status reset() {
        waiting_.clear();
        used_ = 0;
        isFinalized_ = false;
        return compressor_.start();
    }

    Started invoke(Interp& interp, Command& command, Args args) override {
        return run(interp, command, args);
    }
    std::string_view typeName() const override { return "zlibStream"; }

private:
    enum class Method { Add, Checksum, Close, Eof, Finalize, Flush, FullFlush, Get, Header, Put, Reset };

    Outcome run(Interp& interp, Command& command, Args args) {
        static constexpr std::string_view kMethods[] = {"add",      "checksum", "close",     "eof",
                                                        "finalize", "flush",    "fullflush", "get",
                                                        "header",   "put",      "reset"};
        if (args.size() < 2) return wrongArgs(interp, args, 1, "option data ?...?");
        const auto method = TRY(toEnum<Method>(args[1], kMethods));
        if (method == Method::Add || method == Method::Put) {
            if (args.size() < 3) return wrongArgs(interp, args, 2, "?option...? data");
            TRY(putWithOptions(args.subspan(2), method == Method::Add));
            return method == Method::Add ? get(SIZE_MAX) : Outcome();
        }
        if (args.size() > (method == Method::Get ? 3 : 2))
            return wrongArgs(interp, args, 2, method == Method::Get ? "?count?" : "");
        switch (method) {
            case Method::Checksum: return compressor_.checksum();
            case Method::Close: deleteCommand(interp, command); break;
            case Method::Eof: return compressor_.hasEnded();
            case Method::Finalize: TRY(put({}, Z_FINISH)); break;
            case Method::Flush: TRY(put({}, Z_SYNC_FLUSH)); break;
            case Method::FullFlush: TRY(put({}, Z_FULL_FLUSH)); break;
            case Method::Get:
                return get(args.size() == 3 ? static_cast<size_t>(TRY(toInt(args[2]))) : SIZE_MAX);
            case Method::Header:
                if (compressor_.settings.mode == ZlibMode::Gunzip) return compressor_.header();
                return error("only gunzip streams can produce header information", {"TCL", "ZIP", "BADOP"});
            default: TRY(reset()); break;
        }
        return {};
    }

    Status putWithOptions(Args words, bool takesBuffer) {
        enum class Option { Buffer, Dictionary, Finalize, Flush, FullFlush };
        static constexpr std::string_view kOptions[] = {"-buffer", "-dictionary", "-finalize", "-flush",
                                                        "-fullflush"};
        const size_t first = takesBuffer ? 0 : 1;
        int flush = Z_NO_FLUSH;
        for (size_t i = 0; i + 1 < words.size(); ++i) {
            const auto option =
                static_cast<Option>(first + TRY(toKeyword(words[i], Keywords(kOptions).subspan(first))));
            if (option >= Option::Finalize) {
                if (flush != Z_NO_FLUSH)
                    return error(R"("-flush", "-fullflush" and "-finalize" options are mutually exclusive)",
                                 {"TCL", "ZIP", "EXCLUSIVE"});
                flush = option == Option::Finalize ? Z_FINISH
                        : option == Option::Flush  ? Z_SYNC_FLUSH
                                                   : Z_FULL_FLUSH;
            } else if (++i + 1 == words.size()) {
                return error(option == Option::Buffer
                                 ? "\"-buffer\" option must be followed by integer decompression buffersize"
                                 : "\"-dictionary\" option must be followed by compression dictionary bytes",
                             {"TCL", "ZIP", "NOVAL"});
            } else if (option == Option::Buffer) {
                TRY(toZlibSize(words[i], "buffer size", 1));
            } else {
                TRY(compressor_.setDictionary(words[i]));
            }
        }
        return put(TRY(toBytes(words.back())).view(), flush);
    }

    Status put(std::string_view bytes, int flush) {
        if (compressor_.hasEnded())
            return error("already past compressed stream end", {"TCL", "ZIP", "CLOSED"});
        if (isFinalized_ && !bytes.empty()) return error("stream error", {"TCL", "ZLIB", "STREAM"});
        if (used_ > waiting_.size() / 2) waiting_.erase(0, std::exchange(used_, 0));
        if (!compressor_.settings.compresses()) {
            checkValueSize(waiting_.size() + bytes.size());
            waiting_ += bytes;
        } else if (!isFinalized_) {
            TRY(compressor_.compress(bytes, flush, waiting_));
            isFinalized_ = flush == Z_FINISH;
        }
        charge_ = MemoryCharge(waiting_.size());
        return {};
    }

    Outcome get(size_t count) {
        std::string_view input = std::string_view(waiting_).substr(used_);
        std::string output;
        Status status;
        if (compressor_.settings.compresses()) {
            output = input.substr(0, count);
            input.remove_prefix(output.size());
        } else {
            status = compressor_.decompress(input, output, count);
        }
        used_ = waiting_.size() - input.size();
        TRY(std::move(status));
        return makeBytes(std::move(output));
    }

    Compressor compressor_;
    std::string waiting_;  // compressed data, on its way in or out
    size_t used_ = 0;
    MemoryCharge charge_;
    bool isFinalized_ = false;
};

}  // namespace

Outcome createZlibStream(Interp& interp, Args args) {
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 2, "mode ?-option value...?");
    ZlibSettings settings{.mode = TRY(toZlibMode(args[2]))};
    std::vector<std::string_view> names;
    if (settings.mode != ZlibMode::Gunzip) names.emplace_back(settings.isGzip() ? "-header" : "-dictionary");
    if (settings.compresses()) names.emplace_back("-level");
    for (size_t i = 3; i < args.size(); i += 2) {
        if (names.empty())
            return error(cat("bad option \"", args[i], "\": no valid options"),
                         {"TCL", "LOOKUP", "INDEX", "option", args[i]});
        if (TRY(toKeyword(args[i], names)) == 1) {
            settings.level = TRY(toCompressionLevel(args[i + 1]));
        } else {
            (settings.isGzip() ? settings.header : settings.dictionary) = args[i + 1];
        }
    }
    const auto stream = makeRef<ZlibStream>(std::move(settings));
    TRY(stream->reset());
    Namespace& space = ensureNamespace(interp, "::tcl::zlib", interp.globalNamespace());
    return createCommand(interp, space, cat("streamcmd_", ++interp.state<ZlibStreams>().lastNumber), stream)
        .fullName();
}

}  // namespace feather::shell
