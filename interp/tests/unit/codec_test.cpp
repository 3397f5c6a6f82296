#include "commands/encoding/codec.h"

#include <doctest/doctest.h>

#include "random_choices.h"

namespace feather::core {

namespace {

std::string decodeInPieces(Codec& codec, std::string_view bytes, Profile profile, RandomChoices& random) {
    std::string text;
    size_t consumed = 0;
    for (size_t arrived = 0; arrived < bytes.size(); arrived += 1 + random.below(3)) {
        consumed += codec.decode(bytes.substr(consumed, arrived - consumed), false, profile, text).consumed;
    }
    consumed += codec.decode(bytes.substr(consumed), true, profile, text).consumed;
    CHECK(consumed == bytes.size());
    return text;
}

}  // namespace

TEST_CASE("text round-trips through an encoding, however its bytes arrive") {
    static constexpr std::string_view kCharacters[] = {"a", "\\", "\n", "я", "あ", "日"};
    RandomChoices random(1);
    for (const std::string_view name :
         {"utf-8", "cesu-8", "utf-16be", "ucs-2le", "utf-32le", "shiftjis", "euc-jp", "iso2022-jp"}) {
        INFO(name);
        const std::unique_ptr<Codec> codec = openCodec(name).take();
        REQUIRE(codec);
        std::string text = name.find("utf") == 0 || name == "cesu-8" ? "😀😀😀" : "";
        for (int i = 0; i < 200; ++i) text += random.among(kCharacters);
        std::string bytes;
        CHECK_FALSE(codec->encode(text, Profile::Strict, bytes).failed);
        codec->finishEncoding(bytes);
        CHECK(decodeInPieces(*codec, bytes, Profile::Strict, random) == text);
    }
}

TEST_CASE("any bytes decode to the same text in pieces as at once") {
    static constexpr std::string_view kBytes = "A$(B\x1B\x80\x8F\xA0\xA4\xB0\xC0\xD8\xDC\xE2\xED\xF0\xFF";
    RandomChoices random(2);
    for (const std::string_view name : codecNames()) {
        INFO(name);
        const std::unique_ptr<Codec> codec = openCodec(name).take();
        REQUIRE(codec);
        std::string bytes;
        for (int i = 0; i < 300; ++i) bytes += random.among(kBytes);
        for (const Profile profile : {Profile::Tcl8, Profile::Replace}) {
            std::string whole;
            CHECK_FALSE(codec->decode(bytes, true, profile, whole).failed);
            CHECK(decodeInPieces(*codec, bytes, profile, random) == whole);
        }
    }
}

}  // namespace feather::core
