// The part of unicode.h that finds characters by position. ASCII text needs no help, and short text is
// scanned; other text caches where every sixteenth character starts, at a quarter of a byte for each.
#include <algorithm>

#include "value/unicode.h"

namespace feather::core {

namespace {

constexpr size_t kLongestScannedText = 32;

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
    bool mayHaveStrayBytes() const { return mayHaveStrayBytes_; }

    size_t offsetOf(std::string_view text, size_t position) const {
        const size_t block = position / kStride;
        size_t offset = starts_[block];
        if (block + 1 < starts_.size() && starts_[block + 1] - offset == kStride) {
            return offset + position % kStride;
        }
        for (size_t steps = position % kStride; steps > 0; --steps) nextCharacter(text, offset);
        return offset;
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
        }
        while (scannedBytes_ < text.size()) {
            size_t next = scannedBytes_;
            if (nextCharacter(text, next) >= 0x80 && next == scannedBytes_ + 1) mayHaveStrayBytes_ = true;
            if ((count_ + 1) % kStride == 0) starts_.push_back(next);
            scannedBytes_ = next;
            ++count_;
        }
    }

    PooledVector<uint32_t> starts_ = {0};
    size_t scannedBytes_ = 0;
    size_t count_ = 0;
    bool mayHaveStrayBytes_ = false;
};

}  // namespace

size_t characterCount(const Value& text) {
    TextBuffer buffer;
    const std::string_view bytes = text.str(buffer);
    if (text.isAscii()) return bytes.size();
    return bytes.size() <= kLongestScannedText ? countCharacters(bytes) : CharacterIndex::of(text).count();
}

size_t byteOffsetOf(const Value& text, size_t position) {
    if (position == 0 || text.isAscii()) return position;
    const std::string_view bytes = text.str();
    if (bytes.size() <= kLongestScannedText) return leadingCharacters(bytes, position).size();
    return CharacterIndex::of(text).offsetOf(bytes, position);
}

size_t positionOfByte(const Value& text, size_t offset) {
    if (text.isAscii()) return offset;
    const std::string_view bytes = text.str();
    if (offset <= kLongestScannedText) return countCharacters(bytes.substr(0, offset));
    return CharacterIndex::of(text).positionOf(bytes, offset);
}

Value withoutStrayBytes(const Value& text) {
    if (text.isAscii()) return text;
    const std::string_view bytes = text.str();
    if (bytes.size() <= kLongestScannedText ? standardPrefixLength(bytes) == bytes.size()
                                            : !CharacterIndex::of(text).mayHaveStrayBytes()) {
        return text;
    }
    std::string mended;
    for (size_t offset = 0; offset < bytes.size();) appendUtf8(mended, nextCharacter(bytes, offset));
    return mended;
}

Value characterRange(const Value& text, size_t first, size_t count) {
    TextBuffer buffer;
    const std::string_view bytes = text.str(buffer);
    const size_t start = byteOffsetOf(text, first);
    const size_t length = count == 1 ? leadingCharacters(bytes.substr(start), 1).size()
                                     : byteOffsetOf(text, first + count) - start;
    if (length == bytes.size()) return text;
    Value range(bytes.substr(start, length));
    if (range.isObject() && text.isAscii()) range.object()->charset = Object::Charset::Ascii;
    return range;
}

}  // namespace feather::core
