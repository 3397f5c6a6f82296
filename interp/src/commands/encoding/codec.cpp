#include "commands/encoding/codec.h"

#include <algorithm>

#include "commands/encoding/character_codec.h"
#include "value/keyword.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr std::string_view kProfileNames[] = {"replace", "strict", "tcl8"};

struct SystemEncoding {
    std::string_view name = "utf-8";
};

}  // namespace

Result<Profile> toProfile(const Value& name) {
    Result<Profile> profile = toEnum<Profile>(name, kProfileNames, "profile name", Abbreviation::Refused);
    if (profile.ok()) return profile;
    return error(profile.abrupt().value, {"TCL", "ENCODING", "PROFILE", name});
}

std::string_view profileName(Profile profile) {
    return kProfileNames[static_cast<size_t>(profile)];
}

Result<std::unique_ptr<Codec>> openCodec(std::string_view name) {
    if (auto codec = openNativeCodec(name)) return codec;
    if (auto codec = TRY(openTableCodec(name))) return codec;
    if (auto codec = openIconvCodec(name)) return codec;
    return error(cat("unknown encoding \"", name, '"'), {"TCL", "LOOKUP", "ENCODING", name});
}

std::vector<std::string> codecNames() {
    std::vector<std::string> names =
        encodingFiles != nullptr ? encodingFiles->names() : std::vector<std::string>();
    std::vector<std::string_view> builtIn;
    addNativeCodecNames(builtIn);
    if (names.empty()) addIconvCodecNames(builtIn);
    for (const std::string_view name : builtIn) names.emplace_back(name);
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

std::string_view& systemEncoding(Interp& interp) {
    return interp.state<SystemEncoding>().name;
}

}  // namespace feather::core
