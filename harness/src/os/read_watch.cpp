#include "os/read_watch.h"

#include <fmt/core.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "support/error.h"

namespace tclconform {

namespace fs = std::filesystem;

ReadWatch::ReadWatch(const std::vector<fs::path>& folders, std::string prefix)
    : events_(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)), prefix_(std::move(prefix)) {
    try {
        for (const fs::path& folder : folders) watch(folder);
    } catch (...) {
        ::close(events_);
        throw;
    }
}

ReadWatch::~ReadWatch() {
    ::close(events_);
}

void ReadWatch::watch(const fs::path& folder) {
    const fs::path copy = prefix_ + folder.string();
    const int number = ::inotify_add_watch(events_, copy.c_str(), IN_OPEN);
    if (number < 0)
        throw Error(
            fmt::format("{}: cannot see what is read here: {}", folder.string(), std::strerror(errno)));
    folders_[number] = folder;
    for (const fs::directory_entry& entry : fs::directory_iterator(copy)) {
        if (fs::is_directory(entry.symlink_status()) && entry.path().filename() != ".git")
            watch(folder / entry.path().filename());
    }
}

std::set<std::string> ReadWatch::filesOpened() const {
    std::set<std::string> opened;
    bool lostCount = false;
    alignas(inotify_event) std::array<char, 1 << 16> buffer;
    for (ssize_t size = 0; (size = ::read(events_, buffer.data(), buffer.size())) > 0;) {
        for (const char* at = buffer.data(); at < buffer.data() + size;) {
            const auto* event = reinterpret_cast<const inotify_event*>(at);
            at += sizeof(inotify_event) + event->len;
            lostCount = lostCount || (event->mask & IN_Q_OVERFLOW) != 0;
            if (event->mask == IN_OPEN && event->len > 0) opened.insert(folders_.at(event->wd) / event->name);
        }
    }
    if (!lostCount) return opened;
    for (const auto& [number, folder] : folders_) {
        for (const fs::directory_entry& entry : fs::directory_iterator(folder)) opened.insert(entry.path());
    }
    return opened;
}

}  // namespace tclconform
