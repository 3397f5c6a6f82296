// What the harness reads from engines and test files, none of which it can trust.
#include "protocol/records.h"

#include <cstdint>
#include <cstdlib>

#include "engine/host_engine.h"
#include "protocol/case_lines.h"
#include "support/text.h"

namespace {

using namespace tclconform;

void require(bool condition) {
    if (!condition) std::abort();
}

// The input is the records, standard output, standard error and the test file, with "~" between them.
std::string_view takePart(std::string_view& input) {
    const std::string_view part = input.substr(0, input.find('~'));
    input.remove_prefix(std::min(part.size() + 1, input.size()));
    return part;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string_view input(reinterpret_cast<const char*>(data), size);
    const std::string text = toText(input);
    require(validPrefixLength(text) == text.size() && toBytes(text) == input);
    parseHostReply(input);

    const DriverOutput driver{"|", takePart(input), takePart(input), takePart(input)};
    const std::vector<Step> steps = splitIntoSteps(input);
    const Transcript transcript = readTranscript(driver, steps, true);
    require(transcript.openCases.size() <= transcript.run.cases.size());
    require(!transcript.run.complete ||
            (transcript.openCases.empty() && driver.records.find("done|") != std::string_view::npos));
    for (const Step& step : steps) {
        CaseLocator locator(step);
        for (const CaseRun& item : transcript.run.cases)
            require(locator.lineOf(item.name, item.source.body) >= step.line);
    }
    return 0;
}
