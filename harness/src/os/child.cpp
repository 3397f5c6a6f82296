#include "os/child.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <fstream>
#include <utility>

// Boost takes vfork to be absent wherever POSIX 2008 is present.
#define BOOST_POSIX_HAS_VFORK 1

// Boost 1.86 moved this interface to v1/, and 1.88 made another the default.
#if __has_include(<boost/process/v1/child.hpp>)
#include <boost/process/v1/args.hpp>
#include <boost/process/v1/child.hpp>
#include <boost/process/v1/env.hpp>
#include <boost/process/v1/exe.hpp>
#include <boost/process/v1/extend.hpp>
#include <boost/process/v1/posix.hpp>
namespace process = boost::process::v1;
#else
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/env.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/posix.hpp>
namespace process = boost::process;
#endif

#include "os/private_tree.h"
#include "support/error.h"

namespace tclconform {
namespace {

constexpr int kFirstPrivateDescriptor = 3;

// Runs between vfork and exec, where only system calls are safe.
bool prepareChild(const char* folder, const std::array<int, 4>& streams, const PrivateTree* tree) {
    if (::setpgid(0, 0) != 0 || (tree != nullptr && !tree->enter()) || ::chdir(folder) != 0) return false;
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    const rlimit noCoreFiles{0, 0};
    ::setrlimit(RLIMIT_CORE, &noCoreFiles);
    ::close_range(kFirstPrivateDescriptor, ~0U, CLOSE_RANGE_CLOEXEC);
    for (int target = 0; target < static_cast<int>(streams.size()); ++target) {
        if (streams[target] < 0) continue;
        if (::dup2(streams[target], target) < 0 || ::fcntl(target, F_SETFD, 0) != 0) return false;
    }
    return true;
}

std::size_t residentPagesOfTree(pid_t id) {
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream(fmt::format("/proc/{}/statm", id)) >> mapped >> resident;
    std::ifstream children(fmt::format("/proc/{0}/task/{0}/children", id));
    for (pid_t child = 0; children >> child;) resident += residentPagesOfTree(child);
    return resident;
}

}  // namespace

Child::Child(const CommandLine& command, const std::filesystem::path& folder,
             const std::array<int, 4>& streams, PrivateTree* tree) {
    if (tree != nullptr) tree->prepare();
    process::environment environment = boost::this_process::environment();
    environment["PWD"] = folder.string();
    for (const auto& [name, value] : command.environment) environment[name] = value;
    std::vector<char*> words;
    words.reserve(command.words.size() + 1);
    for (const std::string& word : command.words) words.push_back(const_cast<char*>(word.c_str()));
    words.push_back(nullptr);

    int refusal = 0;  // the child shares this memory until it starts the program
    const auto inChild = [&](auto& executor) {
        executor.cmd_line = words.data();  // Boost would strip the quotes from a word that has them
        if (prepareChild(folder.c_str(), streams, tree)) return;
        refusal = errno;
        ::_exit(126);
    };
    // After a plain fork, each page that the harness writes to would fault again.
    std::error_code failure;
    process::child child(process::exe = command.words.front(), environment,
                         process::extend::on_exec_setup = inChild, process::posix::use_vfork, failure);
    if (failure) throw Error(fmt::format("{}: cannot start: {}", command.words.front(), failure.message()));
    id_ = child.id();
    child.detach();
    if (refusal != 0) {
        stop();
        throw Error(fmt::format("{}: cannot start {} there: {}", folder.string(), command.words.front(),
                                std::strerror(refusal)));
    }
    exitNotice_ = static_cast<int>(::syscall(SYS_pidfd_open, id_, 0));
}

Child::~Child() {
    if (id_ != 0) stop();
    if (exitNotice_ >= 0) ::close(exitNotice_);
}

bool Child::exitsWithin(std::chrono::milliseconds time) const {
    pollfd notice{exitNotice_, POLLIN, 0};
    ::poll(&notice, 1, exitNotice_ >= 0 ? static_cast<int>(time.count()) : 1);
    // The child is not reaped yet, so that its group's id cannot pass to another process before `stop`.
    siginfo_t exited{};
    return ::waitid(P_PID, id_, &exited, WEXITED | WNOHANG | WNOWAIT) == 0 && exited.si_pid == id_;
}

int Child::stop() {
    const pid_t id = std::exchange(id_, 0);
    ::kill(-id, SIGKILL);
    ::kill(id, SIGKILL);  // in case it has left its group
    int status = 0;
    while (::waitpid(id, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

std::size_t Child::residentBytes() const {
    return residentPagesOfTree(id_) * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace tclconform
