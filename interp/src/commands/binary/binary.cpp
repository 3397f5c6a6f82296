// The `binary` ensemble, and the options of its encoders and decoders.
#include "commands/binary/field.h"
#include "commands/binary/transfer_encoding.h"
#include "commands/builtins.h"
#include "value/bytes.h"
#include "value/keyword.h"
#include "value/number.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

constexpr std::string_view kEncoderUsage = "?-maxlen len? ?-wrapchar char? data";
constexpr std::string_view kDecoderUsage = "?options? data";

struct WrappingRules {
    size_t defaultLength;
    int64_t leastLength;
    int64_t greatestLength;
    bool needsBlankSeparator;
};

constexpr WrappingRules kBase64Wrapping{0, 0, INT64_MAX, false};
constexpr WrappingRules kUuWrapping{61, 5, 85, true};

Result<LineWrapping> readWrapping(Interp& interp, Args args, const WrappingRules& rules) {
    static constexpr std::string_view kOptions[] = {"-maxlen", "-wrapchar"};
    if (args.size() % 2 != 0) return wrongArgs(interp, args, 1, kEncoderUsage);
    LineWrapping wrapping{rules.defaultLength, "\n"};
    for (size_t i = 1; i + 1 < args.size(); i += 2) {
        if (TRY(toKeyword(args[i], kOptions, "option", Abbreviation::Refused)) == 0) {
            const int64_t length = TRY(toInt(args[i + 1]));
            if (length < rules.leastLength || length > rules.greatestLength) {
                return error("line length out of range", {"TCL", "BINARY", "ENCODE", "LINE_LENGTH"});
            }
            wrapping.length = length;
            continue;
        }
        wrapping.separator = args[i + 1].str();
        const size_t other = wrapping.separator.find_first_not_of("\t\v\f\r");
        if (rules.needsBlankSeparator && other != std::string_view::npos &&
            wrapping.separator[other] != '\n') {
            return error("invalid wrapchar; will defeat decoding", {"TCL", "BINARY", "ENCODE", "WRAPCHAR"});
        }
    }
    return wrapping;
}

Outcome binaryEncodeHex(Interp& /*interp*/, Args args) {
    return Value(encodeHex(TRY(toBytes(args[1])).view()));
}

template <std::string (*encode)(std::string_view, LineWrapping), const WrappingRules& rules>
Outcome binaryEncodeLines(Interp& interp, Args args) {
    const LineWrapping wrapping = TRY(readWrapping(interp, args, rules));
    return Value(encode(TRY(toBytes(args.back())).view(), wrapping));
}

template <Result<std::string> (*decode)(std::string_view, Strictness)>
Outcome binaryDecode(Interp& /*interp*/, Args args) {
    static constexpr std::string_view kOptions[] = {"-strict"};
    const bool isStrict = args.size() == 3;
    if (isStrict) TRY(toKeyword(args[1], kOptions, "option", Abbreviation::Refused));
    return makeBytes(TRY(decode(args.back().str(), isStrict ? Strictness::Strict : Strictness::Lenient)));
}

constexpr Builtin kBinaryCommands[] = {
    {"format", 1, kAnyCount, "formatString ?arg ...?", binaryFormat},
    {"scan", 2, kAnyCount, "value formatString ?varName ...?", binaryScan},
};

constexpr Builtin kBinaryEncoders[] = {
    {"base64", 1, kAnyCount, kEncoderUsage, binaryEncodeLines<encodeBase64, kBase64Wrapping>},
    {"hex", 1, 1, "data", binaryEncodeHex},
    {"uuencode", 1, kAnyCount, kEncoderUsage, binaryEncodeLines<encodeUu, kUuWrapping>},
};

constexpr Builtin kBinaryDecoders[] = {
    {"base64", 1, 2, kDecoderUsage, binaryDecode<decodeBase64>},
    {"hex", 1, 2, kDecoderUsage, binaryDecode<decodeHex>},
    {"uuencode", 1, 2, kDecoderUsage, binaryDecode<decodeUu>},
};

}  // namespace

void defineBinaryCommands(Interp& interp) {
    constexpr std::string_view kEncode = "::tcl::binary::encode";
    constexpr std::string_view kDecode = "::tcl::binary::decode";
    Ensemble& binary = defineEnsemble(interp, "binary", kBinaryCommands);
    defineNamespaceEnsemble(interp, kEncode, kBinaryEncoders).refusePrefixes();
    defineNamespaceEnsemble(interp, kDecode, kBinaryDecoders).refusePrefixes();
    binary.addMapping(interp, "encode", kEncode);
    binary.addMapping(interp, "decode", kDecode);
}

}  // namespace feather::core
