// The addresses of TCP sockets, in IPv4 and IPv6.
#pragma once

#include <sys/socket.h>

#include <vector>

#include "shell/core.h"

namespace feather::shell {

struct Address {
    int family() const { return storage.ss_family; }
    const sockaddr* raw() const { return reinterpret_cast<const sockaddr*>(&storage); }
    sockaddr* raw() { return reinterpret_cast<sockaddr*>(&storage); }

    int port() const;
    void setPort(int port);
    std::string number() const;
    // The number, the name of the host, and the port.
    Value describe() const;

    sockaddr_storage storage{};
    socklen_t length = sizeof storage;
};

// A number, or the name of a service.
Result<int> toPort(const Value& port);

// A `host` that is none stands for every interface if `isLocal`, and otherwise for loopback. `family` is
// AF_UNSPEC for both. The error says `couldn't open socket: REASON`.
Result<std::vector<Address>> resolveHost(const Value& host, int port, int family, bool isLocal);

}  // namespace feather::shell
