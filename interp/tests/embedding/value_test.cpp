#include "support.h"

namespace feather {

TEST_CASE("a value has Tcl's text") {
    CHECK(Value().str().empty());
    CHECK(Value(-12).str() == "-12");
    CHECK(Value(true).str() == "1");
    CHECK(Value(2.0).str() == "2.0");
    CHECK(Value(UINT64_MAX).str() == "18446744073709551615");
    CHECK(Value::list({"a b", 1, ""}).str() == "{a b} 1 {}");
    CHECK(Value::list({}).str().empty());
    CHECK(Value::list({"a b"}).str() == "{a b}");
    CHECK(Value(std::vector<std::vector<int>>{{1, 2}, {3}}).str() == "{1 2} 3");
    CHECK(Value::dict({{"z", 1}, {"a", 2}, {"z", 3}}).str() == "z 3 a 2");
    CHECK(Value(std::map<std::string, bool>{{"on", true}}).str() == "on 1");
}

TEST_CASE("a value is read as Tcl reads it") {
    CHECK(Value(" 0x10 ").as<int>() == 16);
    CHECK(Value("1e3").as<double>() == 1000);
    CHECK(Value("yes").as<bool>());
    CHECK(Value("a {b c}").as<Words>() == Words{"a", "b c"});
    CHECK(Value("a {1 2}").as<std::map<std::string, std::vector<int>>>().at("a") == std::vector{1, 2});
    CHECK(Value("z 1 a 2").entries() == Value::Entries{{"z", 1}, {"a", 2}});

    CHECK(errorOf([] { Value("1.5").as<int>(); }).message() == "expected integer but got \"1.5\"");
    CHECK(errorOf([] { Value("{").as<Words>(); }).message() == "unmatched open brace in list");
    CHECK(errorOf([] { Value("a").entries(); }).message() == "missing value to go with key");
}

TEST_CASE("an integer that does not fit its type is an error") {
    CHECK(Value(-128).as<int8_t>() == -128);
    CHECK(Value(INT64_MIN).as<int64_t>() == INT64_MIN);
    CHECK(Value(UINT64_MAX).as<uint64_t>() == UINT64_MAX);
    CHECK_THROWS_AS(Value(128).as<int8_t>(), Error);
    CHECK_THROWS_AS(Value(256).as<uint8_t>(), Error);
    CHECK_THROWS_AS(Value(-1).as<unsigned>(), Error);
    CHECK_THROWS_AS(Value(UINT64_MAX).as<int64_t>(), Error);
    CHECK_THROWS_AS(Value("18446744073709551616").as<uint64_t>(), Error);
    CHECK_THROWS_AS(Value("36893488147419103231").as<uint64_t>(), Error);
}

TEST_CASE("text is UTF-8, and bytes are characters") {
    Interpreter tcl;
    const std::string data("\0\xFF\xC3\xA9", 4);
    CHECK(tcl.call({"string", "length", "é😀"}) == 2);
    CHECK(tcl.call({"binary", "encode", "hex", Value::bytes(data)}) == "00ffc3a9");
    CHECK(tcl.eval("binary decode hex 00ffc3a9").toBytes() == data);
    CHECK(Value("caf\xE9") == "café");
    CHECK_THROWS_AS(Value("€").toBytes(), Error);
}

TEST_CASE("a value is not changed by its copies, and outlives its interpreter") {
    Value script = "lappend items c";
    Value items;
    {
        Interpreter tcl;
        items = tcl.eval("set items [list a b]");
        CHECK(tcl.eval(script) == "a b c");
    }
    CHECK(items == "a b");
    CHECK(Interpreter().eval(script) == "c");
}

}  // namespace feather
