#include "shell/socket/address.h"

#include <netdb.h>
#include <netinet/in.h>

#include <algorithm>
#include <cstring>

#include "shell/os/descriptor.h"

namespace feather::shell {

// Both families keep the port in the same place.
int Address::port() const {
    return ntohs(reinterpret_cast<const sockaddr_in&>(storage).sin_port);
}

void Address::setPort(int port) {
    reinterpret_cast<sockaddr_in&>(storage).sin_port = htons(port);
}

std::string Address::number() const {
    char text[NI_MAXHOST] = "";
    getnameinfo(raw(), length, text, sizeof text, nullptr, 0, NI_NUMERICHOST);
    return text;
}

Value Address::describe() const {
    const std::string digits = number();
    char name[NI_MAXHOST];
    const bool isWildcard = digits == "0.0.0.0" || digits == "::";
    const bool hasName = !isWildcard && getnameinfo(raw(), length, name, sizeof name, nullptr, 0, 0) == 0;
    return makeList({digits, hasName ? name : digits.c_str(), port()});
}

Result<int> toPort(const Value& port) {
    if (!isInteger(numberKind(port))) {
        if (const servent* service = getservbyname(nativePath(port), "tcp")) return ntohs(service->s_port);
    }
    const int number = TRY(toInt32(port));
    if (number > UINT16_MAX) return error("couldn't open socket: port number too high");
    return number;
}

Result<std::vector<Address>> resolveHost(const Value& host, int port, int family, bool isLocal) {
    addrinfo wanted{};
    wanted.ai_family = family;
    wanted.ai_socktype = SOCK_STREAM;
    wanted.ai_flags = isLocal ? AI_PASSIVE : 0;
    addrinfo* found = nullptr;
    const int failure =
        getaddrinfo(host.exists() ? nativePath(host) : nullptr, cat(port).c_str(), &wanted, &found);
    if (failure == EAI_SYSTEM) return posixError(errno, "couldn't open socket");
    if (failure != 0) return error(cat("couldn't open socket: ", gai_strerror(failure)));
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owned(found, freeaddrinfo);

    std::vector<Address> addresses;
    for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
        Address& address = addresses.emplace_back();
        address.length = each->ai_addrlen;
        std::memcpy(&address.storage, each->ai_addr, each->ai_addrlen);
    }
    if (isLocal)
        std::stable_partition(addresses.begin(), addresses.end(),
                              [](const Address& each) { return each.family() == AF_INET; });
    return addresses;
}

}  // namespace feather::shell
