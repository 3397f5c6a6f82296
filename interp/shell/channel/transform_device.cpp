// Scripts that filter a channel's bytes: chan push and chan pop.
#include "shell/channel/channel_table.h"
#include "shell/channel/script_handler.h"
#include "shell/commands.h"
#include "value/bytes.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

class TransformDevice final : public Device {
public:
    TransformDevice(ScriptHandler handler, Ref<Device> base, Access access)
        : handler_(std::move(handler)), base_(std::move(base)), access_(access) {}

    // Input that had been read from the base before the transform was added.
    void setReadAhead(std::string bytes) { readAhead_ = std::move(bytes); }

    // Ends the transform, and gives the device below it.
    Result<Ref<Device>> finish() {
        Status flushed = flushHandler();
        TRY(handler_.call("finalize"));
        TRY(std::move(flushed));
        return base_;
    }

    Result<size_t> read(std::string& bytes, size_t count) override {
        checkStack();
        if (std::exchange(owesEnd_, false)) return 0;
        const size_t oldSize = bytes.size();
        while (bytes.size() == oldSize) {
            std::string raw = std::exchange(readAhead_, {});
            const size_t got = raw.empty() ? TRY(base_->read(raw, count)) : raw.size();
            if (got == kWouldBlock) return got;
            if (got == 0) {
                if (!std::exchange(isDrained_, true) && handler_.has("drain"))
                    TRY(handler_.callForBytes("drain", {}, bytes));
                owesEnd_ = bytes.size() != oldSize;
                break;
            }
            isDrained_ = false;
            TRY(filter("read", std::move(raw), bytes));
        }
        return bytes.size() - oldSize;
    }

    Result<size_t> write(std::string_view bytes) override {
        if (!TRY(writeBacklog())) return kWouldBlock;
        TRY(filter("write", std::string(bytes), backlog_));
        TRY(writeBacklog());
        return bytes.size();
    }

    Status close() override {
        Result<Ref<Device>> finished = finish();
        TRY(base_->close());
        TRY(std::move(finished));
        return {};
    }

    Result<int64_t> seek(int64_t offset, int origin) override {
        if (offset != 0 || origin != SEEK_CUR) {
            if (handler_.has("clear")) TRY(handler_.call("clear"));
            TRY(flushHandler());
            readAhead_.clear();
            owesEnd_ = false;
        }
        return base_->seek(offset, origin);
    }

    Status setBlocking(bool isBlocking) override { return base_->setBlocking(isBlocking); }
    int descriptor(Direction direction) const override { return base_->descriptor(direction); }
    bool isReady(Direction direction) const override {
        return (direction == Direction::Read && (owesEnd_ || !readAhead_.empty())) ||
               base_->isReady(direction);
    }

private:
    Status filter(std::string_view method, std::string bytes, std::string& filtered) const {
        if (handler_.has(method))
            return handler_.callForBytes(method, {makeBytes(std::move(bytes))}, filtered);
        filtered += bytes;
        return {};
    }

    // Says whether the base has taken it all.
    Result<bool> writeBacklog() {
        checkStack();
        while (!backlog_.empty()) {
            const size_t count = TRY(base_->write(backlog_));
            if (count == kWouldBlock) return false;
            backlog_.erase(0, count);
        }
        return true;
    }

    Status flushHandler() {
        if (access_.writes && handler_.has("flush")) TRY(handler_.callForBytes("flush", {}, backlog_));
        if (TRY(writeBacklog())) return {};
        TRY(base_->setBlocking(true));
        TRY(writeBacklog());
        return base_->setBlocking(false);
    }

    ScriptHandler handler_;
    Ref<Device> base_;
    Access access_;
    std::string readAhead_;
    std::string backlog_;
    bool isDrained_ = false;
    bool owesEnd_ = false;  // the base has ended, but the last read gave what was drained
};

Outcome pushTransformCommand(Interp& interp, Args args) {
    static constexpr std::string_view kMethods[] = {"clear",      "drain",  "finalize", "flush",
                                                    "initialize", "limit?", "read",     "write"};
    static constexpr std::string_view kRequired[] = {"finalize", "initialize"};
    static constinit int64_t nextNumber = 0;
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    ScriptHandler handler(interp, TRY(toList(args[2])), cat("rt", nextNumber++));
    TRY(handler.initialize(channel->access(), kMethods, kRequired));
    TRY(channel->flush());
    const auto transform =
        makeRef<TransformDevice>(std::move(handler), &channel->device(), channel->access());
    transform->setReadAhead(channel->replaceDevice(transform));
    return channel->name;
}

Outcome popTransformCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    TRY(channel->flush());
    if (const Ref<TransformDevice> transform = dynamic_cast<TransformDevice*>(&channel->device())) {
        channel->replaceDevice(TRY(transform->finish()));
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
