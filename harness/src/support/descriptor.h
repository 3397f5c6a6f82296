#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace tclconform {

// An open file, which child processes do not inherit. Failures throw an Error that names it.
class Descriptor {
public:
    // `flags` are those of open(2). Errors name `shownAs`, if it is given.
    Descriptor(const std::filesystem::path& path, int flags, const std::filesystem::path& shownAs = {});
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    int number() const { return number_; }
    std::size_t size() const;
    void write(std::string_view bytes) const;

    // Appends to `buffer` what the file has of the `count` bytes at `offset`, and says how many those were.
    std::size_t readInto(std::string& buffer, std::size_t offset, std::size_t count) const;

private:
    [[noreturn]] void fail(std::string_view action) const;

    std::string name_;
    int number_;
};

}  // namespace tclconform
