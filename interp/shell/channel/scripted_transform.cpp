// Scripts that filter a channel's bytes: chan push and chan pop.
#include "shell/channel/channel_table.h"
#include "shell/channel/script_handler.h"
#include "shell/channel/transform.h"
#include "shell/commands.h"
#include "value/bytes.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

class ScriptedTransform final : public Transform {
public:
    explicit ScriptedTransform(ScriptHandler handler) : handler_(std::move(handler)) {}

    Result<size_t> read(std::string& bytes, size_t count) override {
        if (std::exchange(owesEnd_, false)) return 0;
        std::string filtered;
        while (filtered.empty() && !isFinished_) {
            const int64_t limit = handler_.has("limit?") ? TRY(toInt(TRY(handler_.call("limit?")))) : -1;
            if (limit == 0) break;
            std::string raw;
            const size_t got = TRY(readBase(raw, limit > 0 ? std::min<size_t>(count, limit) : count));
            if (got == kWouldBlock) return got;
            if (got == 0) {
                TRY(drain(filtered));
                owesEnd_ = !filtered.empty();
                break;
            }
            isDrained_ = false;
            TRY(handler_.callForBytes("read", {makeBytes(std::move(raw))}, filtered));
        }
        if (isFinished_) return 0;
        bytes += filtered;
        return filtered.size();
    }

    // What the handler holds back belongs to the old position, and is dropped.
    Result<int64_t> seek(int64_t offset, int origin) override {
        if (offset != 0 || origin != SEEK_CUR) {
            clear();
            std::string dropped;
            if (access_.writes && !isFinished_) TRY(finishOutput(dropped));
            unread_.clear();
        }
        if (isFinished_) return posixError(EBADF);
        return base_->seek(offset, origin);
    }

    bool isScripted() const override { return true; }
    bool isReady(Direction direction) const override {
        return (direction == Direction::Read && owesEnd_) || Transform::isReady(direction);
    }

private:
    void clear() {
        if (handler_.has("clear")) static_cast<void>(handler_.call("clear"));
        owesEnd_ = isDrained_ = false;
    }

    Status drain(std::string& filtered) {
        if (std::exchange(isDrained_, true) || !handler_.has("drain")) return {};
        return handler_.callForBytes("drain", {}, filtered);
    }

    Status filterOutput(std::string_view bytes, std::string& filtered) override {
        const Value data = makeBytes(std::string(bytes));
        if (handler_.has("clear")) clear();
        return handler_.callForBytes("write", {data}, filtered);
    }

    Status finishOutput(std::string& filtered) override {
        return handler_.has("flush") ? handler_.callForBytes("flush", {}, filtered) : Status();
    }

    Status finishInput() override {
        std::string dropped;
        return drain(dropped);
    }

    Status dispose() override {
        TRY(handler_.call("finalize"));
        return {};
    }

    ScriptHandler handler_;
    bool isDrained_ = false;
    bool owesEnd_ = false;  // the base has ended, but the last read gave what was drained
};

Outcome pushTransformCommand(Interp& interp, Args args) {
    static constexpr std::string_view kMethods[] = {"clear",      "drain",  "finalize", "flush",
                                                    "initialize", "limit?", "read",     "write"};
    static constexpr std::string_view kRequired[] = {"finalize", "initialize"};
    static constinit int64_t nextNumber = 0;
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    const List prefix = TRY(toList(args[2]));
    ScriptHandler handler(interp, prefix, cat("rt", nextNumber++));
    TRY(handler.initialize(channel->access(), kMethods, kRequired));
    const Access access{channel->access().reads && handler.has("read"),
                        channel->access().writes && handler.has("write")};
    if (!access.reads && !access.writes) return handler.refusal("makes the channel inaccessible");
    if (handler.has("drain") && !handler.has("read"))
        return handler.refusal(R"(supports "drain" but not "read")");
    if (handler.has("flush") && !handler.has("write"))
        return handler.refusal(R"(supports "flush" but not "write")");
    TRY(Transform::push(*channel, makeRef<ScriptedTransform>(std::move(handler))));
    channel->setAccess(access);
    return channel->name;
}

Outcome popTransformCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    if (auto* transform = dynamic_cast<Transform*>(&channel->device())) {
        TRY(transform->pop(*channel));
    } else {
        ChannelTable& table = ChannelTable::of(interp);
        TRY(table.remove(*TRY(table.find(args[1]))));
    }
    return {};
}

constexpr Builtin kTransformSubcommands[] = {
    {"pop", 1, 1, "channel", popTransformCommand},
    {"push", 2, 2, "channel cmdprefix", pushTransformCommand},
};

}  // namespace

void defineTransformCommands(Interp& interp) {
    defineEnsemble(interp, "chan", kTransformSubcommands);
}

}  // namespace feather::shell
