// Writes programs about variables and frames. A handful of names serve everywhere, so that locals, globals,
// namespace variables, links and traces keep running into each other.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <unordered_map>
#include <utility>

#include "fuzz/frame_model.h"
#include "fuzz/writer.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kDeepestNesting = 5;
constexpr int kCallbacksThatAct = 40;
constexpr int kStepsOfStory = 3;
constexpr std::string_view kCalledAs = " => ";

class FrameWriter : public ProgramWriter {
public:
    FrameWriter(const Dialect& dialect, std::uint64_t seed, int steps);
    std::string program();

private:
    struct Routine {
        std::string command;
        int steps;
    };

    // Where the steps that are being written will run.
    struct Place {
        std::vector<FrameModel> frames = {{}};  // from the global frame up
        std::size_t target = 0;                 // the frame of the last <level>
        bool inCoroutine = false;
    };

    std::optional<std::string> ownSymbol(std::string_view symbol) override;
    std::string name(std::string_view names, char use);
    std::string variable(std::string_view symbol);
    std::string level();

    std::string step(std::string_view symbol, std::size_t percentLogged);
    std::string_view nextKindOfStep();
    std::string steps(std::size_t most);
    std::string block();
    std::string loop();
    std::string blockAbove();
    std::string frameBody(std::string_view opening);
    std::string procedure() { return routine("parameters", ""); }
    // No parameter or link hides what the class declares: which of the two Tcl takes depends on its caches.
    std::string method() { return routine("methodParameters", "zb"); }
    std::string routine(std::string_view parameters, std::string_view neverLinked);
    std::string inside();
    std::string call();
    std::string handler();
    std::string coroutine();
    std::string showVariables(std::string_view qualifier) const;

    FrameModel& frame() { return place_.frames.back(); }
    void enterFrame() { place_.frames.emplace_back(); }
    void leaveFrame() { place_.frames.pop_back(); }
    bool mayNest() const { return stepsLeft_ > 0 && nesting_ < kDeepestNesting; }

    std::string_view scalars_;
    std::string_view arrays_;
    int stepsLeft_;  // counts the steps that will run, not those that are written
    std::size_t nesting_ = 0;
    Place place_;
    std::string definitions_;
    std::vector<Routine> routines_;
    std::vector<std::string> handlers_;
    std::vector<std::string> coroutines_;
    std::vector<std::string> traces_;
};

FrameWriter::FrameWriter(const Dialect& dialect, std::uint64_t seed, int steps)
    : ProgramWriter(dialect, seed),
      scalars_(std::string_view("xyzw").substr(0, dice_.between(2, 4))),
      arrays_(std::string_view("ab").substr(0, dice_.between(1, 2))),
      stepsLeft_(steps) {
    for (const Topic& topic : allTopics()) {
        if (!dice_.chance(topic.percentOfPrograms)) without_.add(topic);
    }
}

std::string FrameWriter::program() {
    std::string main;
    for (std::size_t count = stepsLeft_ > 12 ? dice_.between(2, 6) : 1; count > 0; --count)
        main += step("setup", 100);
    do {
        main += step("enter", 100);
        for (std::size_t count = dice_.below(3); count > 0; --count) main += step(nextKindOfStep(), 100);
    } while (stepsLeft_ > 0);
    for (const std::string& name : coroutines_) main += logged(name + " 0");
    main += showVariables("::");
    if (without_.touches("@namespace")) return definitions_ + main;
    return "@namespace eval ::n {}\n@namespace eval ::n::m {}\n@namespace eval ::k {}\n" + definitions_ +
           main + (dialect_.helpers().showsNamespaces ? "showNamespaces ::n ::k\n" : "");
}

std::optional<std::string> FrameWriter::ownSymbol(std::string_view symbol) {
    using Writer = std::string (FrameWriter::*)();
    static const std::unordered_map<std::string_view, Writer> writers = {
        {"level", &FrameWriter::level},         {"block", &FrameWriter::block},
        {"loop", &FrameWriter::loop},           {"above", &FrameWriter::blockAbove},
        {"inside", &FrameWriter::inside},       {"procedure", &FrameWriter::procedure},
        {"call", &FrameWriter::call},           {"handler", &FrameWriter::handler},
        {"coroutine", &FrameWriter::coroutine}, {"method", &FrameWriter::method},
    };
    if (const auto writer = writers.find(symbol); writer != writers.end()) return (this->*writer->second)();
    const std::string_view stem =
        std::ispunct(symbol.back()) != 0 ? symbol.substr(0, symbol.size() - 1) : symbol;
    if (stem == "scalar") return name(scalars_, symbol.back());
    if (stem == "array") return name(arrays_, symbol.back());
    if (symbol == "from") return variable("source");
    if (symbol == "to") return variable("target");
    if (symbol == "started") return dice_.pick(coroutines_);
    if (symbol == "defined") {
        const std::string command = routines_.empty() ? "p0" : dice_.pick(routines_).command;
        return command.substr(0, command.find(' '));
    }
    if (symbol == "traced" && !traces_.empty()) return dice_.pick(traces_);
    if (symbol == "trace" || symbol == "traced") {
        std::string trace = derive("watch");
        return traces_.emplace_back(std::move(trace));
    }
    return std::nullopt;
}

std::string FrameWriter::name(std::string_view names, char use) {
    if (use == '!') return frame().toWrite(names, dice_);
    if (use == '^')
        return place_.frames[std::min(place_.target, place_.frames.size() - 1)].toWrite(names, dice_);
    if (use != '?') return frame().toRead(names, dice_);
    std::string link = frame().toLink(names, dice_);
    frame().remember(names == arrays_ ? link + "(k)" : link);
    return link;
}

std::string FrameWriter::variable(std::string_view symbol) {
    if (!frame().recent().empty() && dice_.chance(45)) return dice_.pick(frame().recent());
    std::string chosen = derive(symbol);
    frame().remember(chosen);
    return chosen;
}

std::string FrameWriter::level() {
    if (dice_.chance(4)) return derive("badLevel");
    const std::size_t top = place_.frames.size() - 1;
    const std::size_t distance = top > 0 && dice_.chance(55) ? 1 : dice_.between(0, top);
    place_.target = top - distance;
    if (distance == 1 && dice_.chance(20)) return "";
    const bool absolute = dice_.chance(place_.target == 0 ? 50 : 20);
    std::string spelling = derive(absolute ? "absoluteLevel" : "relativeLevel");
    replaceAll(spelling, "%", std::to_string(absolute ? place_.target : distance));
    return spelling;
}

std::string FrameWriter::step(std::string_view symbol, std::size_t percentLogged) {
    stepsLeft_ -= symbol == "story" ? kStepsOfStory : 1;
    place_.target = place_.frames.size() - std::min<std::size_t>(2, place_.frames.size());
    return stepsOf(symbol, symbol == "story" ? 100 : percentLogged);
}

std::string_view FrameWriter::nextKindOfStep() {
    if (place_.inCoroutine && dice_.chance(18)) return "pause";
    if (!coroutines_.empty() && dice_.chance(10)) return "resume";
    if (stepsLeft_ > 0 && dice_.chance(5)) return "story";
    return mayNest() && dice_.chance(22) ? "compound" : "simple";
}

std::string FrameWriter::steps(std::size_t most) {
    ++nesting_;
    std::string text;
    for (std::size_t count = dice_.between(1, mayNest() ? most : 2); count > 0; --count) {
        const std::string_view kind = nextKindOfStep();
        text += step(kind, kind == "compound" ? 70 : 90);
    }
    --nesting_;
    return text;
}

std::string FrameWriter::block() {
    const std::string text = "\n" + steps(3);
    return dice_.chance(25) ? text + step("exit", 0) : text;
}

std::string FrameWriter::loop() {
    const int before = stepsLeft_;
    std::string text = block();
    stepsLeft_ -= before - stepsLeft_;
    return text;
}

std::string FrameWriter::blockAbove() {
    std::vector<FrameModel>& frames = place_.frames;
    const auto firstHidden = frames.begin() + std::min(place_.target + 1, frames.size());
    const std::vector<FrameModel> hidden(firstHidden, frames.end());
    frames.erase(firstHidden, frames.end());
    std::string text = block();
    frames.insert(frames.end(), hidden.begin(), hidden.end());
    return text;
}

// Links come first, while there are names left for them.
std::string FrameWriter::frameBody(std::string_view opening) {
    std::string text = "\n";
    ++nesting_;
    for (std::size_t count = dice_.below(3); count > 0; --count) text += step(opening, 85);
    if (dice_.chance(60)) text += step("setup", 70);
    --nesting_;
    text += steps(7);
    if (dialect_.helpers().showsLocals) text += showVariables("");
    return dice_.chance(40) ? text + step("exit", 0) : text;
}

std::string FrameWriter::routine(std::string_view parameters, std::string_view neverLinked) {
    enterFrame();
    frame().neverLink(neverLinked);
    std::string text = derive(parameters);
    text += " {" + frameBody("link") + "}";
    leaveFrame();
    return text;
}

std::string FrameWriter::inside() {
    enterFrame();
    std::string text = frameBody("link");
    leaveFrame();
    return text;
}

std::string FrameWriter::call() {
    if (!routines_.empty() && dice_.chance(45)) {
        const Routine routine = dice_.pick(routines_);
        stepsLeft_ -= routine.steps;
        if (stepsLeft_ + routine.steps > 0) return routine.command;
    }
    if (!mayNest()) return "list";
    const int before = stepsLeft_;
    const std::string text = derive("routine");
    const std::size_t split = text.rfind(kCalledAs);
    definitions_ += text.substr(0, split) + "\n";
    routines_.push_back({text.substr(split + kCalledAs.size()), before - stepsLeft_});
    return routines_.back().command;
}

std::string FrameWriter::handler() {
    if (!handlers_.empty() && (!mayNest() || dice_.chance(35))) return dice_.pick(handlers_);
    if (!mayNest()) return "note";
    std::string name = fmt::format("h{}", nextId());
    handlers_.push_back(name);
    enterFrame();
    nesting_ += 2;
    std::string body = dice_.chance(70) ? step("reaction", 85) : step("link", 85);
    body += steps(3);
    if (dice_.chance(15)) body += step("exit", 0);
    nesting_ -= 2;
    leaveFrame();
    definitions_ +=
        fmt::format("@proc {0} {{name key op}} {{\nif {{[note {0} $name $key $op] > {1}}} return\n{2}}}\n",
                    name, kCallbacksThatAct, body);
    return name;
}

// A coroutine has no caller but the global frame.
std::string FrameWriter::coroutine() {
    std::string name = fmt::format("c{}", nextId());
    const Place outside = std::exchange(place_, {{place_.frames.front()}, 0, true});
    const bool lambda = !without_.touches("@apply") && dice_.chance(50);
    const std::string command = lambda ? "apply {" + procedure() + "}" : call();
    place_ = outside;
    coroutines_.push_back(name);
    return fmt::format("::{} {} 0", name, command);
}

std::string FrameWriter::showVariables(std::string_view qualifier) const {
    std::string command = "show";
    const std::string names = std::string(scalars_).append(without_.touches("@array") ? "" : arrays_);
    for (const char name : names) command += fmt::format(" {}{}_", qualifier, name);
    return command + "\n";
}

}  // namespace

std::string writeFrameProgram(const Dialect& dialect, std::uint64_t seed, int steps) {
    std::string program = FrameWriter(dialect, seed, steps).program();
    // Tcl 9.0.1 may change a constant's list before it refuses to write it.
    if (program.find("@const") != std::string::npos) {
        for (const std::string_view command : {"@lappend", "@lset"}) replaceAll(program, command, "@append");
    }
    return program;
}

}  // namespace tclconform
