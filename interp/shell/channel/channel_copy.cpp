#include "shell/channel/channel_copy.h"

#include "shell/channel/channel_table.h"
#include "shell/commands.h"
#include "shell/event/background.h"
#include "value/bytes.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::shell {

class ChannelCopy final : public RefCounted {
public:
    ChannelCopy(Ref<Channel> input, Ref<Channel> output, size_t limit)
        : input_(std::move(input)), output_(std::move(output)), limit_(limit) {}
    ~ChannelCopy() override {
        if (input_->reader == this) input_->reader = nullptr;
        if (output_->writer == this) output_->writer = nullptr;
    }

    Outcome runToEnd() {
        Status status = begin(true);
        while (status.ok() && !isDone()) status = step();
        end();
        TRY(std::move(status));
        return total_;
    }

    // The event loop keeps it alive from here on.
    Status start(Interp& interp, Value callback) {
        interp_ = &interp;
        callback_ = std::move(callback);
        Status status = begin(false);
        if (status.ok()) awaitTurn();
        if (!status.ok()) end();
        return status;
    }

    // Gives the channels back, in the modes that they had.
    void end() {
        const Ref<ChannelCopy> held(this);
        if (std::exchange(hasEnded_, true)) return;
        input_->reader = output_->writer = nullptr;
        watch_ = {};
        if (turn_) EventLoop::instance().cancel(*turn_);
        static_cast<void>(setMode(*input_, wasInputBlocking_));
        static_cast<void>(setMode(*output_, wasOutputBlocking_));
    }

private:
    // A channel that another copy uses the other way keeps its mode.
    static Status setMode(Channel& channel, bool isBlocking) {
        const bool isFree = !channel.isClosed() && !channel.isCopying();
        return isFree && channel.isBlocking() != isBlocking ? channel.setBlocking(isBlocking) : Status();
    }

    Status begin(bool isBlocking) {
        wasInputBlocking_ = input_->isBlocking();
        wasOutputBlocking_ = output_->isBlocking();
        TRY(setMode(*input_, isBlocking));
        TRY(setMode(*output_, isBlocking));
        input_->reader = output_->writer = this;
        return {};
    }

    bool isDone() const { return hasEnded_ || total_ == limit_ || isExhausted_; }

    Status step() {
        constexpr size_t kChunk = 65536;
        pollLimits();
        const Value text = TRY(
            explained(input_->readSome(std::min(limit_ - total_, kChunk)), "error reading", input_->name));
        isExhausted_ = input_->isAtEnd();
        if (hasEnded_) return {};
        Status written = output_->write(text);
        Status flushed = output_->flush();
        TRY(explained(std::move(written.ok() ? flushed : written), "error writing", output_->name));
        const auto* bytes = text.rep<BytesRep>();
        total_ += bytes != nullptr ? bytes->bytes.size() : characterCount(text);
        return {};
    }

    // Output that is still on its way holds the copy back, so that no buffer grows without bound.
    void awaitTurn() {
        const Action proceed = [self = Ref<ChannelCopy>(this)] { Ref<ChannelCopy>(self)->takeTurn(); };
        if (output_->isFlushing()) {
            watch_ = output_->watch(Direction::Write, proceed);
        } else if (limit_ == 0 || (total_ != 0 && !input_->isBlocked())) {
            watch_ = {};
            turn_ = EventLoop::instance().callAt(EventLoop::Clock::now(), proceed);
        } else {
            watch_ = input_->watch(Direction::Read, proceed);
        }
    }

    void takeTurn() {
        if (isInTurn_ || hasEnded_) return;
        if (output_->isFlushing()) return awaitTurn();
        isInTurn_ = true;
        const Outcome outcome = Interp::guarded([&]() -> Outcome {
            TRY(isDone() ? explained(output_->flush(), "error writing", output_->name) : step());
            return {};
        });
        isInTurn_ = false;
        if (hasEnded_) return;
        if (outcome.ok() && (!isDone() || output_->isFlushing())) return awaitTurn();
        end();
        ListBuilder arguments;
        arguments.push(total_);
        if (!outcome.ok()) arguments.push(outcome.abrupt().value);
        evaluateInBackground(*interp_, cat(callback_, ' ', arguments.finish()));
    }

    Ref<Channel> input_;
    Ref<Channel> output_;
    size_t limit_;
    size_t total_ = 0;
    Ref<Interp> interp_;
    Value callback_;
    ScopedWatch watch_;
    std::optional<EventLoop::Ticket> turn_;
    bool wasInputBlocking_ = true;
    bool wasOutputBlocking_ = true;
    bool isExhausted_ = false;
    bool isInTurn_ = false;
    bool hasEnded_ = false;
};

namespace {

constexpr std::string_view kCopyUsage = "input output ?-size size? ?-command callback?";

Outcome copyChannelCommand(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-size", "-command"};
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 1, kCopyUsage);
    const Ref<Channel> input = TRY(findChannel(interp, args[1], Direction::Read));
    const Ref<Channel> output = TRY(findChannel(interp, args[2], Direction::Write));
    int64_t size = -1;
    const Value* callback = nullptr;
    for (size_t i = 3; i < args.size(); i += 2) {
        if (TRY(toKeyword(args[i], kOptions)) == 1) {
            callback = &args[i + 1];
        } else {
            size = TRY(toInt(args[i + 1]));
        }
    }
    if (input->reader != nullptr || output->writer != nullptr)
        return error(cat("channel \"", args[input->reader != nullptr ? 1 : 2], "\" is busy"));
    const auto copy = makeRef<ChannelCopy>(input, output, size < 0 ? Channel::kAll : size);
    if (callback == nullptr) return copy->runToEnd();
    TRY(copy->start(interp, *callback));
    return {};
}

constexpr Builtin kCopyCommand[] = {{"fcopy", 2, 6, kCopyUsage, copyChannelCommand}};
constexpr Builtin kCopySubcommand[] = {{"copy", 2, 6, kCopyUsage, copyChannelCommand}};

}  // namespace

void abandonCopy(ChannelCopy& copy) {
    copy.end();
}

void defineCopyCommands(Interp& interp) {
    defineCommands(interp, kCopyCommand);
    defineEnsemble(interp, "chan", kCopySubcommand);
}

}  // namespace feather::shell
