#include "shell/process/pipeline_device.h"
#include "shell/file/path.h"

#include "shell/channel/channel_table.h"
#include "shell/channel/file_device.h"
#include "shell/channel/transform.h"
#include "shell/process/pipeline.h"
#include "shell/process/process_table.h"

namespace feather::shell {
namespace {

class PipelineDevice final : public Device {
public:
    explicit PipelineDevice(Pipeline pipeline)
        : pipeline_(std::move(pipeline)),
          reader_(std::move(pipeline_.output)),
          writer_(std::move(pipeline_.input)) {}

    Result<size_t> read(std::string& bytes, size_t count) override { return reader_.read(bytes, count); }
    Result<size_t> write(std::string_view bytes) override { return writer_.write(bytes); }
    Status closeHalf(Direction direction) override { return end(direction).close(); }
    int descriptor(Direction direction) const override {
        return (direction == Direction::Read ? reader_ : writer_).descriptor(direction);
    }

    Status close() override {
        noteFileSystemChange();
        for (const Direction direction : {Direction::Read, Direction::Write}) {
            if (descriptor(direction) >= 0) TRY(closeHalf(direction));
        }
        Status status = isBlocking_ ? pipeline_.finish({}) : Status();
        purgeDetachedProcesses();
        if (!status.ok()) dropFinalNewline(status.abrupt().value);
        return status;
    }

    Status setBlocking(bool isBlocking) override {
        for (const Direction direction : {Direction::Read, Direction::Write}) {
            if (descriptor(direction) >= 0) TRY(end(direction).setBlocking(isBlocking));
        }
        isBlocking_ = isBlocking;
        return {};
    }

    Value processIds() const { return pipeline_.processIds(); }

private:
    FileDevice& end(Direction direction) { return direction == Direction::Read ? reader_ : writer_; }

    Pipeline pipeline_;
    FileDevice reader_;
    FileDevice writer_;
    bool isBlocking_ = true;
};

Failure badRedirection(const char* message) {
    return error(message, {"TCL", "OPERATION", "EXEC", "BADREDIRECT"});
}

}  // namespace

Result<Ref<Channel>> openPipelineChannel(Interp& interp, const Value& command, Access access) {
    const List words = TRY(toList(command));
    Pipeline pipeline = TRY(Pipeline::start(interp, words, {access.writes, access.reads, true}));
    if (access.reads && !pipeline.output.isOpen()) {
        return badRedirection("can't read output from command: standard output was redirected");
    }
    if (access.writes && !pipeline.input.isOpen()) {
        return badRedirection("can't write input to command: standard input was redirected");
    }
    return addChannel(interp, makeRef<PipelineDevice>(std::move(pipeline)), access);
}

Value processIdsOf(const Channel& channel) {
    const auto* device = dynamic_cast<const PipelineDevice*>(&lowestDevice(channel));
    return device != nullptr ? device->processIds() : Value();
}

}  // namespace feather::shell
