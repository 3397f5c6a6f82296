#include "cli/terminal.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "report/answer_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

bool isCapableTerminal(int descriptor) {
    const char* kind = std::getenv("TERM");
    return ::isatty(descriptor) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t progressColumns() {
    winsize size{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 10 ? size.ws_col : 80;
}

void printDiagnostic(std::string_view prefix, std::string_view message) {
    std::fflush(stdout);
    std::fputs(fmt::format("tclconform: {}{}\n", prefix, printable(message)).c_str(), stderr);
}

}  // namespace

bool colourEnabled() {
    static const char* const kRefusal = std::getenv("NO_COLOR");
    static const bool kEnabled =
        isCapableTerminal(STDOUT_FILENO) && (kRefusal == nullptr || *kRefusal == '\0');
    return kEnabled;
}

std::string styled(Style style, std::string_view text) {
    constexpr std::array kCodes = {1, 2, 31, 32, 33};
    if (!colourEnabled()) return std::string(text);
    return fmt::format("\x1b[{}m{}\x1b[0m", kCodes[static_cast<std::size_t>(style)], text);
}

void printWarning(std::string_view message) {
    printDiagnostic("warning: ", message);
}

void printError(std::string_view message) {
    printDiagnostic("", message);
}

std::string describeEngine(const EngineInfo& engine) {
    if (engine.source == Origin::Expected) return "the cases' own expectations";
    return printable(nameAndVersion(engine) + (engine.source == Origin::Recorded ? " (a recording)" : ""));
}

ProgressLine::ProgressLine() : enabled_(isCapableTerminal(STDERR_FILENO)) {}

void ProgressLine::show(std::size_t done, std::size_t total, std::string_view text) {
    constexpr std::size_t kBarWidth = 20;
    constexpr std::chrono::milliseconds kRedrawInterval(50);
    const auto now = std::chrono::steady_clock::now();
    if (!enabled_ || (visible_ && now - lastDrawn_ < kRedrawInterval)) return;
    std::string line = printable(text);
    if (total > 0) {
        const std::string bar(std::min(done, total) * kBarWidth / total, '=');
        line = fmt::format("[{:<{}}] {}/{} {}", bar, kBarWidth, done, total, line);
    }
    std::fflush(stdout);
    fmt::print(stderr, "\r{}\x1b[K", abbreviated(line, progressColumns() - 4));
    visible_ = true;
    lastDrawn_ = now;
}

void ProgressLine::erase() {
    if (visible_) std::fputs("\r\x1b[K", stderr);
    visible_ = false;
}

}  // namespace tclconform
