// Which files of a private copy are opened, by whatever process.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace tclconform {

class ReadWatch {
public:
    // Watches the copies of `folders` below `prefix`. Throws Error.
    ReadWatch(const std::vector<std::filesystem::path>& folders, std::string prefix);
    ReadWatch(const ReadWatch&) = delete;
    ReadWatch& operator=(const ReadWatch&) = delete;
    ~ReadWatch();

    // By their real paths. If the kernel has lost count, that is every file.
    std::set<std::string> filesOpened() const;

private:
    void watch(const std::filesystem::path& folder);

    int events_;
    std::string prefix_;
    std::map<int, std::filesystem::path> folders_;
};

}  // namespace tclconform
