// zlib: the subcommands that take all their data at once.
#include "commands/package/registry.h"
#include "scope/access.h"
#include "shell/commands.h"
#include "shell/zlib/compressor.h"
#include "value/bytes.h"
#include "value/dict.h"

namespace feather::shell {
namespace {

// Each function takes the whole command, so its data is args[2].

constexpr std::string_view kGzipUsage = "data ?-level level? ?-header header?";
constexpr std::string_view kGunzipUsage = "data ?-headerVar varName?";

template <auto kSum, int kStart>
Outcome zlibChecksum(Interp& /*interp*/, Args args) {
    const Bytes bytes = TRY(toBytes(args[2]));
    const auto start = static_cast<uint32_t>(args.size() == 4 ? TRY(toInt32(args[3])) : kStart);
    if (bytes.view().empty()) return start;
    return kSum(start, reinterpret_cast<const Bytef*>(bytes.view().data()), bytes.view().size());
}

Outcome compressWhole(const Value& data, ZlibSettings settings) {
    const Bytes bytes = TRY(toBytes(data));
    Compressor compressor(std::move(settings));
    TRY(compressor.start());
    std::string output;
    TRY(compressor.compress(bytes.view(), Z_FINISH, output));
    return makeBytes(std::move(output));
}

Result<std::string> decompressWhole(const Value& data, Compressor& compressor) {
    const Bytes bytes = TRY(toBytes(data));
    TRY(compressor.start());
    std::string_view input = bytes.view();
    std::string output;
    TRY(compressor.decompress(input, output));
    if (!compressor.hasEnded()) return error("stream error", {"TCL", "ZLIB", "STREAM"});
    return output;
}

template <ZlibMode kMode>
Outcome zlibCompress(Interp& /*interp*/, Args args) {
    return compressWhole(
        args[2], {.mode = kMode,
                  .level = args.size() == 4 ? TRY(toCompressionLevel(args[3])) : Z_DEFAULT_COMPRESSION});
}

template <ZlibMode kMode>
Outcome zlibDecompress(Interp& /*interp*/, Args args) {
    if (args.size() == 4) TRY(toZlibSize(args[3], "buffer size", 16));
    Compressor compressor({.mode = kMode});
    return makeBytes(TRY(decompressWhole(args[2], compressor)));
}

Outcome zlibGzip(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-header", "-level"};
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 2, kGzipUsage);
    ZlibSettings settings{.mode = ZlibMode::Gzip};
    for (size_t i = 3; i < args.size(); i += 2) {
        if (TRY(toKeyword(args[i], kOptions)) == 0) {
            settings.header = args[i + 1];
        } else {
            settings.level = TRY(toCompressionLevel(args[i + 1]));
        }
    }
    return compressWhole(args[2], std::move(settings));
}

Outcome zlibGunzip(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-buffersize", "-headerVar"};
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 2, kGunzipUsage);
    const bool wantsHeader = args.size() == 5 && TRY(toKeyword(args[3], kOptions)) == 1;
    if (args.size() == 5 && !wantsHeader) TRY(toZlibSize(args[4], "buffer size", 16));
    Compressor compressor({.mode = ZlibMode::Gunzip});
    std::string output = TRY(decompressWhole(args[2], compressor));
    if (wantsHeader) {
        Value header = compressor.header();
        TRY(editDict(header))->put("size", output.size());
        TRY(writeVariable(interp, args[4], header));
    }
    return makeBytes(std::move(output));
}

struct ZlibSubcommand {
    std::string_view name;
    size_t mostArguments;
    size_t fewestArguments;
    std::string_view usage;
    Outcome (*run)(Interp& interp, Args args);
};

constexpr ZlibSubcommand kZlibSubcommands[] = {
    {"adler32", 2, 1, "data ?startValue?", zlibChecksum<adler32_z, 1>},
    {"compress", 2, 1, "data ?level?", zlibCompress<ZlibMode::Compress>},
    {"crc32", 2, 1, "data ?startValue?", zlibChecksum<crc32_z, 0>},
    {"decompress", 2, 1, "data ?bufferSize?", zlibDecompress<ZlibMode::Decompress>},
    {"deflate", 2, 1, "data ?level?", zlibCompress<ZlibMode::Deflate>},
    {"gunzip", 3, 1, kGunzipUsage, zlibGunzip},
    {"gzip", 5, 1, kGzipUsage, zlibGzip},
    {"inflate", 2, 1, "data ?bufferSize?", zlibDecompress<ZlibMode::Inflate>},
    {"push", SIZE_MAX, 2, "mode channel ?options...?", pushZlibTransform},
    {"stream", SIZE_MAX, 1, "mode ?-option value...?", createZlibStream},
};

Outcome zlibCommand(Interp& interp, Args args) {
    std::array<std::string_view, std::size(kZlibSubcommands)> names;
    for (size_t i = 0; i < names.size(); ++i) names[i] = kZlibSubcommands[i].name;
    const ZlibSubcommand& subcommand = kZlibSubcommands[TRY(toKeyword(args[1], names, "command"))];
    const size_t count = args.size() - 2;
    if (count >= subcommand.fewestArguments && count <= subcommand.mostArguments)
        return subcommand.run(interp, args);
    return wrongArgs(interp, args, 1, cat(subcommand.name, ' ', subcommand.usage));
}

Outcome zlibConfigCommand(Interp& interp, Args args) {
    static constexpr std::string_view kSubcommands[] = {"get", "list"};
    const bool isList = TRY(toKeyword(args[1], kSubcommands, "subcommand")) == 1;
    if (args.size() != (isList ? 2 : 3)) return wrongArgs(interp, args, 2, isList ? "" : "key");
    if (isList) return "zlibVersion";
    if (args[2].is("zlibVersion")) return zlibVersion();
    return error("key not known", {"TCL", "LOOKUP", "CONFIG", args[2]});
}

constexpr Builtin kZlibCommand[] = {{"zlib", 1, kAnyCount, "command arg ?...?", zlibCommand}};
constexpr Builtin kZlibConfigCommand[] = {{"pkgconfig", 1, 2, "subcommand ?arg?", zlibConfigCommand}};

}  // namespace

void defineZlibCommand(Interp& interp) {
    defineCommands(interp, kZlibCommand);
    defineCommands(interp, kZlibConfigCommand, "::zlib");
    packagesOf(interp).ensure("tcl::zlib").provided = "2.0.1";
}

}  // namespace feather::shell
