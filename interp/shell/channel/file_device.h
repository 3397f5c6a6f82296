#pragma once

#include "shell/channel/device.h"

namespace feather::shell {

// A file, a terminal, or one end of a pipe.
class FileDevice : public Device {
public:
    explicit FileDevice(Descriptor file) : file_(std::move(file)) {}

    Result<size_t> read(std::string& bytes, size_t count) override;
    Result<size_t> write(std::string_view bytes) override;
    Status close() override;
    Result<int64_t> seek(int64_t offset, int origin) override;
    Status truncate(int64_t length) override;
    Status setBlocking(bool isBlocking) override;
    int descriptor(Direction /*direction*/) const override { return file_.number(); }
    size_t expectedInput() const override;
    Outcome option(const Value& name) override;
    Outcome setOption(const Value& name, const Value& value) override;
    std::string_view optionNames(bool isForSetting) const override;

protected:
    Descriptor file_;
    bool isBlocking_ = true;
};

}  // namespace feather::shell
