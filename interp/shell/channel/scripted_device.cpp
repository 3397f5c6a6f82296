// Channels whose device is a script: chan create and chan postevent.
#include "shell/channel/channel_table.h"
#include "shell/channel/script_handler.h"
#include "shell/channel/transform.h"
#include "shell/commands.h"
#include "value/bytes.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

class ScriptedDevice final : public Device {
public:
    explicit ScriptedDevice(ScriptHandler handler) : handler_(std::move(handler)) {}

    Result<size_t> read(std::string& bytes, size_t count) override {
        std::string delivered;
        Status status = handler_.callForBytes("read", {count}, delivered);
        if (!status.ok()) return blockedOr(status.takeFailure());
        if (delivered.size() > count) return error("read delivered more than requested");
        bytes += delivered;
        return delivered.size();
    }

    Result<size_t> write(std::string_view bytes) override {
        Outcome answer = handler_.call("write", {makeBytes(std::string(bytes))});
        if (!answer.ok()) return blockedOr(answer.takeFailure());
        const int64_t count = TRY(toInt(*answer));
        if (count <= 0) return error("write wrote nothing");
        if (static_cast<size_t>(count) > bytes.size()) return error("write wrote more than requested");
        return count;
    }

    Status close() override { return callIfKnown("finalize", {}); }

    Result<int64_t> seek(int64_t offset, int origin) override {
        if (!handler_.has("seek")) return Device::seek(offset, origin);
        const char* originName = origin == SEEK_SET ? "start" : origin == SEEK_CUR ? "current" : "end";
        const int64_t position = TRY(toInt(TRY(handler_.call("seek", {offset, originName}))));
        if (position < 0) return error("Tried to seek before origin");
        return position;
    }

    Status truncate(int64_t length) override {
        return handler_.has("truncate") ? callIfKnown("truncate", {length}) : Device::truncate(length);
    }

    Status setBlocking(bool isBlocking) override { return callIfKnown("blocking", {isBlocking}); }

    bool isScripted() const override { return true; }
    void setWatched(Direction direction, bool isWatched) override {
        if (watched_.allows(direction) == isWatched) return;
        watched_.set(direction, isWatched);
        static_cast<void>(handler_.call("watch", {describeAccess(watched_)}));
    }
    bool isHandledIn(const Interp& interp) const { return handler_.runsIn(interp); }
    bool isWatched(Direction direction) const { return watched_.allows(direction); }

    Outcome options() override {
        if (!handler_.has("cgetall")) return {};
        const Value all = TRY(handler_.call("cgetall"));
        const size_t count = TRY(toList(all)).size();
        if (count % 2 == 0) return all;
        return error(cat("Expected list with even number of elements, got ", count,
                         count == 1 ? " element" : " elements", " instead"));
    }
    Outcome option(const Value& name) override {
        return handler_.has("cget") ? handler_.call("cget", {name}) : Device::option(name);
    }
    Outcome setOption(const Value& name, const Value& value) override {
        return handler_.has("configure") ? handler_.call("configure", {name, value})
                                         : Device::setOption(name, value);
    }

private:
    static Result<size_t> blockedOr(Failure failure) {
        // A handler names an error of the system by its negated number, or says EAGAIN.
        const int64_t number = numberKind(failure->value) == NumberKind::Int ? knownInt(failure->value) : 0;
        if (failure->value.is("EAGAIN") || number == -EAGAIN) return kWouldBlock;
        if (number < 0 && number > INT_MIN) return posixError(static_cast<int>(-number));
        return failure;
    }

    Status callIfKnown(std::string_view method, std::initializer_list<Value> arguments) const {
        if (handler_.has(method)) TRY(handler_.call(method, arguments));
        return {};
    }

    ScriptHandler handler_;
    Access watched_;
};

Result<Access> toAccess(const Value& list, std::string_view noun) {
    static constexpr std::string_view kDirections[] = {"read", "write"};
    Access access;
    const List names = TRY(toList(list));
    for (const Value& name : names) access.set(TRY(toEnum<Direction>(name, kDirections, noun)), true);
    return access;
}

Outcome createChannelCommand(Interp& interp, Args args) {
    static constexpr std::string_view kMethods[] = {"blocking", "cget",       "cgetall", "configure",
                                                    "finalize", "initialize", "read",    "seek",
                                                    "truncate", "watch",      "write"};
    static constexpr std::string_view kRequired[] = {"finalize", "initialize", "watch"};
    static constinit int64_t nextNumber = 0;
    const Access access = TRY(toAccess(args[1], "mode"));
    const Value name = cat("rc", nextNumber++);
    ScriptHandler handler(interp, TRY(toList(args[2])), name);
    TRY(handler.initialize(access, kMethods, kRequired));
    if (access.reads && !handler.has("read")) return handler.refusal("lacks a \"read\" method");
    if (access.writes && !handler.has("write")) return handler.refusal("lacks a \"write\" method");
    if (handler.has("cget") != handler.has("cgetall")) {
        return handler.refusal(handler.has("cget") ? R"(supports "cget" but not "cgetall")"
                                                   : R"(supports "cgetall" but not "cget")");
    }
    return addChannel(interp, makeRef<ScriptedDevice>(std::move(handler)), access, name)->name;
}

Outcome postEventCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = Channel::named(args[1].str());
    const Ref<ScriptedDevice> device =
        channel ? dynamic_cast<ScriptedDevice*>(&lowestDevice(*channel)) : nullptr;
    if (!device || !device->isHandledIn(interp)) {
        return error(cat("can not find reflected channel named \"", args[1], '"'),
                     {"TCL", "LOOKUP", "CHANNEL", args[1]});
    }
    const Access events = TRY(toAccess(args[2], "event"));
    if (!events.reads && !events.writes) return error("bad event list: is empty");
    for (const Direction direction : {Direction::Read, Direction::Write}) {
        if (!events.allows(direction)) continue;
        if (!device->isWatched(direction)) {
            return error(cat("tried to post events channel \"", args[1], "\" is not interested in"));
        }
    }
    for (const Direction direction : {Direction::Read, Direction::Write}) {
        if (events.allows(direction)) channel->notify(direction);
    }
    return {};
}

constexpr Builtin kScriptedChannelSubcommands[] = {
    {"create", 2, 2, "mode cmdprefix", createChannelCommand},
    {"postevent", 2, 2, "channel eventspec", postEventCommand},
};

}  // namespace

void defineScriptedChannelCommands(Interp& interp) {
    defineEnsemble(interp, "chan", kScriptedChannelSubcommands);
}

}  // namespace feather::shell
