// A child process, in a process group of its own. This is the only user of Boost.Process.
#pragma once

#include <sys/types.h>

#include <array>
#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

#include "os/environment.h"

namespace tclconform {

struct CommandLine {
    std::vector<std::string> words;  // the first is the program's absolute path
    Environment environment;         // added to this process's
};

class PrivateTree;

class Child {
public:
    // `streams` become its descriptors 0 to 3; with -1 for the last it has only three. With a `tree` it
    // runs in that view, and `folder` is a path inside it. Throws Error.
    Child(const CommandLine& command, const std::filesystem::path& folder, const std::array<int, 4>& streams,
          PrivateTree* tree = nullptr);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    bool exitsWithin(std::chrono::milliseconds time) const;

    // Kills whatever is left of the group, and gives the child's status as wait(2) does.
    int stop();

    // Of the child and its descendants.
    std::size_t residentBytes() const;

private:
    pid_t id_ = 0;
    int exitNotice_ = -1;
};

}  // namespace tclconform
