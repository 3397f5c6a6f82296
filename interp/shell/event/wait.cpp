// The commands that turn the event loop: vwait and update.
#include <algorithm>
#include <list>

#include "scope/variable_trace.h"
#include "shell/channel/channel_table.h"
#include "shell/commands.h"

namespace feather::shell {
namespace {

Failure eventError(Value message, const char* kind) {
    return error(std::move(message), {"TCL", "EVENT", kind});
}

// Tcl has other words for a time limit that ends a wait.
Status checkBetweenEvents(Interp& interp) {
    Status status = interp.checkInterruption();
    if (!status.ok() && status.abrupt().errorCode.is("TCL LIMIT TIME")) {
        status.abrupt().value = "limit exceeded";
        status.abrupt().errorCode = makeList({"TCL", "EVENT", "LIMIT"});
    }
    return status;
}

// One of the things that `vwait` waits for. It stops watching when it is destroyed.
class Awaited {
public:
    Awaited(const char* kind, Value name, ListBuilder& happened)
        : kind_(kind), name_(std::move(name)), happened_(happened) {}
    Awaited(const Awaited&) = delete;
    Awaited& operator=(const Awaited&) = delete;
    ~Awaited() {
        if (trace_ && !trace_->isRemoved) removeTrace(*variable_, *trace_);
    }

    Status watchVariable(Interp& interp) {
        const ScopeChange global(interp, interp.globalFrame());
        variable_ = TRY(locate(interp, name_, Create::Anything, "trace")).variable;
        pin_.emplace(interp, variable_);
        trace_ = makeRef<VariableTrace>();
        trace_->operations = Variable::kTracesWrite | Variable::kTracesUnset;
        trace_->callback = [this](const Value& /*name*/, const Value& /*element*/, uint32_t /*operation*/) {
            happen();
            return Status();
        };
        addTrace(*variable_, trace_);
        return {};
    }

    Status watchChannel(Interp& interp, Direction direction) {
        const Ref<Channel> channel = TRY(findChannel(interp, name_));
        if (!channel->access().allows(direction)) {
            return error(cat("channel \"", name_, "\" wasn't open for ",
                             direction == Direction::Read ? "reading" : "writing"));
        }
        watch_ = channel->watch(direction, [this] { happen(); });
        return {};
    }

    bool hasHappened() const { return hasHappened_; }

private:
    void happen() {
        if (std::exchange(hasHappened_, true)) return;
        happened_.push(kind_);
        happened_.push(name_);
        watch_ = {};
    }

    const char* kind_;
    Value name_;
    ListBuilder& happened_;
    bool hasHappened_ = false;
    Variable* variable_ = nullptr;
    std::optional<Pin> pin_;
    Ref<VariableTrace> trace_;
    ScopedWatch watch_;
};

class Wait {
public:
    explicit Wait(Interp& interp) : interp_(interp) {}

    Status readArguments(Args words);
    Outcome run();

private:
    enum class Option {
        All,
        Extended,
        NoFiles,
        NoIdle,
        NoTimers,
        NoWindows,
        Readable,
        Timeout,
        Variable,
        Writable,
        End
    };

    Status applyOption(Option option, const Value& operand);
    Status checkOptions() const;
    bool isOver() const;
    Outcome result();

    Interp& interp_;
    ListBuilder happened_;
    std::list<Awaited> awaited_;
    EventKinds kinds_;
    int timeout_ = 0;  // in milliseconds; 0 for none
    EventLoop::Clock::time_point deadline_ = EventLoop::Clock::time_point::max();
    bool needsAll_ = false;
    bool isExtended_ = false;
    bool hasChannels_ = false;
    bool hasWindowEvents_ = true;
};

Status Wait::readArguments(Args words) {
    static constexpr std::string_view kOptions[] = {"-all",
                                                    "-extended",
                                                    "-nofileevents",
                                                    "-noidleevents",
                                                    "-notimerevents",
                                                    "-nowindowevents",
                                                    "-readable",
                                                    "-timeout",
                                                    "-variable",
                                                    "-writable",
                                                    "--"};
    const bool isLoneName = words.size() == 1 && !words[0].is("--");
    while (!isLoneName && !words.empty() && words[0].str().starts_with('-')) {
        const auto option = TRY(toEnum<Option>(words[0], kOptions));
        words = words.subspan(1);
        if (option == Option::End) break;
        const bool hasOperand = option >= Option::Readable;
        if (hasOperand && words.empty()) {
            return eventError(cat("argument required for \"", kOptions[static_cast<size_t>(option)], '"'),
                              "ARGUMENT");
        }
        TRY(applyOption(option, hasOperand ? words[0] : Value()));
        words = words.subspan(hasOperand ? 1 : 0);
    }
    for (const Value& name : words) TRY(applyOption(Option::Variable, name));
    return checkOptions();
}

Status Wait::applyOption(Option option, const Value& operand) {
    switch (option) {
        case Option::All: needsAll_ = true; break;
        case Option::Extended: isExtended_ = true; break;
        case Option::NoFiles: kinds_.files = false; break;
        case Option::NoIdle: kinds_.idleCalls = false; break;
        case Option::NoTimers: kinds_.timers = false; break;
        case Option::NoWindows: hasWindowEvents_ = false; break;
        case Option::Timeout:
            timeout_ = TRY(toInt32(operand));
            if (timeout_ < 0) return eventError("timeout must be positive", "NEGTIME");
            break;
        case Option::Variable:
            return awaited_.emplace_back("variable", operand, happened_).watchVariable(interp_);
        case Option::Readable:
            hasChannels_ = true;
            return awaited_.emplace_back("readable", operand, happened_)
                .watchChannel(interp_, Direction::Read);
        case Option::Writable:
            hasChannels_ = true;
            return awaited_.emplace_back("writable", operand, happened_)
                .watchChannel(interp_, Direction::Write);
        case Option::End: break;
    }
    return {};
}

Status Wait::checkOptions() const {
    if (!kinds_.files && !kinds_.idleCalls && !kinds_.timers && !hasWindowEvents_) {
        return eventError("can't wait: would block forever", "NO_SOURCES");
    }
    if (timeout_ > 0 && !kinds_.timers)
        return eventError("timer events disabled with timeout specified", "NO_TIME");
    if (hasChannels_ && !kinds_.files) {
        return eventError("file events disabled with channel(s) specified", "NO_FILE_EVENT");
    }
    return {};
}

bool Wait::isOver() const {
    const auto hasHappened = [](const Awaited& each) { return each.hasHappened(); };
    if (needsAll_ && !awaited_.empty()) return std::all_of(awaited_.begin(), awaited_.end(), hasHappened);
    return std::any_of(awaited_.begin(), awaited_.end(), hasHappened);
}

Outcome Wait::run() {
    EventLoop& loop = EventLoop::instance();
    if (timeout_ > 0) deadline_ = EventLoop::timeAfter(timeout_);
    if (timeout_ == 0 && awaited_.empty()) {
        while (loop.runOnce(kinds_, {}) && !interp_.isDeleted) TRY(interp_.checkInterruption());
        return {};
    }
    while (!isOver() && !interp_.isDeleted && EventLoop::Clock::now() < deadline_) {
        const auto until = EventLoop::nextLook(interp_, deadline_);
        if (!loop.runOnce(kinds_, until) && until == EventLoop::Clock::time_point::max()) {
            return eventError("can't wait for variable(s)/channel(s): would wait forever", "NO_SOURCES");
        }
        if (!interp_.isDeleted) TRY(checkBetweenEvents(interp_));
    }
    return result();
}

Outcome Wait::result() {
    if (timeout_ == 0) return isExtended_ ? makeList(happened_.items()) : Value();
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline_ - EventLoop::Clock::now());
    const int64_t timeLeft = isOver() ? std::max<int64_t>(left.count(), 0) : -1;
    if (!isExtended_) return timeLeft;
    happened_.push("timeleft");
    happened_.push(timeLeft);
    return makeList(happened_.items());
}

Outcome vwaitCommand(Interp& interp, Args args) {
    Wait wait(interp);
    TRY(wait.readArguments(args.subspan(1)));
    return wait.run();
}

Outcome updateCommand(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"idletasks"};
    if (args.size() == 2) TRY(toKeyword(args[1], kOptions));
    const EventKinds kinds{.files = args.size() == 1, .timers = args.size() == 1};
    while (EventLoop::instance().runOnce(kinds, {}) && !interp.isDeleted) TRY(interp.checkInterruption());
    return {};
}

constexpr Builtin kWaitCommands[] = {
    {"update", 0, 1, "?idletasks?", updateCommand},
    {"vwait", 0, kAnyCount, "", vwaitCommand},
};

}  // namespace

void defineWaitCommands(Interp& interp) {
    defineCommands(interp, kWaitCommands);
}

}  // namespace feather::shell
