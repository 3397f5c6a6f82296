#pragma once

#include "shell/channel/device.h"

namespace feather::shell {

// A file, a terminal, or one end of a pipe.
class FileDevice final : public Device {
public:
    explicit FileDevice(Descriptor file) : file_(std::move(file)) {}

    Result<size_t> read(std::string& bytes, size_t count) override;
    Result<size_t> write(std::string_view bytes) override;
    Status close() override;
    Result<int64_t> seek(int64_t offset, int origin) override;
    Status truncate(int64_t length) override;
    Status setBlocking(bool isBlocking) override;
    int descriptor(Direction /*direction*/) const override { return file_.number(); }
    Outcome option(const Value& name) override;
    std::string_view hiddenOption() const override { return "-stat"; }

private:
    Descriptor file_;
};

}  // namespace feather::shell
