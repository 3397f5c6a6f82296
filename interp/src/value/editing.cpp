#include "value/editing.h"

#include <algorithm>
#include <cstring>

#include "value/character_index.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

// `middle` takes the place of the bytes from `from` up to `to`.
struct Splice {
    size_t from = 0;
    size_t to = 0;
    std::string_view middle;

    ptrdiff_t growth() const { return std::ssize(middle) - static_cast<ptrdiff_t>(to - from); }
};

// A change on each side of a part that stays.
struct Edit {
    Splice front;
    Splice back;

    // A lone splice moves the shorter end.
    static Edit at(Splice splice, size_t length) {
        return splice.from < length - splice.to ? Edit{splice, {length, length, {}}} : Edit{{}, splice};
    }

    size_t lengthOfResult(size_t length) const { return length + front.growth() + back.growth(); }

    // Storage that would be mostly empty is given up.
    bool fits(size_t length, Margins margins) const {
        return front.growth() <= static_cast<ptrdiff_t>(margins.front) &&
               back.growth() <= static_cast<ptrdiff_t>(margins.back) &&
               lengthOfResult(length) > (margins.front + length + margins.back) / 8;
    }

    void applyInPlace(char* data, size_t length) const {
        if (front.growth() != 0) std::memmove(data - front.growth(), data, front.from);
        std::copy_backward(front.middle.begin(), front.middle.end(), data + front.to);
        if (back.growth() != 0)
            std::memmove(data + back.to + back.growth(), data + back.to, length - back.to);
        std::copy(back.middle.begin(), back.middle.end(), data + back.from);
    }

    void copyResult(std::string_view old, char* to) const {
        for (const std::string_view part :
             {old.substr(0, front.from), front.middle, old.substr(front.to, back.from - front.to),
              back.middle, old.substr(back.to)}) {
            to = std::copy(part.begin(), part.end(), to);
        }
    }

    // For the new storage of a value that has outgrown its old.
    Margins marginsOfResult(size_t length, Margins old) const {
        const size_t result = lengthOfResult(length);
        const size_t slack = (grownCapacity(result, result) - result) / 2;
        return {front.growth() > 0 ? slack : std::min(old.front, slack),
                back.growth() > 0 ? slack : std::min(old.back, slack)};
    }
};

bool isOwn(const Value& text) {
    return !text.isShared() && takesFastPaths() && isWorthEditing(text);
}

void editBytes(Value& text, const Edit& edit) {
    BytesRep& raw = *text.rep<BytesRep>();
    const size_t length = raw.bytes.size();
    const bool mayChange = isOwn(text) && raw.mayChange();
    checkValueSize(edit.lengthOfResult(length), 1, Scratch::None);
    if (mayChange && edit.fits(length, raw.margins())) {
        edit.applyInPlace(const_cast<char*>(raw.bytes.data()), length);
        raw.moveEnds(edit.front.growth(), edit.back.growth());
        text.forgetText();
        return;
    }
    const Margins margins = mayChange ? edit.marginsOfResult(length, raw.margins()) : Margins();
    const size_t size = margins.front + edit.lengthOfResult(length) + margins.back;
    checkValueSize(size, 1, Scratch::None);
    std::string storage(size, '\0');
    edit.copyResult(raw.bytes, &storage[margins.front]);
    text = margins.front + margins.back == 0 ? makeBytes(std::move(storage))
                                             : Value(makeRef<BytesRep>(std::move(storage), margins));
}

void editText(Value& text, const Edit& edit) {
    TextBuffer buffer;
    const std::string_view old = text.str(buffer);
    const size_t length = edit.lengthOfResult(old.size());
    const bool mayChange = isOwn(text) && old.size() >= kEditableLength;
    checkValueSize(length, 1, Scratch::None);
    if (mayChange && edit.fits(old.size(), text.margins())) {
        edit.applyInPlace(text.object()->text, old.size());
        text.moveEnds(edit.front.growth(), edit.back.growth());
        return;
    }
    char* bytes = nullptr;
    Value edited = Value::uninitialized(
        length, bytes, mayChange ? edit.marginsOfResult(old.size(), text.margins()) : Margins());
    edit.copyResult(old, bytes);
    text = std::move(edited);
}

// How many characters the parts have together, if that is known or quick to find.
std::optional<size_t> countOfJoined(const Value& text, const Value& head, const Value& tail) {
    if (!isWellFormed(text) || !isWellFormed(head) || !isWellFormed(tail)) return std::nullopt;
    return characterCount(text) + characterCount(head) + characterCount(tail);
}

void surround(Value& text, const Value& head, const Value& tail) {
    if (head.isEmpty()) return text.appendValue(tail);
    TextBuffer headBuffer;
    TextBuffer tailBuffer;
    if (const auto* raw = text.rep<BytesRep>()) {
        const std::optional<std::string_view> before = bytesAtHand(head, headBuffer);
        const std::optional<std::string_view> after = bytesAtHand(tail, tailBuffer);
        const size_t length = raw->bytes.size();
        if (before && after) return editBytes(text, {{0, 0, *before}, {length, length, *after}});
    }
    const std::optional<size_t> count = countOfJoined(text, head, tail);
    const size_t length = text.str().size();
    editText(text, {{0, 0, head.str(headBuffer)}, {length, length, tail.str(tailBuffer)}});
    if (count) noteCharacterCount(text, *count);
}

}  // namespace

void spliceCharacters(Value& text, size_t first, size_t end, const Value& insertion) {
    TextBuffer buffer;
    if (const auto* raw = text.rep<BytesRep>(); raw != nullptr && takesFastPaths()) {
        if (const std::optional<std::string_view> inserted = bytesAtHand(insertion, buffer))
            return editBytes(text, Edit::at({first, end, *inserted}, raw->bytes.size()));
    }
    const std::optional<size_t> count = countOfJoined(text, insertion, {});
    const size_t length = text.str(buffer).size();
    const size_t from = byteOffsetOf(text, first);
    const size_t to = byteOffsetOf(text, end);
    editText(text, Edit::at({from, to, insertion.str(buffer)}, length));
    if (!count) return;
    noteCharacterCount(text, *count - (end - first));
    noteCharacterPlace(text, first, from);
}

void keepCharacters(Value& text, size_t first, size_t count) {
    if (const auto* raw = text.rep<BytesRep>()) {
        const size_t length = raw->bytes.size();
        if (count == length) return;
        if (isOwn(text)) return editBytes(text, {{0, first, {}}, {first + count, length, {}}});
        text = makeBytes(std::string(raw->bytes.substr(first, count)));
    } else if (!isOwn(text) || count < kEditableLength || !isWellFormed(text)) {
        text = characterRange(text, first, count);
    } else if (count != characterCount(text)) {
        const size_t from = byteOffsetOf(text, first);
        editText(text, {{0, from, {}}, {byteOffsetOf(text, first + count), text.str().size(), {}}});
        noteCharacterCount(text, count);
    }
}

Value joinInPlace(std::span<Value> parts, Value* replaced) {
    Value* longest = nullptr;
    for (Value& part : parts) {
        const bool isFree = !part.isShared() || (replaced != nullptr && replaced->isIdenticalTo(part));
        if (isFree && isWorthEditing(part) &&
            (longest == nullptr || part.leastLength() > longest->leastLength()))
            longest = &part;
    }
    if (longest == nullptr || !takesFastPaths()) return joinTexts(parts);
    const auto joined = [](Args some) { return some.size() == 1 ? some[0] : joinTexts(some); };
    const size_t place = longest - parts.data();
    const Value head = joined(parts.first(place));
    const Value tail = joined(parts.subspan(place + 1));
    if (longest->isShared()) *std::exchange(longest, replaced) = {};
    surround(*longest, head, tail);
    return *longest;
}

}  // namespace feather::core
