#include "value/value.h"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "value/number.h"

namespace feather::core {

namespace {

// Each ASCII character followed by a NUL: the text of the values that hold one character in their word.
constexpr auto kCharacterTexts = [] {
    std::array<char, 256> texts{};
    for (size_t character = 0; character < 128; ++character) {
        texts[2 * character] = static_cast<char>(character);
    }
    return texts;
}();

bool isAsciiText(std::string_view text) {
    unsigned char seen = 0;
    for (const char byte : text) seen |= static_cast<unsigned char>(byte);
    return seen < 0x80;
}

void freeText(Object& object) {
    if (object.text != nullptr && object.text != object.shortText) {
        pool::release(object.text, object.capacity + 1);
    }
}

// The object must have no text yet.
char* allocateText(Object& object, size_t length, size_t capacity) {
    if (capacity < sizeof object.shortText) {
        object.text = object.shortText;
        object.capacity = sizeof object.shortText - 1;
    } else {
        checkValueSize(capacity);
        object.text = static_cast<char*>(pool::allocate(capacity + 1));
        object.capacity = capacity;
    }
    object.length = length;
    object.text[length] = '\0';
    return object.text;
}

void storeText(Object& object, std::string_view text) {
    std::copy(text.begin(), text.end(), allocateText(object, text.size(), text.size()));
}

// Large blocks are grown by realloc, which moves pages rather than bytes.
void growText(Object& object, size_t needed) {
    checkValueSize(needed);
    const size_t capacity = std::min(needed * 2, valueByteLimit);
    char* grown = nullptr;
    if (pool::classOf(object.capacity + 1) >= pool::kClasses) {
        grown = static_cast<char*>(std::realloc(object.text, pool::classOf(capacity + 1) * 16 + 8));
        if (grown == nullptr) throw std::bad_alloc();
    } else {
        grown = static_cast<char*>(pool::allocate(capacity + 1));
        std::memcpy(grown, object.text, object.length);
        freeText(object);
    }
    object.text = grown;
    object.capacity = capacity;
}

// Copies short texts by a few overlapping moves, since a call of memcpy would be their whole cost.
FEATHER_INLINE char* copyText(std::string_view text, char* to) {
    const char* from = text.data();
    const size_t length = text.size();
    if (length > 16) {
        std::memcpy(to, from, length);
    } else if (length >= 8) {
        std::memcpy(to, from, 8);
        std::memcpy(to + length - 8, from + length - 8, 8);
    } else if (length >= 4) {
        std::memcpy(to, from, 4);
        std::memcpy(to + length - 4, from + length - 4, 4);
    } else if (length != 0) {
        to[0] = from[0];
        to[length / 2] = from[length / 2];
        to[length - 1] = from[length - 1];
    }
    return to + length;
}

std::string_view formatInt(int64_t number, TextBuffer& buffer) {
    char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size() - 1, number).ptr;
    *end = '\0';
    return {buffer.data(), static_cast<size_t>(end - buffer.data())};
}

}  // namespace

Value::Value(std::string_view text) {
    if (text.empty()) return;
    const auto first = static_cast<unsigned char>(text[0]);
    if (text.size() == 1 && first < 0x80) {
        word_ = ofAscii(text[0]).word();
        return;
    }
    char* bytes = nullptr;
    *this = uninitialized(text.size(), bytes);
    copyText(text, bytes);
}

Value::Value(Ref<Rep> rep) : word_(reinterpret_cast<uint64_t>(new Object) + kObjectTag) {
    object()->rep = rep.leak();
}

Value Value::uninitialized(size_t length, char*& bytes) {
    Value value = fromWord(reinterpret_cast<uint64_t>(new Object) + kObjectTag);
    bytes = allocateText(*value.object(), length, length);
    return value;
}

uint64_t Value::boxInt(int64_t number) {
    auto* object = new Object;
    object->numberKind = NumberKind::Int;
    object->integer = number;
    return reinterpret_cast<uint64_t>(object) + kObjectTag;
}

uint64_t Value::boxDouble(double number) {
    auto* object = new Object;
    object->numberKind = NumberKind::Double;
    object->real = number;
    return reinterpret_cast<uint64_t>(object) + kObjectTag;
}

void Value::destroy(Object* object) noexcept {
    Rep* rep = object->rep;
    freeText(*object);
    delete object;
    if (rep != nullptr) rep->release();
}

Object& Value::box() const {
    if (isSmallInt()) {
        word_ = boxInt(smallInt());
    } else if (isSmallDouble()) {
        word_ = boxDouble(smallDouble());
    } else if (!isObject()) {
        const std::string_view text = makeText();
        word_ = reinterpret_cast<uint64_t>(new Object) + kObjectTag;
        storeText(*object(), text);
    }
    return *object();
}

std::string_view Value::makeText() const {
    if (word_ <= kEmpty && !isSmallNumber()) return {kCharacterTexts.data(), 0};
    if ((word_ & 7) == 0) return {&kCharacterTexts[2 * ((word_ >> kCharacterShift) - 1)], 1};
    if (isSmallInt() && smallInt() >= 0 && smallInt() <= 9)
        return {&kCharacterTexts[2 * ('0' + smallInt())], 1};

    Object& boxed = box();
    TextBuffer buffer;
    if (boxed.numberKind == NumberKind::Int) {
        storeText(boxed, formatInt(boxed.integer, buffer));
    } else if (boxed.numberKind == NumberKind::Double) {
        storeText(boxed, formatDouble(boxed.real, buffer));
    } else {
        checkStack();
        std::string text;
        boxed.rep->format(text);
        storeText(boxed, text);
        boxed.textIsFromRep = true;
    }
    return {boxed.text, boxed.length};
}

std::string_view Value::formatSmallNumber(TextBuffer& buffer) const {
    return isSmallInt() ? formatInt(smallInt(), buffer) : formatDouble(smallDouble(), buffer);
}

bool Value::isAscii() const {
    if (!isObject()) return true;
    if (object()->charset == Object::Charset::Unknown) {
        object()->charset = isAsciiText(str()) ? Object::Charset::Ascii : Object::Charset::Wider;
    }
    return object()->charset == Object::Charset::Ascii;
}

bool Value::equalsSlowly(const Value& other) const {
    if (!isObject() && !other.isObject()) return false;  // each text has one encoding in a word
    TextBuffer mine;
    TextBuffer theirs;
    return isSameText(str(mine), other.str(theirs));
}

void Value::append(std::string_view suffix) {
    if (suffix.empty()) return;
    TextBuffer buffer;
    const std::string_view prefix = str(buffer);
    const bool overlaps = suffix.data() >= prefix.data() && suffix.data() < prefix.data() + prefix.size();
    if (isShared() || overlaps) {
        char* bytes = nullptr;
        Value joined = uninitialized(prefix.size() + suffix.size(), bytes);
        copyText(suffix, copyText(prefix, bytes));
        *this = std::move(joined);
        return;
    }

    Object& target = *object();
    const size_t length = target.length + suffix.size();
    if (length > target.capacity) growText(target, length);
    copyText(suffix, target.text + target.length);
    target.text[length] = '\0';
    target.length = length;
    target.numberKind = NumberKind::Unknown;
    target.textIsFromRep = target.isLiteral = false;
    if (target.charset == Object::Charset::Ascii && !isAsciiText(suffix)) {
        target.charset = Object::Charset::Wider;
    }
    if (target.rep != nullptr && !target.rep->survivesAppend()) std::exchange(target.rep, nullptr)->release();
}

void Value::appendAll(Args suffixes) {
    TextBuffer buffer;
    for (const Value& suffix : suffixes) append(suffix.str(buffer));
}

void Value::cache(Ref<Rep> rep) const {
    Object& boxed = box();
    if (boxed.text == nullptr) makeText();
    cacheEquivalent(std::move(rep));
    boxed.textIsFromRep = false;
}

void Value::cacheEquivalent(Ref<Rep> rep) const {
    if (Rep* old = std::exchange(box().rep, rep.leak())) old->release();
}

void Value::dropText() {
    Object& target = *object();
    freeText(target);
    target.text = nullptr;
    target.numberKind = NumberKind::Unknown;
    target.charset = Object::Charset::Unknown;
    target.textIsFromRep = target.isLiteral = false;
}

Value joinTexts(Args parts) {
    constexpr size_t kBatch = 8;
    if (parts.size() > kBatch) {
        Value joined = joinTexts(parts.first(kBatch));
        joined.appendAll(parts.subspan(kBatch));
        return joined;
    }

    struct Piece {  // not a string_view, which would be zeroed first
        const char* data;
        size_t length;
        TextBuffer buffer;
    };
    std::array<Piece, kBatch> pieces;
    size_t length = 0;
    size_t longest = 0;
    for (size_t i = 0; i < parts.size(); ++i) {
        const std::string_view text = parts[i].str(pieces[i].buffer);
        pieces[i].data = text.data();
        pieces[i].length = text.size();
        length += text.size();
        if (text.size() > pieces[longest].length) longest = i;
    }
    if (length == 0) return {};
    if (pieces[longest].length == length) return parts[longest];  // keeps its form, and can become unshared
    char* bytes = nullptr;
    Value joined = Value::uninitialized(length, bytes);
    for (size_t i = 0; i < parts.size(); ++i) bytes = copyText({pieces[i].data, pieces[i].length}, bytes);
    return joined;
}

}  // namespace feather::core
