// A device that filters the bytes of the one below it. `chan push` and `zlib push` put one on a channel,
// and `chan pop` takes it off.
#pragma once

#include "shell/channel/channel.h"

namespace feather::shell {

class Transform : public Device {
public:
    static Status push(Channel& channel, const Ref<Transform>& transform);
    // `channel` must have this transform on top.
    Status pop(Channel& channel);

    Device& base() const { return *base_; }

    Result<size_t> write(std::string_view bytes) final;
    Status close() final;
    Status closeHalf(Direction direction) final;
    Status setBlocking(bool isBlocking) final { return base_->setBlocking(isBlocking); }
    bool prefersCrLf() const final { return base_->prefersCrLf(); }
    int descriptor(Direction direction) const final { return base_->descriptor(direction); }
    bool isReady(Direction direction) const override;
    bool confirmReady(Direction direction) final { return base_->confirmReady(direction); }
    void setWatched(Direction direction, bool isWatched) final { base_->setWatched(direction, isWatched); }
    Outcome options() override { return base_->options(); }
    Outcome option(const Value& name) override { return base_->option(name); }
    Outcome setOption(const Value& name, const Value& value) override {
        return base_->setOption(name, value);
    }
    std::string_view optionNames(bool isForSetting) const override {
        return base_->optionNames(isForSetting);
    }

protected:
    // Appends what is to go to the device below.
    virtual Status filterOutput(std::string_view bytes, std::string& filtered) = 0;
    // The same for all that it has held back, when no more will be written.
    virtual Status finishOutput(std::string& filtered) = 0;
    virtual Status finishInput() { return {}; }
    virtual Status dispose() { return {}; }

    Result<size_t> readBase(std::string& bytes, size_t count);
    // Blocks only if the channel does.
    Status writeBase(std::string_view bytes);
    // The same, but it is all written before this returns.
    Status writeBaseFully(std::string_view bytes);

    Ref<Device> base_;
    Access access_;
    std::string unread_;  // from the device below
    bool isFinished_ = false;

private:
    Status finish();
    Result<bool> writeBacklog();

    std::string backlog_;
    ScopedWatch backlogWatch_;
};

// The device under all of a channel's transforms.
Device& lowestDevice(const Channel& channel);

}  // namespace feather::shell
