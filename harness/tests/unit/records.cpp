#include "protocol/records.h"

#include "engine/host_engine.h"
#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

Transcript transcriptOf(std::string_view records, std::string_view output = {}) {
    return readTranscript({"|", records, output, {}}, {}, true);
}

TEST_CASE("output belongs to the case that is open at its mark") {
    const Transcript transcript =
        transcriptOf("hello|9|x|mark|1|case|1|a|mark|2|end|0|r|case|1|b|end|0||done|", "between|1|inside|2|");
    REQUIRE(transcript.run.cases.size() == 2);
    CHECK(transcript.run.cases[0].observation.output == "inside");
    CHECK(transcript.run.cases[1].observation.output.empty());
    CHECK(transcript.run.cases[1].position.index == 2);
    CHECK(transcript.run.complete);
}

TEST_CASE("cases nest, and need not end in the order of a stack") {
    const Transcript transcript = transcriptOf(
        "hello|9|x|case|1|a|printed|1|0|case||b|printed|3|0|ending|a|end|0|A|ending|b|end|0|B|case|1|c|end|0|"
        "|done|",
        "abb");
    REQUIRE(transcript.run.cases.size() == 3);
    CHECK(transcript.run.cases[0].observation.result + transcript.run.cases[0].observation.output == "Aa");
    CHECK(transcript.run.cases[1].observation.result + transcript.run.cases[1].observation.output == "Bbb");
    CHECK(transcript.run.cases[1].position == Position{1, 1, 1});
    CHECK(transcript.run.cases[2].position == Position{1, 2, 0});
}

TEST_CASE("records that are cut anywhere are never complete") {
    const std::string_view records = "hello|9|x|step|1|case|1|a|failure|C|I|end|1|r|done|";
    for (std::size_t length = 0; length < records.size(); ++length) {
        const Transcript transcript = transcriptOf(records.substr(0, length));
        CHECK_FALSE(transcript.run.complete);
        if (!transcript.run.cases.empty() && transcript.openCases.empty())
            CHECK(transcript.run.cases[0].observation.result == "r");
    }
}

TEST_CASE("records out of order are not believed") {
    for (const char* records :
         {"done|", "hello|9|x|end|0|r|done|", "hello|9|x|case|1|a|done|", "hello|9|x|plain|7|done|",
          "hello|9|x|case|1|a|end|zero|r|done|", "hello|9|x|what|done|"}) {
        const Transcript transcript = transcriptOf(records);
        CHECK_FALSE(transcript.run.complete);
        CHECK(transcript.breakdown == "the driver's records are garbled");
    }
}

TEST_CASE("a host's reply may span lines, or have no text") {
    const auto parsed = [](std::string_view reply) -> std::string {
        const std::optional<Observation> observation = parseHostReply(reply);
        return observation ? std::to_string(observation->code) + ":" + observation->result : "none";
    };
    CHECK(parsed("return: TCL_OK\n") == "0:");
    CHECK(parsed("return: TCL_OK\nresult: a\nerror: b\n\n") == "0:a\nerror: b\n");
    CHECK(parsed("return: TCL_ERROR\nresult: a\nerror: b\nresult: c\n") == "1:b\nresult: c");
    CHECK(parsed("") == "none");
    CHECK(parsed("return: TCL_OKAY\n") == "none");
}

}  // namespace
}  // namespace tclconform::testing
