// The `encoding` command.
#include <algorithm>
#include <cstdio>

#include "commands/builtins.h"
#include "commands/encoding/codec.h"
#include "scope/access.h"
#include "value/bytes.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

struct EncodingState {
    // Opening a codec may load a table, so each is kept.
    Result<Codec*> codec(std::string_view name) {
        for (const auto& open : codecs) {
            if (open->name == name) return open.get();
        }
        codecs.push_back(TRY(openCodec(name)));
        return codecs.back().get();
    }

    std::vector<std::unique_ptr<Codec>> codecs;
    Value directories;
};

struct ConversionRequest {
    Codec* codec = nullptr;
    Profile profile = Profile::Strict;
    const Value* faultVariable = nullptr;
};

Failure wrongConversionArgs(Interp& interp, Args args) {
    // With three arguments Tcl has usually compiled the call, and names the subcommand's own command.
    const Value ownName = args[0].str().find("convertt") != std::string_view::npos
                              ? "::tcl::encoding::convertto"
                              : "::tcl::encoding::convertfrom";
    if (args.size() == 4) args = Args(&ownName, 1);
    Failure failure = wrongArgs(interp, args, 1, "?-profile profile? ?-failindex var? encoding data");
    const Value shortForm = wrongArgs(interp, args, 1, "data")->value;
    failure->value.append(cat(" or ", shortForm.str().substr(shortForm.str().find('"'))));
    return failure;
}

Result<ConversionRequest> parseConversionRequest(Interp& interp, Args args) {
    enum class Option : uint8_t { Profile, FailIndex };
    static constexpr std::string_view kOptions[] = {"-profile", "-failindex"};
    if (args.size() == 1) return wrongConversionArgs(interp, args);
    ConversionRequest request;
    for (size_t i = 1; i + 2 < args.size(); ++i) {
        const auto option = TRY(toEnum<Option>(args[i], kOptions));
        if (++i + 2 == args.size()) return wrongConversionArgs(interp, args);
        if (option == Option::Profile) request.profile = TRY(toProfile(args[i]));
        if (option == Option::FailIndex) request.faultVariable = &args[i];
    }
    const std::string_view name = args.size() == 2 ? systemEncoding(interp) : args[args.size() - 2].str();
    request.codec = TRY(interp.state<EncodingState>().codec(name));
    return request;
}

Failure illegalSequence(std::string_view message, size_t index) {
    return error(message, {"TCL", "ENCODING", "ILLEGALSEQUENCE", index});
}

std::string paddedHex(char32_t number, int width) {
    std::array<char, 16> digits{};
    std::snprintf(digits.data(), digits.size(), "%0*X", width, static_cast<unsigned>(number));
    return digits.data();
}

Outcome encodingConvertFrom(Interp& interp, Args args) {
    const ConversionRequest request = TRY(parseConversionRequest(interp, args));
    const Bytes bytes = TRY(toBytes(args.back()));
    std::string text;
    const auto [consumed, failed] = request.codec->decode(bytes.view(), true, request.profile, text);
    if (request.faultVariable != nullptr) {
        TRY(writeVariable(interp, *request.faultVariable, failed ? Value(consumed) : Value(-1)));
    } else if (failed) {
        const auto byte =
            static_cast<unsigned char>(consumed < bytes.view().size() ? bytes.view()[consumed] : 0);
        return illegalSequence(
            cat("unexpected byte sequence starting at index ", consumed, ": '\\x", paddedHex(byte, 2), '\''),
            consumed);
    }
    return text;
}

Outcome encodingConvertTo(Interp& interp, Args args) {
    const ConversionRequest request = TRY(parseConversionRequest(interp, args));
    const std::string_view text = args.back().str();
    std::string bytes;
    auto [consumed, failed] = request.codec->encode(text, request.profile, bytes);
    request.codec->finishEncoding(bytes);
    // Tcl gives the place of a fault in bytes of its own text, where NUL takes two.
    const std::string_view converted = text.substr(0, failed ? consumed : 0);
    const size_t index = converted.size() + std::count(converted.begin(), converted.end(), '\0');
    if (request.faultVariable != nullptr) {
        TRY(writeVariable(interp, *request.faultVariable, failed ? Value(index) : Value(-1)));
    } else if (failed) {
        return illegalSequence(cat("unexpected character at index ", countCharacters(converted), ": 'U+",
                                   paddedHex(nextCharacter(text, consumed), 6), '\''),
                               index);
    }
    return makeBytes(std::move(bytes));
}

Outcome encodingDirs(Interp& interp, Args args) {
    Value& directories =
        encodingFiles != nullptr ? encodingFiles->folders() : interp.state<EncodingState>().directories;
    if (args.size() == 1) return directories;
    if (!toList(args[1]).ok()) {
        return error(cat("expected directory list but got \"", args[1], '"'),
                     {"TCL", "OPERATION", "ENCODING", "BADPATH"});
    }
    return directories = args[1];
}

Outcome encodingNames(Interp& /*interp*/, Args /*args*/) {
    ListBuilder names;
    for (const std::string& name : codecNames()) names.push(name);
    return names.finish();
}

Outcome encodingProfiles(Interp& /*interp*/, Args /*args*/) {
    return makeList(
        {profileName(Profile::Replace), profileName(Profile::Strict), profileName(Profile::Tcl8)});
}

Outcome encodingSystem(Interp& interp, Args args) {
    if (args.size() == 1) return systemEncoding(interp);
    const std::string_view name = args[1].isEmpty() ? "iso8859-1" : args[1].str();
    systemEncoding(interp) = TRY(interp.state<EncodingState>().codec(name))->name;
    return {};
}

constexpr Builtin kEncodingCommands[] = {
    {"convertfrom", 0, kAnyCount, "", encodingConvertFrom},
    {"convertto", 0, kAnyCount, "", encodingConvertTo},
    {"dirs", 0, 1, "?dirList?", encodingDirs},
    {"names", 0, 0, "", encodingNames},
    {"profiles", 0, 0, "", encodingProfiles},
    {"system", 0, 1, "?encoding?", encodingSystem},
};

}  // namespace

void defineEncodingCommands(Interp& interp) {
    defineEnsemble(interp, "encoding", kEncodingCommands);
}

}  // namespace feather::core
