#include "support/encodings.h"

#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

TEST_CASE("a backslash and a tilde stay Tcl's own in every code page") {
    for (const char* name : {"shift_jis", "shiftjis", "cp932"})
        CHECK(convertToUtf8("\\n~\x95\\", name, "f") == "\\n~\u8868");
}

TEST_CASE("the last letter is kept, and letters are not joined to their points") {
    CHECK(convertToUtf8("\xE0\xC7\xF9", "cp1255", "f") == "\u05D0\u05B7\u05E9");
}

TEST_CASE("Tcl's names of encodings are known") {
    CHECK(convertToUtf8("\x8E", "macRoman", "f") == "\u00E9");
    CHECK(convertToUtf8("\xA4", "iso8859-15", "f") == "\u20AC");
    CHECK_THROWS_WITH(convertToUtf8("a\n\xFF", "euc-jp", "f"), doctest::Contains("f:2: not valid"));
    CHECK_THROWS_WITH(convertToUtf8("", "nonesuch", "f"), doctest::Contains("unknown encoding"));
}

}  // namespace
}  // namespace tclconform::testing
