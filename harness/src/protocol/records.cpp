#include "protocol/records.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <utility>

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

class TranscriptReader {
public:
    TranscriptReader(const DriverOutput& driver, std::span<const Step> steps, bool describe)
        : rest_(driver), steps_(steps), describe_(describe) {
        transcript_.run.cases.reserve(steps.size());
    }

    Transcript read() && {
        while (!transcript_.run.complete && transcript_.breakdown.empty() && readRecord()) {
        }
        if (transcript_.caseOpen) {
            observation().output += rest_.output;
            observation().errorOutput += rest_.errorOutput;
        }
        transcript_.lastWords = rest_.errorOutput;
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
        static constexpr std::array<RecordType, 15> kTypes = {{
            {"plain", 1, When::BetweenCases, &Reader::onPlain},
            {"end", 2, When::InCase, &Reader::onEnd},
            {"case", 2, When::BetweenCases, &Reader::onCase},
            {"described", 10, When::BetweenCases, &Reader::onDescribed},
            {"failure", 2, When::InCase, &Reader::onFailure},
            {"step", 1, When::BetweenCases, &Reader::onStep},
            {"mark", 1, When::AfterHello, &Reader::onMark},
            {"unmet", 2, When::InCase, &Reader::onUnmet},
            {"cleanup", 1, When::InCase, &Reader::onCleanup},
            {"skipped", 1, When::InCase, &Reader::onSkipped},
            {"omitted", 0, When::InCase, &Reader::onOmitted},
            {"oversize", 0, When::InCase, &Reader::onOversize},
            {"error", 2, When::AfterHello, &Reader::onError},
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
        return when == When::AfterHello || transcript_.caseOpen == (when == When::InCase);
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
    CaseRun& openCase() { return transcript_.run.cases.back(); }
    Observation& observation() { return openCase().observation; }

    void onHello() {
        transcript_.started = true;
        transcript_.version = fields_[0];
        transcript_.executable = fields_[1];
    }

    // A child interpreter gives no number: its cases belong to the step that its parent is in.
    void onStep() { transcript_.lastStep = integerIn(fields_[0]).value_or(transcript_.lastStep); }

    void onError() {
        onStep();
        if (transcript_.caseOpen) {
            transcript_.breakdown = "the case broke the driver: " + std::string(fields_[1]);
        } else {
            transcript_.run.problems.push_back({transcript_.lastStep, std::string(fields_[1])});
        }
    }

    void onCase() {
        onStep();
        std::vector<CaseRun>& cases = transcript_.run.cases;
        const bool sameStep = !cases.empty() && cases.back().position.step == transcript_.lastStep;
        const Position position{transcript_.lastStep, sameStep ? cases.back().position.index + 1 : 1};
        cases.emplace_back().position = position;
        openCase().name = fields_[1];
        transcript_.caseOpen = true;
    }

    void onPlain() {
        const std::size_t index = integerIn(fields_[0]).value_or(0) - std::size_t{1};
        if (index >= steps_.size() || !steps_[index].plain) return garbled();
        const PlainCase& item = *steps_[index].plain;
        fields_ = {fields_[0], item.name,    item.description, "",          item.setup,
                   item.body,  item.cleanup, item.returnCodes, item.result, "exact"};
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
    }

    // A mark is absent if the case closed or re-encoded the stream. All that is left is then its output.
    void onMark() {
        const std::string mark = std::string(rest_.separator).append(fields_[0]).append(rest_.separator);
        const auto take = [&](std::string_view& stream) {
            const std::optional<std::string_view> marked = takeUntil(stream, mark);
            return marked ? *marked : std::exchange(stream, {});
        };
        const std::string_view output = take(rest_.output);
        const std::string_view errorOutput = take(rest_.errorOutput);
        if (!transcript_.caseOpen) return;
        observation().output += output;
        observation().errorOutput += errorOutput;
    }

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
        transcript_.caseOpen = false;
    }

    void endUnfinished(Status status, std::string_view detail) {
        observation() = Observation::unfinished(status, std::string(detail));
        transcript_.caseOpen = false;
    }

    void onSkipped() { endUnfinished(Status::Skipped, fields_[0]); }
    void onOmitted() { endUnfinished(Status::Missing, "it was not run"); }
    void onOversize() { endUnfinished(Status::Limit, "its result is over the limit on output"); }
    void onDone() { transcript_.run.complete = true; }

    DriverOutput rest_;
    std::span<const Step> steps_;
    bool describe_;
    std::array<std::string_view, 10> fields_;
    Transcript transcript_;
};

}  // namespace

Transcript readTranscript(const DriverOutput& driver, std::span<const Step> steps, bool describe) {
    return TranscriptReader(driver, steps, describe).read();
}

}  // namespace tclconform
