#include "shell/socket/socket_device.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

#include "shell/os/waiting.h"

namespace feather::shell {
namespace {

int socketSetting(int socket, int level, int name) {
    int value = 0;
    socklen_t length = sizeof value;
    getsockopt(socket, level, name, &value, &length);
    return value;
}

bool setSocketSetting(int socket, int level, int name, int value) {
    return setsockopt(socket, level, name, &value, sizeof value) == 0;
}

Address addressOf(int socket) {
    Address address;
    getsockname(socket, address.raw(), &address.length);
    return address;
}

Descriptor newSocket(int family) {
    return Descriptor(::socket(family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
}

// Gives 0 or an errno.
int startListening(const Descriptor& socket, const Address& address, ServerSettings settings) {
    if (!socket.isOpen()) return errno;
    setSocketSetting(socket.number(), SOL_SOCKET, SO_REUSEADDR, settings.reusesAddress ? 1 : 0);
    setSocketSetting(socket.number(), SOL_SOCKET, SO_REUSEPORT, settings.reusesPort ? 1 : 0);
    if (address.family() == AF_INET6) setSocketSetting(socket.number(), IPPROTO_IPV6, IPV6_V6ONLY, 1);
    const bool isListening = bind(socket.number(), address.raw(), address.length) == 0 &&
                             ::listen(socket.number(), settings.backlog) == 0;
    return isListening ? 0 : errno;
}

}  // namespace

Outcome SocketDevice::options() {
    ListBuilder all;
    for (const Value name : {"-peername", "-sockname", "-keepalive", "-nodelay"}) {
        if (Outcome value = option(name); value.ok()) all.append(std::array<Value, 2>{name, value.take()});
    }
    return all.finish();
}

Outcome SocketDevice::option(const Value& name) {
    const bool isUnderWay = isConnecting();
    if (abbreviates(name, "-connecting")) return isUnderWay;
    if (abbreviates(name, "-error")) {
        const int number = isUnderWay ? 0 : takeError();
        return number != 0 ? posixReason(number) : "";
    }
    if (abbreviates(name, "-keepalive")) return socketSetting(file_.number(), SOL_SOCKET, SO_KEEPALIVE) != 0;
    if (abbreviates(name, "-nodelay")) return socketSetting(file_.number(), IPPROTO_TCP, TCP_NODELAY) != 0;
    if (abbreviates(name, "-sockname")) return isUnderWay ? Value() : ownAddresses();
    if (!abbreviates(name, "-peername")) return Value::none();
    if (isUnderWay) return {};
    Address peer;
    if (getpeername(file_.number(), peer.raw(), &peer.length) != 0)
        return posixError(errno, "can't get peername");
    return peer.describe();
}

Outcome SocketDevice::setOption(const Value& name, const Value& value) {
    const bool isKeepAlive = abbreviates(name, "-keepalive");
    if (!isKeepAlive && !abbreviates(name, "-nodelay")) return Value::none();
    if (!setSocketSetting(file_.number(), isKeepAlive ? SOL_SOCKET : int{IPPROTO_TCP},
                          isKeepAlive ? SO_KEEPALIVE : TCP_NODELAY, TRY(toBool(value)) ? 1 : 0)) {
        return posixError(errno, "couldn't set socket option");
    }
    return {};
}

std::string_view SocketDevice::optionNames(bool isForSetting) const {
    return isForSetting ? "-keepalive -nodelay" : "-connecting -keepalive -nodelay -peername -sockname";
}

int SocketDevice::takeError() {
    return socketSetting(file_.number(), SOL_SOCKET, SO_ERROR);
}

Value SocketDevice::ownAddresses() const {
    return addressOf(file_.number()).describe();
}

Status Connection::connect(std::vector<Route> routes, bool waits) {
    routes_.assign(routes.rbegin(), routes.rend());
    error_ = EHOSTUNREACH;
    tryNextRoutes();
    if (waits) advance(true);
    if (state_ == State::Failed) return posixError(error_, "couldn't open socket");
    auto watch = makeRef<Watch>();
    watch->descriptor = file_.number();
    watch->isForWriting = true;
    watch->action = [this] { advance(false); };
    if (state_ == State::Connecting) progress_ = ScopedWatch(std::move(watch));
    return {};
}

// Gives 0 or an errno. Each new socket takes the number of the first, so that watches go on working.
int Connection::attempt(const Route& route) {
    Descriptor socket = newSocket(route.server.family());
    if (!socket.isOpen()) return errno;
    if (!file_.isOpen()) {
        file_ = std::move(socket);
    } else if (dup3(socket.number(), file_.number(), O_CLOEXEC) < 0) {
        return errno;
    }
    if (const std::optional<Address>& local = route.local) {
        setSocketSetting(file_.number(), SOL_SOCKET, SO_REUSEADDR, 1);
        if (bind(file_.number(), local->raw(), local->length) != 0) return errno;
    }
    return ::connect(file_.number(), route.server.raw(), route.server.length) == 0 || errno == EINPROGRESS
               ? 0
               : errno;
}

void Connection::tryNextRoutes() {
    state_ = State::Failed;
    while (state_ == State::Failed && !routes_.empty()) {
        const int failure = attempt(routes_.back());
        routes_.pop_back();
        if (failure == 0) state_ = State::Connecting;
        // That a server refused says more than that this machine lacks its other family of addresses.
        if (failure != 0 && error_ != ECONNREFUSED) error_ = failure;
    }
}

void Connection::advance(bool waits) {
    while (state_ == State::Connecting) {
        if (waits) awaitReady(file_.number(), POLLOUT);
        if (!isReadyNow(file_.number(), POLLOUT)) return;
        error_ = SocketDevice::takeError();
        if (error_ != 0) {
            tryNextRoutes();
        } else {
            state_ = State::Connected;
            static_cast<void>(FileDevice::setBlocking(isBlocking_));
        }
    }
    progress_ = {};
}

bool Connection::isConnecting() {
    advance(false);
    return state_ == State::Connecting;
}

int Connection::takeError() {
    return error_ != 0 ? std::exchange(error_, 0) : SocketDevice::takeError();
}

Result<size_t> Connection::read(std::string& bytes, size_t count) {
    advance(isBlocking_);
    if (state_ == State::Connecting) return kWouldBlock;
    if (state_ == State::Failed) return posixError(ENOTCONN);
    Result<size_t> got = FileDevice::read(bytes, count);
    if (!got.ok() && hasErrorNumber(got.abrupt(), ECONNRESET)) return 0;
    return got;
}

Result<size_t> Connection::write(std::string_view bytes) {
    advance(isBlocking_);
    if (state_ == State::Connecting) return kWouldBlock;
    if (state_ == State::Failed) return posixError(ENOTCONN);
    return FileDevice::write(bytes);
}

Status Connection::close() {
    progress_ = {};
    state_ = State::Failed;
    return FileDevice::close();
}

Status Connection::closeHalf(Direction direction) {
    if (shutdown(file_.number(), direction == Direction::Read ? SHUT_RD : SHUT_WR) != 0)
        return posixError(errno);
    return {};
}

Status Connection::setBlocking(bool isBlocking) {
    isBlocking_ = isBlocking;
    return state_ == State::Connecting ? Status() : FileDevice::setBlocking(isBlocking);
}

// What woke the watch may have been an attempt that failed.
bool Connection::confirmReady(Direction /*direction*/) {
    return !isConnecting();
}

Status Server::listen(const std::vector<Address>& addresses, ServerSettings settings,
                      const Acceptor& acceptor) {
    // The port that the system chose for one family may be taken in the other.
    constexpr int kMostTries = 10;
    int failure = EADDRNOTAVAIL;
    for (int tries = 1; listeners_.empty() && tries <= kMostTries; ++tries) {
        for (Address address : addresses) {
            const bool followsChoice = address.port() == 0 && !listeners_.empty();
            if (followsChoice) address.setPort(addressOf(listeners_[0].number()).port());
            Descriptor socket = newSocket(address.family());
            const int number = startListening(socket, address, settings);
            if (number == 0) listeners_.push_back(std::move(socket));
            if (number != 0 && failure != EADDRINUSE && number != EAFNOSUPPORT) failure = number;
            if (number != EADDRINUSE || !followsChoice || tries == kMostTries) continue;
            listeners_.clear();
            break;
        }
    }
    if (listeners_.empty()) return posixError(failure, "couldn't open socket");
    file_ = TRY(duplicateDescriptor(listeners_[0].number()));
    for (const Descriptor& listener : listeners_) {
        auto watch = makeRef<Watch>();
        watch->descriptor = listener.number();
        watch->action = [acceptor, number = listener.number()] {
            Address client;
            Descriptor connection(accept4(number, client.raw(), &client.length, SOCK_CLOEXEC));
            if (connection.isOpen()) acceptor(std::move(connection), client);
        };
        watches_.emplace_back(std::move(watch));
    }
    return {};
}

Status Server::close() {
    watches_.clear();
    listeners_.clear();
    return FileDevice::close();
}

Value Server::ownAddresses() const {
    ListBuilder all;
    for (const Descriptor& listener : listeners_)
        all.append(*toList(addressOf(listener.number()).describe()));
    return all.finish();
}

}  // namespace feather::shell
