// The reading half of Channel.
#include <poll.h>

#include <algorithm>

#include "shell/channel/channel.h"
#include "value/bytes.h"

namespace feather::shell {
namespace {

constexpr size_t kNowhere = std::string_view::npos;
constexpr size_t kLargestRead = 65536;

bool hasOnlyAscii(std::string_view bytes) {
    unsigned char bits = 0;
    for (const char byte : bytes) bits |= static_cast<unsigned char>(byte);
    return bits < 0x80;
}

size_t countCharacters(std::string_view text) {
    return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

Status Channel::beginReading() {
    TRY(checkIdle());
    if (!output_.empty() && tell() >= 0) TRY(flush());
    isAtEnd_ = false;
    isBlocked_ = false;
    return {};
}

// The buffered bytes that come before any end-of-file mark.
std::string_view Channel::unread() const {
    const std::string_view bytes = std::string_view(input_).substr(inputStart_);
    return format.endOfFile == '\0' ? bytes : bytes.substr(0, format.find(bytes, format.endOfFile));
}

void Channel::consume(size_t count) {
    inputStart_ += count;
}

void Channel::discardInput() {
    input_.clear();
    inputStart_ = 0;
    isAtEnd_ = isBlocked_ = endedOnReturn_ = false;
}

// Says whether more has come; if not, the channel is at its end or blocked.
Result<bool> Channel::readMore(size_t count) {
    if (unread().size() != bufferedInput()) {
        isAtEnd_ = true;
        return false;
    }
    input_.erase(0, std::exchange(inputStart_, 0));
    checkValueSize(input_.size());
    const size_t wanted = std::max(bufferSize, std::min(count, kLargestRead));
    size_t got = TRY(DeviceCall(*this)->read(input_, wanted));
    pollfd request{device_->descriptor(Direction::Read), POLLIN, 0};
    while (got == kWouldBlock && isBlocking_ && request.fd >= 0) {
        poll(&request, 1, -1);  // another process has changed the descriptor's mode
        got = TRY(DeviceCall(*this)->read(input_, wanted));
    }
    isAtEnd_ = got == 0;
    isBlocked_ = got == kWouldBlock;
    skipLineFeedAfterReturn();
    return !isAtEnd_ && !isBlocked_;
}

void Channel::skipLineFeedAfterReturn() {
    if (!endedOnReturn_ || bufferedInput() < format.unitSize()) return;
    endedOnReturn_ = false;
    const std::string_view bytes = std::string_view(input_).substr(inputStart_);
    if (format.input == Translation::Auto && format.startsWith(bytes, '\n')) consume(format.unitSize());
}

std::optional<Channel::LineEnd> Channel::findLineEnd(size_t from) const {
    const size_t unit = format.unitSize();
    const std::string_view bytes = unread();
    size_t found = format.find(bytes.substr(from), format.input == Translation::Cr ? '\r' : '\n');
    if (format.input == Translation::Auto) {
        found = std::min(found, format.find(bytes.substr(from, found), '\r'));
    }
    while (format.input == Translation::CrLf && found != kNowhere) {
        from += found;
        if (from != 0 && format.startsWith(bytes.substr(from - unit), '\r')) return {{from - unit, 2 * unit}};
        from += unit;
        found = format.find(bytes.substr(from), '\n');
    }
    if (found == kNowhere) return std::nullopt;
    return {{from + found, unit}};
}

// On an encoding error nothing is consumed.
Outcome Channel::takeLine(LineEnd end) {
    const std::string_view bytes = std::string_view(input_).substr(inputStart_);
    const std::string_view content = bytes.substr(0, end.offset);
    Value line;
    if (format.keepsAscii() && hasOnlyAscii(content)) {
        line = content;
    } else {
        std::string text;
        if (format.codec().decode(content, true, format.profile, text).failed) {
            isAtEnd_ = false;
            return posixError(EILSEQ);
        }
        line = text;
    }
    endedOnReturn_ = format.input == Translation::Auto && end.length != 0 &&
                     format.startsWith(bytes.substr(end.offset), '\r');
    consume(end.offset + end.length);
    skipLineFeedAfterReturn();
    return line;
}

Outcome Channel::readLine() {
    TRY(beginReading());
    size_t searched = 0;
    do {
        if (const std::optional<LineEnd> end = findLineEnd(searched)) return takeLine(*end);
        searched = endedOnReturn_ ? 0 : unread().size() / format.unitSize() * format.unitSize();
    } while (TRY(readMore(searched)));
    if (isBlocked_ || unread().empty()) return Value::none();
    return takeLine({unread().size(), 0});
}

Outcome Channel::readBytes(size_t count) {
    while (bufferedInput() < count && TRY(readMore(count - bufferedInput()))) continue;
    if (inputStart_ == 0 && input_.size() <= count) return makeBytes(std::exchange(input_, {}));
    std::string bytes = input_.substr(inputStart_, count);
    consume(bytes.size());
    return makeBytes(std::move(bytes));
}

// Takes the carriage return that the input starts with; false if that depends on what is still to come.
bool Channel::translateReturn(std::string& text) {
    const size_t unit = format.unitSize();
    if (format.input == Translation::CrLf) {
        const std::string_view next = std::string_view(input_).substr(inputStart_ + unit);
        if (next.size() < unit && !isAtEnd_) return false;
        const bool endsLine = format.startsWith(next, '\n');
        text += endsLine ? '\n' : '\r';
        consume(endsLine ? 2 * unit : unit);
        return true;
    }
    text += '\n';
    consume(unit);
    endedOnReturn_ = format.input == Translation::Auto;
    skipLineFeedAfterReturn();
    return true;
}

// Appends up to `count` characters from the buffer, and says how many. Nothing means that more is needed.
Result<size_t> Channel::decodeSome(size_t count, std::string& text) {
    constexpr size_t kLongestCharacter = 8;  // in bytes, with a shift sequence
    const size_t unit = format.unitSize();
    const size_t safeLength = std::min(count, kLargestRead) * unit;  // cannot hold more than `count`
    std::string_view bytes = std::string_view(input_).substr(inputStart_, safeLength + kLongestCharacter);
    size_t stop = format.input == Translation::Lf ? kNowhere : format.find(bytes, '\r');
    if (format.endOfFile != '\0') stop = std::min(stop, format.find(bytes.substr(0, stop), format.endOfFile));
    if (stop == 0) return !format.startsWith(bytes, format.endOfFile) && translateReturn(text) ? 1 : 0;
    const bool isBounded = stop != kNowhere || (isAtEnd_ && bytes.size() == bufferedInput());
    bytes = bytes.substr(0, stop);

    const size_t oldSize = text.size();
    Conversion done;
    for (size_t length = std::min(safeLength, bytes.size()); length <= bytes.size(); length += unit) {
        const std::string_view piece = bytes.substr(done.consumed, length - done.consumed);
        const Conversion step =
            format.codec().decode(piece, isBounded && length + unit > bytes.size(), format.profile, text);
        done = {done.consumed + step.consumed, step.failed};
        if (done.failed || text.size() != oldSize) break;
    }
    size_t characters = countCharacters(std::string_view(text).substr(oldSize));
    if (characters > count) {  // a sequence proved invalid, and each of its units became a character
        text.resize(oldSize);
        done = format.codec().decode(bytes.substr(0, unit), true, format.profile, text);
        characters = 1;
    }
    consume(done.consumed);
    if (done.failed && characters == 0) return posixError(EILSEQ);
    return characters;
}

Outcome Channel::read(size_t count) {
    TRY(beginReading());
    if (format.isBinary() && format.input == Translation::Lf) return readBytes(count);
    std::string text;
    while (count != 0) {
        Result<size_t> decoded = decodeSome(count, text);
        if (!decoded.ok()) {
            isAtEnd_ = false;
            if (!isBlocking_ && !text.empty()) break;  // the next read will fail
            if (isBlocking_) decoded.abrupt().options = makeList({"-data", text});
            return decoded.takeFailure();
        }
        checkValueSize(text.size());
        if (count != kAll) count -= *decoded;
        if (*decoded != 0) continue;
        if (isAtEnd_ || (!TRY(readMore(count)) && isBlocked_)) break;
    }
    return text;
}

}  // namespace feather::shell
