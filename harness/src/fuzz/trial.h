// Runs programs on both engines, in both forms. Many share a file, and so a process, because starting an
// engine costs more than running a program does. The reference runs a computed form only if the subject has
// answered otherwise than its literal form did: else there is no finding, whatever it would say.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fuzz/program.h"
#include "fuzz/step_log.h"
#include "run/normalizer.h"
#include "run/runner.h"

namespace tclconform {

struct ProgramTrial {
    enum class Coverage : std::uint8_t {
        None,   // the reference crashed or hung
        Start,  // at some step the reference disagreed with itself
        Whole
    };

    Coverage coverage = Coverage::None;
    std::array<Observation, 2> answers;  // the reference's
    std::optional<Departure> departure;
    Form form = Form::Literal;  // in which the subject departed
    Observation given;          // by the subject, in that form

    const Observation& wanted(Form asked) const { return answers[static_cast<std::size_t>(asked)]; }
};

class TrialRunner {
public:
    // Both engines are live.
    TrialRunner(EnginePtr reference, EnginePtr subject, const RunOptions& options, const Helpers& helpers);

    // A trial for each program. May be called from several threads at once.
    std::vector<ProgramTrial> run(std::span<const std::string> programs) const;

    // In a process of its own, and spelled as a finding is.
    ProgramTrial runAlone(const std::string& program) const;

    // Whether the engines answer otherwise to a program without a log, in that form. If so, `trial` gets the
    // answers.
    bool divergesBare(const std::string& program, ProgramTrial& trial) const;

    // Asks the reference again, in a process of its own. If it now answers otherwise at or before the
    // departure, as it does when it reads freed memory, there is no departure.
    void confirm(const std::string& program, ProgramTrial& trial) const;

    // The commands of the file that `run` gives to a subject that is a shell.
    std::string testsOf(std::span<const std::string> programs) const;

private:
    struct Variant {
        std::string_view program;
        Form form;
        std::string suffix;
    };

    static std::vector<Variant> variantsOf(std::span<const std::string> programs);
    std::string testsOf(std::span<const Variant> variants) const;
    std::vector<Observation> answersOf(const Engine& engine, std::span<const Variant> variants) const;
    Observation answerAlone(const Engine& engine, std::string_view program, Form form) const;
    Observation comparable(Observation answer, std::string_view suffix) const;

    EnginePtr reference_;
    EnginePtr subject_;
    Helpers helpers_;
    Fields fields_;
    Limits limits_;
    Normalizer normalizer_;
};

}  // namespace tclconform
