#include "protocol/records.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <utility>

#include "support/text.h"

namespace tclconform {
namespace {

std::optional<int> integerIn(std::string_view text) {
    int value = 0;
    const std::from_chars_result parsed = std::from_chars(text.data(), text.data() + text.size(), value);
    if (parsed.ec != std::errc() || parsed.ptr != text.data() + text.size()) return std::nullopt;
    return value;
}

// Takes the text before `delimiter` off the stream, and the delimiter too.
std::optional<std::string_view> takeUntil(std::string_view& stream, std::string_view delimiter) {
    const std::size_t end = stream.find(delimiter);
    if (end == std::string_view::npos) return std::nullopt;
    const std::string_view taken = stream.substr(0, end);
    stream.remove_prefix(end + delimiter.size());
    return taken;
}

// tcltest ends a file with a line such as "a.test:\tTotal\t3\tPassed\t3...".
void collectTotals(std::string_view output, std::vector<std::string>& totals) {
    constexpr std::string_view kTotal = ":\tTotal\t";
    if (output.find(kTotal) == std::string_view::npos) return;
    for (const std::string_view line : splitText(output, "\n")) {
        if (line.find(kTotal) != std::string_view::npos) totals.emplace_back(line);
    }
}

class TranscriptReader {
public:
    TranscriptReader(const DriverOutput& driver, std::span<const Step> steps, bool describe)
        : whole_(driver), rest_(driver), steps_(steps), describe_(describe) {
        transcript_.run.cases.reserve(steps.size());
    }

    Transcript read() && {
        while (!transcript_.run.complete && transcript_.breakdown.empty() && readRecord()) {
        }
        assignOutput(rest_.output, rest_.errorOutput);
        return std::move(transcript_);
    }

private:
    enum class When { BeforeHello, BetweenCases, InCase, AfterHello };

    struct RecordType {
        std::string_view name;
        std::size_t fieldCount;
        When when;
        void (TranscriptReader::*apply)();
    };

    static const RecordType* typeNamed(std::string_view name) {
        using Reader = TranscriptReader;
        static constexpr std::array<RecordType, 26> kTypes = {{
            {"plain", 1, When::BetweenCases, &Reader::onPlain},
            {"end", 2, When::InCase, &Reader::onEnd},
            {"printed", 2, When::AfterHello, &Reader::onPrinted},
            {"case", 2, When::AfterHello, &Reader::onCase},
            {"described", 11, When::AfterHello, &Reader::onDescribed},
            {"ending", 1, When::InCase, &Reader::onEnding},
            {"failure", 2, When::InCase, &Reader::onFailure},
            {"step", 1, When::AfterHello, &Reader::onStep},
            {"mark", 1, When::AfterHello, &Reader::onMark},
            {"ignored", 2, When::AfterHello, &Reader::onIgnored},
            {"captured", 2, When::InCase, &Reader::onCaptured},
            {"unmet", 2, When::InCase, &Reader::onUnmet},
            {"cleanup", 1, When::InCase, &Reader::onCleanup},
            {"skipped", 1, When::InCase, &Reader::onSkipped},
            {"omitted", 0, When::InCase, &Reader::onOmitted},
            {"oversize", 0, When::InCase, &Reader::onOversize},
            {"abandoned", 0, When::InCase, &Reader::onAbandoned},
            {"error", 3, When::AfterHello, &Reader::onError},
            {"channel", 1, When::AfterHello, &Reader::onChannel},
            {"read", 1, When::AfterHello, &Reader::onRead},
            {"runs", 1, When::AfterHello, &Reader::onRuns},
            {"variable", 2, When::AfterHello, &Reader::onVariable},
            {"setup", 4, When::AfterHello, &Reader::onSetup},
            {"tcltest", 1, When::AfterHello, &Reader::onTcltest},
            {"hello", 2, When::BeforeHello, &Reader::onHello},
            {"done", 0, When::BetweenCases, &Reader::onDone},
        }};
        const auto* found = std::find_if(kTypes.begin(), kTypes.end(),
                                         [&](const RecordType& type) { return type.name == name; });
        return found == kTypes.end() ? nullptr : found;
    }

    bool isTimeFor(When when) const {
        if (!transcript_.started || when == When::BeforeHello)
            return !transcript_.started && when == When::BeforeHello;
        return when == When::AfterHello || inCase() == (when == When::InCase);
    }

    bool readRecord() {
        const std::optional<std::string_view> name = takeUntil(rest_.records, rest_.separator);
        if (!name) return false;
        const RecordType* type = typeNamed(*name);
        if (type == nullptr || !isTimeFor(type->when)) {
            garbled();
            return false;
        }
        for (std::size_t i = 0; i < type->fieldCount; ++i) {
            const std::optional<std::string_view> field = takeUntil(rest_.records, rest_.separator);
            if (!field) return false;
            fields_[i] = *field;
        }
        (this->*type->apply)();
        return true;
    }

    void garbled() { transcript_.breakdown = "the driver's records are garbled"; }
    bool inCase() const { return !transcript_.openCases.empty(); }
    CaseRun& openCase() { return transcript_.run.cases[transcript_.openCases.back()]; }
    Observation& observation() { return openCase().observation; }

    void onHello() {
        transcript_.started = true;
        transcript_.version = fields_[0];
        transcript_.executable = fields_[1];
    }

    void onTcltest() { transcript_.tcltest = fields_[0]; }

    // A child interpreter gives no number: its cases belong to the step that its parent is in.
    void onStep() {
        const int step = integerIn(fields_[0]).value_or(transcript_.lastStep);
        if (step != std::exchange(transcript_.lastStep, step)) position_ = {step};
    }

    void onError() {
        onStep();
        if (inCase()) {
            transcript_.breakdown = "the case broke the driver: " + std::string(fields_[1]);
            return;
        }
        FileProblem& problem = transcript_.run.problems.emplace_back();
        problem.line = transcript_.lastStep;
        problem.message = fields_[1];
        problem.trace = fields_[2];
        problem.printed =
            std::exchange(transcript_.lastOutput, {}) + std::exchange(transcript_.lastWords, {});
    }

    void onCase() {
        onStep();
        const bool outermost = !inCase() && !fields_[0].empty();
        position_ = outermost ? Position{position_.step, position_.index + 1}
                              : Position{position_.step, position_.index, position_.part + 1};
        transcript_.openCases.push_back(transcript_.run.cases.size());
        CaseRun& item = transcript_.run.cases.emplace_back();
        item.position = position_;
        item.name = fields_[1];
        item.afterError = !transcript_.run.problems.empty();
        transcript_.lastOutput.clear();
        transcript_.lastWords.clear();
    }

    void onPlain() {
        const std::size_t index = integerIn(fields_[0]).value_or(0) - std::size_t{1};
        if (index >= steps_.size() || !steps_[index].plain) return garbled();
        const PlainCase& item = *steps_[index].plain;
        fields_ = {fields_[0],  item.name, item.description,      "",
                   item.setup,  item.body, item.cleanup,          item.returnCodes,
                   item.result, "exact",   item.probe ? "1" : "0"};
        return describe_ ? onDescribed() : onCase();
    }

    void onDescribed() {
        onCase();
        CaseRun& item = openCase();
        std::size_t field = 2;
        for (std::string* text : {&item.description, &item.source.constraints, &item.source.setup,
                                  &item.source.body, &item.source.cleanup, &item.expectation.returnCodes,
                                  &item.expectation.result, &item.expectation.match}) {
            *text = fields_[field++];
        }
        item.expectation.probe = fields_[field] == "1";
    }

    // Cases in coroutines need not end in the order of a stack.
    void onEnding() {
        std::vector<std::size_t>& open = transcript_.openCases;
        const auto named = std::find_if(open.rbegin(), open.rend(), [&](std::size_t index) {
            return transcript_.run.cases[index].name == fields_[0];
        });
        if (named == open.rend()) return garbled();
        std::rotate(open.rbegin(), named, named + 1);
    }

    void assignOutput(std::string_view output, std::string_view errorOutput) {
        if (!inCase()) collectTotals(output, transcript_.run.otherTotals);
        (inCase() ? observation().output : transcript_.lastOutput) += output;
        (inCase() ? observation().errorOutput : transcript_.lastWords) += errorOutput;
    }

    // A mark is absent if the case closed or re-encoded the stream. All that is left is then its output.
    void onMark() {
        const std::string mark = std::string(rest_.separator).append(fields_[0]).append(rest_.separator);
        const auto take = [&](std::string_view& stream) {
            const std::optional<std::string_view> marked = takeUntil(stream, mark);
            return marked ? *marked : std::exchange(stream, {});
        };
        const std::string_view output = take(rest_.output);
        assignOutput(output, take(rest_.errorOutput));
    }

    std::pair<std::string_view, std::string_view> takeUpToSizes() {
        const auto take = [](std::string_view& rest, std::string_view whole, std::string_view size) {
            const std::size_t taken = whole.size() - rest.size();
            const std::size_t end = std::max<std::size_t>(taken, std::max(0, integerIn(size).value_or(0)));
            const std::string_view part = rest.substr(0, end - taken);
            rest.remove_prefix(part.size());
            return part;
        };
        return {take(rest_.output, whole_.output, fields_[0]),
                take(rest_.errorOutput, whole_.errorOutput, fields_[1])};
    }

    void onPrinted() {
        const auto [output, errorOutput] = takeUpToSizes();
        assignOutput(output, errorOutput);
    }

    void onIgnored() { takeUpToSizes(); }
    void onCaptured() { assignOutput(fields_[0], fields_[1]); }
    void onCleanup() { observation().cleanupError = fields_[0]; }

    void onFailure() {
        observation().errorCode = fields_[0];
        observation().errorInfo = fields_[1];
    }

    void onUnmet() {
        openCase().expectation.unmetPart = fields_[0];
        openCase().expectation.unmetValue = fields_[1];
        observation().setupFailed = fields_[0] == "setup";
    }

    void onEnd() {
        const std::optional<int> code = integerIn(fields_[0]);
        if (!code) return garbled();
        observation().code = *code;
        observation().result = fields_[1];
        // That is tcltest speaking, under -verbose start.
        if (std::string& output = observation().output; !output.empty())
            replaceAll(output, "---- " + openCase().name + " start\n", "");
        transcript_.openCases.pop_back();
    }

    void endUnfinished(Status status, std::string_view detail) {
        observation() = Observation::unfinished(status, std::string(detail));
        transcript_.openCases.pop_back();
    }

    void onSkipped() { endUnfinished(Status::Skipped, fields_[0]); }
    void onOmitted() { endUnfinished(Status::Missing, "it was not run"); }
    void onOversize() { endUnfinished(Status::Limit, "its result is over the limit on output"); }
    void onAbandoned() { endUnfinished(Status::Crash, "tcltest could not finish the case"); }
    void onDone() { transcript_.run.complete = true; }

    void onChannel() {
        if (!transcript_.run.channels) transcript_.run.channels.emplace();
        transcript_.run.channels->emplace(fields_[0]);
    }

    void onRead() { transcript_.run.read.emplace(fields_[0]); }
    void onRuns() { transcript_.setup.files.emplace(fields_[0]); }
    void onVariable() { transcript_.setup.environment.emplace(fields_[0], fields_[1]); }

    void onSetup() {
        RunnerSetup& setup = transcript_.setup;
        setup.reached = true;
        setup.sources = fields_[0] != "process";
        setup.filters = fields_[0] != "source";
        setup.folder = fields_[1];
        setup.options = fields_[2];
        setup.inert = fields_[3] == "1";
    }

    DriverOutput whole_;
    DriverOutput rest_;
    std::span<const Step> steps_;
    bool describe_;
    std::array<std::string_view, 11> fields_;
    Position position_;
    Transcript transcript_;
};

}  // namespace

Transcript readTranscript(const DriverOutput& driver, std::span<const Step> steps, bool describe) {
    return TranscriptReader(driver, steps, describe).read();
}

}  // namespace tclconform
