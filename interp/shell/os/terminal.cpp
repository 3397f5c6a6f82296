#include "shell/os/terminal.h"

#include <sys/ioctl.h>
#include <termios.h>

#include "shell/os/descriptor.h"

namespace feather::shell {
namespace {

constinit termios firstSettings{};
constinit int firstTerminal = -1;

void restoreFirstTerminal() {
    tcsetattr(firstTerminal, TCSADRAIN, &firstSettings);
}

Result<termios> settingsOf(int terminal) {
    termios settings{};
    if (tcgetattr(terminal, &settings) != 0)
        return posixError(errno, "couldn't read serial terminal control state");
    return settings;
}

}  // namespace

Outcome inputModeOf(int terminal) {
    const tcflag_t flags = TRY(settingsOf(terminal)).c_lflag;
    return (flags & ICANON) == 0 ? "raw" : (flags & ECHO) != 0 ? "normal" : "password";
}

Status setInputMode(int terminal, const Value& mode) {
    enum class Mode { Normal, Password, Raw, Reset };
    static constexpr std::string_view kModes[] = {"normal", "password", "raw", "reset"};
    const Result<Mode> chosen = toEnum<Mode>(mode, kModes);
    if (!chosen.ok()) {
        return error(cat("bad mode \"", mode, "\" for -inputmode: must be ", listAlternatives(kModes)),
                     {"TCL", "OPERATION", "FCONFIGURE", "VALUE"});
    }
    termios settings = TRY(settingsOf(terminal));
    if (firstTerminal < 0) {
        firstSettings = settings;
        firstTerminal = TRY(duplicateDescriptor(terminal)).release();
        std::atexit(restoreFirstTerminal);
    }
    if (*chosen == Mode::Raw) {
        cfmakeraw(&settings);
    } else if (*chosen == Mode::Reset) {
        settings = firstSettings;
    } else {
        settings.c_iflag |= BRKINT | IGNPAR | ICRNL | IXON;
        settings.c_oflag |= OPOST;
        settings.c_lflag =
            (settings.c_lflag & ~(ECHO | ECHONL)) | ICANON | ISIG | (*chosen == Mode::Normal ? ECHO : ECHONL);
    }
    if (tcsetattr(terminal, TCSADRAIN, &settings) != 0)
        return posixError(errno, "couldn't update serial terminal control state");
    return {};
}

Outcome windowSizeOf(int terminal) {
    winsize size{};
    if (ioctl(terminal, TIOCGWINSZ, &size) != 0) return posixError(errno, "couldn't read terminal size");
    return makeList({size.ws_col, size.ws_row});
}

}  // namespace feather::shell
