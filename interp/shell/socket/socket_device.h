// TCP connections, and the servers that accept them.
#pragma once

#include <optional>

#include "shell/channel/file_device.h"
#include "shell/event/event_loop.h"
#include "shell/socket/address.h"

namespace feather::shell {

// What the two have in common: their options.
class SocketDevice : public FileDevice {
public:
    using FileDevice::FileDevice;

    Result<int64_t> seek(int64_t /*offset*/, int /*origin*/) final { return posixError(EINVAL); }
    bool prefersCrLf() const final { return true; }
    Outcome options() final;
    Outcome option(const Value& name) final;
    Outcome setOption(const Value& name, const Value& value) final;
    std::string_view optionNames(bool isForSetting) const final;

protected:
    virtual bool isConnecting() { return false; }
    // An errno, which is given once; or 0.
    virtual int takeError();
    virtual Value ownAddresses() const;
};

class Connection final : public SocketDevice {
public:
    // One way to reach the server.
    struct Route {
        Address server;
        std::optional<Address> local;
    };

    explicit Connection(Descriptor socket = {}) : SocketDevice(std::move(socket)) {}
    // Tries each route in turn. Unless it `waits`, the event loop and the use of the channel carry that on.
    Status connect(std::vector<Route> routes, bool waits);

    Result<size_t> read(std::string& bytes, size_t count) override;
    Result<size_t> write(std::string_view bytes) override;
    Status close() override;
    Status closeHalf(Direction direction) override;
    Status setBlocking(bool isBlocking) override;
    bool isReady(Direction /*direction*/) const override { return state_ == State::Failed; }
    bool confirmReady(Direction direction) override;

private:
    enum class State : uint8_t { Connected, Connecting, Failed };

    bool isConnecting() override;
    int takeError() override;
    int attempt(const Route& route);
    void tryNextRoutes();
    void advance(bool waits);

    State state_ = State::Connected;
    std::vector<Route> routes_;  // those that are left, the next last
    int error_ = 0;
    ScopedWatch progress_;
};

struct ServerSettings {
    int backlog = SOMAXCONN;
    bool reusesAddress = true;
    bool reusesPort = false;
};

class Server final : public SocketDevice {
public:
    using Acceptor = std::function<void(Descriptor connection, const Address& client)>;

    Server() : SocketDevice(Descriptor()) {}
    // It is enough that one address can be had. All get the same port, even if the system chooses it.
    Status listen(const std::vector<Address>& addresses, ServerSettings settings, const Acceptor& acceptor);
    Status close() override;
    // A client may give up between its arrival and its acceptance, so a server never blocks.
    Status setBlocking(bool /*isBlocking*/) override { return {}; }

private:
    Value ownAddresses() const override;

    std::vector<Descriptor> listeners_;
    std::vector<ScopedWatch> watches_;
};

}  // namespace feather::shell
