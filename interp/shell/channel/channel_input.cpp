// The reading half of Channel.
#include <poll.h>

#include <algorithm>

#include "shell/channel/channel.h"
#include "shell/os/waiting.h"
#include "value/bytes.h"
#include "value/unicode.h"

namespace feather::shell {
namespace {

constexpr size_t kNowhere = std::string_view::npos;
constexpr size_t kLargestRead = 65536;
// Past this, it is worth asking whether the device will ever end.
constexpr size_t kLongInput = 1 << 20;

}  // namespace

Status Channel::beginReading() {
    TRY(checkOpen());
    if (!output_.empty() && !backgroundFlush_.isActive() && TRY(tell()) >= 0) TRY(flush());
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
    const size_t wanted = device_->isScripted() ? bufferSize : std::max(bufferSize, count);
    checkValueSize(input_.size() + wanted);
    size_t got = TRY(heldDevice()->read(input_, wanted));
    while (got == kWouldBlock && isBlocking_ && device_->descriptor(Direction::Read) >= 0) {
        awaitReady(device_->descriptor(Direction::Read), POLLIN);  // another process has changed the mode
        got = TRY(heldDevice()->read(input_, wanted));
    }
    if (isClosed_) {
        discardInput();
        got = 0;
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
    from = std::min(from, bytes.size());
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
    if (format.keepsAscii() && asciiPrefixLength(content) == content.size()) {
        line = content;
    } else if (format.keepsBytes()) {
        line = makeBytes(std::string(content));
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
        if (searched > kLongInput && device_->expectedInput() == kEndless) checkValueSize(kEndless);
    } while (TRY(readMore(std::min(searched, kLargestRead))));
    if (isBlocked_ || unread().empty()) return Value::none();
    return takeLine({unread().size(), 0});
}

// Stops at the end of the input, or when it would block. A file's size spares the copying of a growing
// buffer.
Status Channel::fillBuffer(size_t count) {
    if (count > bufferedInput() + kLargestRead) {
        const size_t expected = std::min(device_->expectedInput(), count - bufferedInput());
        checkValueSize(expected);
        if (expected != 0 && !TRY(readMore(expected))) return {};
    }
    while (bufferedInput() < count && TRY(readMore(std::min(count - bufferedInput(), kLargestRead))))
        continue;
    return {};
}

Outcome Channel::readBytes(size_t count) {
    TRY(fillBuffer(count));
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
    // One who reads it all needs to know only whether there was any.
    size_t characters =
        count == kAll ? text.size() - oldSize : countCharacters(std::string_view(text).substr(oldSize));
    if (characters > count) {  // a sequence proved invalid, and each of its units became a character
        text.resize(oldSize);
        done = format.codec().decode(bytes.substr(0, unit), true, format.profile, text);
        characters = 1;
    }
    consume(done.consumed);
    if (done.failed && characters == 0) return posixError(EILSEQ);
    return characters;
}

// Buffers the rest of a file, and says whether its bytes are its text.
Result<bool> Channel::isPlainFileAhead() {
    const size_t expected =
        format.encoding() == "utf-8" && format.endOfFile == '\0' ? device_->expectedInput() : 0;
    if (expected == 0 || expected == kEndless) return false;
    TRY(fillBuffer(kAll));
    const std::string_view bytes = unread();
    return standardPrefixLength(bytes) == bytes.size() &&
           (format.input == Translation::Lf || bytes.find('\r') == kNowhere);
}

Outcome Channel::read(size_t count) {
    TRY(beginReading());
    if (format.isBinary() && format.input == Translation::Lf) return readBytes(count);
    if (count != kAll || !TRY(isPlainFileAhead())) return readText(count, true);
    const std::string bytes = std::exchange(input_, {});
    return std::string_view(bytes).substr(std::exchange(inputStart_, 0));
}

Outcome Channel::readSome(size_t count) {
    TRY(beginReading());
    if (!format.isBinary() || format.input != Translation::Lf) return readText(count, false);
    if (bufferedInput() == 0 && count != 0) TRY(readMore(std::min(count, kLargestRead)));
    return readBytes(std::min(count, bufferedInput()));
}

Outcome Channel::readText(size_t count, bool waitsForAll) {
    std::string text;
    while (count != 0) {
        Result<size_t> decoded = decodeSome(count, text);
        if (!decoded.ok()) {
            isAtEnd_ = false;
            if ((!isBlocking_ || !waitsForAll) && !text.empty()) break;  // the next read will fail
            if (isBlocking_) decoded.abrupt().options = makeList({"-data", text});
            return decoded.takeFailure();
        }
        checkValueSize(text.size());
        if (count != kAll) count -= *decoded;
        if (*decoded != 0) continue;
        if (isAtEnd_ || (!waitsForAll && !text.empty())) break;
        if (count == kAll && text.size() > kLongInput && device_->expectedInput() == kEndless)
            checkValueSize(kEndless);
        if (!TRY(readMore(std::min(count, kLargestRead))) && isBlocked_) break;
    }
    return text;
}

}  // namespace feather::shell
