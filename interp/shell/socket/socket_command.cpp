// socket
#include <cstdio>

#include "shell/channel/channel_table.h"
#include "shell/commands.h"
#include "shell/event/background.h"
#include "shell/library/library.h"
#include "shell/socket/socket_device.h"

namespace feather::shell {
namespace {

struct SocketRequest {
    // Takes the options off the front of `words`.
    Status read(Args& words) {
        enum class Option { Async, Backlog, MyAddress, MyPort, ReuseAddress, ReusePort, Server };
        static constexpr std::string_view kOptions[] = {"-async",     "-backlog",   "-myaddr", "-myport",
                                                        "-reuseaddr", "-reuseport", "-server"};
        for (; !words.empty() && words[0].str().starts_with('-'); words = words.subspan(1)) {
            const auto option = TRY(toEnum<Option>(words[0], kOptions, "option", Abbreviation::Refused));
            isAsync = isAsync || option == Option::Async;
            if (isAsync && (option == Option::Server || acceptor.exists()))
                return error("cannot set -async option for server sockets");
            if (option == Option::Async) continue;
            if (words.size() == 1) return error(cat("no argument given for ", words[0], " option"));
            words = words.subspan(1);
            hasServerSettings = hasServerSettings || option == Option::Backlog ||
                                option == Option::ReuseAddress || option == Option::ReusePort;
            switch (option) {
                case Option::Backlog: settings.backlog = TRY(toInt32(words[0])); break;
                case Option::MyAddress: localHost = words[0]; break;
                case Option::MyPort: localPort = TRY(toPort(words[0])); break;
                case Option::ReuseAddress: settings.reusesAddress = TRY(toBool(words[0])); break;
                case Option::ReusePort: settings.reusesPort = TRY(toBool(words[0])); break;
                default: acceptor = words[0]; break;
            }
        }
        return {};
    }

    Value acceptor = Value::none();
    Value localHost = Value::none();
    int localPort = 0;
    ServerSettings settings;
    bool hasServerSettings = false;
    bool isAsync = false;
};

int chosenFamily(Interp& interp) {
    const Value chosen = globalOrNone(interp, "::tcl::unsupported::socketAF");
    return chosen.isNone()      ? AF_UNSPEC
           : chosen.is("inet")  ? AF_INET
           : chosen.is("inet6") ? AF_INET6
                                : AF_UNSPEC;
}

Ref<Channel> addSocketChannel(Interp& interp, const Ref<SocketDevice>& device, bool isConnection) {
    static constinit unsigned long long nextNumber = 0x500000000000;
    TextBuffer name;
    std::snprintf(name.data(), name.size(), "sock%llx", nextNumber++);
    return addChannel(interp, device, {.reads = isConnection, .writes = isConnection}, name.data());
}

// If the script fails, the connection is closed.
void acceptConnection(Interp& interp, const Value& script, Descriptor socket, const Address& client) {
    if (interp.isDeleted) return;
    const Value name = addSocketChannel(interp, makeRef<Connection>(std::move(socket)), true)->name;
    if (evaluateInBackground(
            interp, concat(std::array<Value, 2>{script, makeList({name, client.number(), client.port()})})) ||
        interp.isDeleted) {
        return;
    }
    ChannelTable& table = ChannelTable::of(interp);
    if (const auto entry = table.find(name); entry.ok()) static_cast<void>(table.remove(**entry));
}

Outcome openServer(Interp& interp, const SocketRequest& request, const Value& portWord) {
    Result<int> port = toPort(portWord);
    if (!port.ok()) {
        port.abrupt().value = "couldn't open socket: invalid port number";
        return port.takeFailure();
    }
    const auto server = makeRef<Server>();
    TRY(server->listen(
        TRY(resolveHost(request.localHost, *port, chosenFamily(interp), true)), request.settings,
        [owner = Ref<Interp>(&interp), script = request.acceptor](Descriptor socket, const Address& client) {
            acceptConnection(*owner, script, std::move(socket), client);
        }));
    return addSocketChannel(interp, server, false)->name;
}

Outcome openConnection(Interp& interp, const SocketRequest& request, const Value& host, const Value& port) {
    const int family = chosenFamily(interp);
    const std::vector<Address> servers = TRY(resolveHost(host, TRY(toPort(port)), family, false));
    const bool binds = request.localHost.exists() || request.localPort != 0;
    const std::vector<Address> locals =
        binds ? TRY(resolveHost(request.localHost, request.localPort, family, true)) : std::vector<Address>();
    std::vector<Connection::Route> routes;
    for (const Address& server : servers) {
        if (!binds) routes.push_back({server, std::nullopt});
        for (const Address& local : locals) {
            if (local.family() == server.family()) routes.push_back({server, local});
        }
    }
    const auto connection = makeRef<Connection>();
    TRY(connection->connect(std::move(routes), !request.isAsync));
    return addSocketChannel(interp, connection, true)->name;
}

Failure socketUsage(Interp& interp, Args args) {
    Failure failure = wrongArgs(interp, args, 1, "?-async? ?-myaddr addr? ?-myport myport? host port");
    const Value other =
        wrongArgs(
            interp, args, 1,
            "-server command ?-backlog count? ?-myaddr addr? ?-reuseaddr boolean? ?-reuseport boolean? port")
            ->value;
    failure->value = cat(failure->value, " or ", other.str().substr(other.str().find('"')));
    return failure;
}

Outcome socketCommand(Interp& interp, Args args) {
    SocketRequest request;
    Args words = args.subspan(1);
    TRY(request.read(words));
    const bool isServer = request.acceptor.exists();
    if (isServer && request.localPort != 0) return error("option -myport is not valid for servers");
    if (!isServer && request.hasServerSettings && !words.empty())
        return error("options -backlog, -reuseaddr, and -reuseport are only valid for servers");
    if (words.size() != (isServer ? 1 : 2)) return socketUsage(interp, args);
    return isServer ? openServer(interp, request, words[0])
                    : openConnection(interp, request, words[0], words[1]);
}

constexpr Builtin kSocketCommand[] = {{"socket", 0, kAnyCount, "", socketCommand}};

}  // namespace

void defineSocketCommand(Interp& interp) {
    defineCommands(interp, kSocketCommand);
}

}  // namespace feather::shell
