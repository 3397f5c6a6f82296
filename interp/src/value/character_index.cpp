// The part of unicode.h that finds characters by position.
//
// ASCII text needs no help. Other text is counted once, and hands its count on to what is cut from it or
// appended to it. A position is found by scanning from an end or from the last position found, until that
// has cost as much as an index would: then the value caches where every sixteenth character starts.
#include "value/character_index.h"

#include <algorithm>

#include "value/alarm.h"
#include "value/hash.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

constexpr size_t kShortScan = 32;

size_t countStartsInWord(const char* bytes) {
    constexpr uint64_t kLowBits = 0x0101010101010101;
    const auto word = loadUnaligned<uint64_t>(bytes);
    return (((~word >> 7) | (word >> 6)) & kLowBits) * kLowBits >> 56;
}

constexpr size_t kScanBlock = 64;

// The compiler makes vector instructions of this.
size_t countStartsInBlock(const char* bytes) {
    uint8_t count = 0;
    for (size_t i = 0; i < kScanBlock; ++i) count += static_cast<int8_t>(bytes[i]) >= -0x40 ? 1 : 0;
    return count;
}

// These three are for text that is well formed, and that a NUL follows.
size_t skipForwards(const char* text, size_t offset, size_t count) {
    for (; count >= kScanBlock; offset += kScanBlock) count -= countStartsInBlock(text + offset + 1);
    for (; count >= 8; offset += 8) count -= countStartsInWord(text + offset + 1);
    while (count > 0) count -= isContinuationByte(text[++offset]) ? 0 : 1;
    return offset;
}

size_t skipBackwards(const char* text, size_t offset, size_t count) {
    while (count > kScanBlock) count -= countStartsInBlock(text + (offset -= kScanBlock));
    while (count > 8) count -= countStartsInWord(text + (offset -= 8));
    while (count > 0) count -= isContinuationByte(text[--offset]) ? 0 : 1;
    return offset;
}

size_t countStarts(std::string_view text) {
    size_t count = 0;
    for (; text.size() >= kScanBlock; text.remove_prefix(kScanBlock))
        count += countStartsInBlock(text.data());
    for (; text.size() >= 8; text.remove_prefix(8)) count += countStartsInWord(text.data());
    return count +
           std::count_if(text.begin(), text.end(), [](char byte) { return !isContinuationByte(byte); });
}

class CharacterIndex final : public RepOf<CharacterIndex> {
public:
    static const CharacterIndex& of(const Value& value) {
        auto* index = value.rep<CharacterIndex>();
        if (index == nullptr) {
            index = new CharacterIndex;
            value.cache(index);
        }
        const std::string_view text = value.str();
        if (index->scannedBytes_ != text.size()) index->catchUp(text);
        return *index;
    }

    bool survivesAppend() const override { return true; }
    size_t count() const { return count_; }

    size_t offsetOf(std::string_view text, size_t position) const {
        const size_t block = position / kStride;
        size_t offset = starts_[block];
        size_t steps = position % kStride;
        if (block + 1 < starts_.size() && starts_[block + 1] - offset == kStride) return offset + steps;
        // Text is mostly walked in order.
        if (position - lastPosition_ < steps) {
            offset = lastOffset_;
            steps = position - lastPosition_;
        }
        for (; steps > 0; --steps) nextCharacter(text, offset);
        lastPosition_ = position;
        return lastOffset_ = offset;
    }

    size_t positionOf(std::string_view text, size_t offset) const {
        const auto block = std::upper_bound(starts_.begin(), starts_.end(), offset) - 1;
        return (block - starts_.begin()) * kStride + countCharacters(text.substr(*block, offset - *block));
    }

private:
    static constexpr size_t kStride = 16;

    void catchUp(std::string_view text) {
        // What was appended may complete a sequence that the old text cut short.
        if (isContinuationByte(text[scannedBytes_])) {
            if (starts_.size() > 1) starts_.pop_back();
            scannedBytes_ = starts_.back();
            count_ = (starts_.size() - 1) * kStride;
            lastPosition_ = lastOffset_ = 0;
        }
        while (scannedBytes_ < text.size()) {
            size_t next = scannedBytes_;
            nextCharacter(text, next);
            if ((count_ + 1) % kStride == 0) starts_.push_back(next);
            scannedBytes_ = next;
            if (++count_ % kLargeWork == 0) pollLimits();
        }
    }

    PooledVector<uint32_t> starts_ = {0};
    size_t scannedBytes_ = 0;
    size_t count_ = 0;
    mutable size_t lastPosition_ = 0;
    mutable size_t lastOffset_ = 0;
};

// Whether to scan `distance` more of well-formed text, rather than use an index.
bool choosesScan(const Value& text, size_t distance) {
    if (distance <= kShortScan) return true;
    Object& object = *text.object();
    const size_t scanned = object.characters.scanned + distance / 4;
    if (text.rep<CharacterIndex>() != nullptr || scanned > object.length) return false;
    object.characters.scanned = scanned;
    return true;
}

struct CharacterPlace {
    size_t position = 0;
    size_t offset = 0;
};

size_t distanceBetween(size_t a, size_t b) {
    return a < b ? b - a : a - b;
}

// Of the places of Counted text that are known, the one whose `measure` is nearest to `wanted`.
CharacterPlace nearestPlace(const Object& object, size_t CharacterPlace::*measure, size_t wanted) {
    CharacterPlace nearest;
    const auto consider = [&](CharacterPlace place) {
        if (distanceBetween(place.*measure, wanted) < distanceBetween(nearest.*measure, wanted))
            nearest = place;
    };
    consider({object.characters.count, object.length});
    if (object.hasLongText()) consider({object.longText.lastPosition, object.longText.lastOffset});
    return nearest;
}

bool isCounted(const Value& text) {
    return text.isObject() && isWellFormed(text) && takesFastPaths();
}

}  // namespace

std::optional<size_t> countIfWellFormed(std::string_view text) {
    size_t count = 0;
    for (size_t offset = 0; offset < text.size(); ++count) {
        const size_t start = offset;
        if (static_cast<unsigned char>(text[offset]) >= 0x80) {
            nextWideCharacter(text, offset);
            if (offset == start + 1) return std::nullopt;
        } else {
            offset += asciiPrefixLength(text.substr(offset));
            count += offset - start - 1;
        }
        if (start / kLargeWork != offset / kLargeWork) pollLimits();
    }
    return count;
}

bool isWellFormed(const Value& text) {
    if (!text.isObject() || text.isAscii()) return true;
    Object& object = *text.object();
    if (object.charset == Object::Charset::Wider) {
        const std::optional<size_t> count = countIfWellFormed(text.str());
        count ? noteCharacterCount(text, *count) : void(object.charset = Object::Charset::Stray);
    }
    return object.charset == Object::Charset::Counted;
}

size_t characterCount(const Value& text) {
    TextBuffer buffer;
    const std::string_view bytes = text.str(buffer);
    if (text.isAscii()) return bytes.size();
    if (isCounted(text)) return text.object()->characters.count;
    return bytes.size() <= kShortScan ? countCharacters(bytes) : CharacterIndex::of(text).count();
}

size_t byteOffsetOf(const Value& text, size_t position) {
    if (position == 0 || text.isAscii()) return position;
    const std::string_view bytes = text.str();
    if (isCounted(text)) {
        const CharacterPlace from = nearestPlace(*text.object(), &CharacterPlace::position, position);
        const size_t distance = distanceBetween(from.position, position);
        if (choosesScan(text, distance)) {
            const size_t offset = position > from.position
                                      ? skipForwards(bytes.data(), from.offset, distance)
                                      : skipBackwards(bytes.data(), from.offset, distance);
            if (offset != bytes.size()) noteCharacterPlace(text, position, offset);
            return offset;
        }
    }
    if (bytes.size() <= kShortScan) return leadingCharacters(bytes, position).size();
    return CharacterIndex::of(text).offsetOf(bytes, position);
}

size_t positionOfByte(const Value& text, size_t offset) {
    if (text.isAscii()) return offset;
    const std::string_view bytes = text.str();
    if (offset <= kShortScan) return countCharacters(bytes.substr(0, offset));
    if (isCounted(text)) {
        const CharacterPlace from = nearestPlace(*text.object(), &CharacterPlace::offset, offset);
        const size_t distance = distanceBetween(from.offset, offset);
        if (choosesScan(text, distance)) {
            const size_t between = countStarts(bytes.substr(std::min(from.offset, offset), distance));
            return offset > from.offset ? from.position + between : from.position - between;
        }
    }
    return CharacterIndex::of(text).positionOf(bytes, offset);
}

Value withoutStrayBytes(const Value& text) {
    if (isWellFormed(text)) return text;
    const std::string_view bytes = text.str();
    std::string mended;
    for (size_t offset = 0; offset < bytes.size();) appendUtf8(mended, nextCharacter(bytes, offset));
    return mended;
}

Value characterRange(const Value& text, size_t first, size_t count) {
    TextBuffer buffer;
    const std::string_view bytes = text.str(buffer);
    if (text.isAscii()) {
        if (count == bytes.size()) return text;
        Value range(bytes.substr(first, count));
        noteCharacterCount(range, count);
        return range;
    }
    const size_t start = byteOffsetOf(text, first);
    const bool isSound = isCounted(text);
    size_t end = start;
    if (count <= kShortScan) {
        for (size_t step = 0; step < count; ++step) nextCharacter(bytes, end);
    } else {
        end = byteOffsetOf(text, first + count);
    }
    if (end - start == bytes.size()) return text;
    Value range(bytes.substr(start, end - start));
    if (isSound) noteCharacterCount(range, count);
    return range;
}

}  // namespace feather::core
