#include "value/value.h"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "value/alarm.h"
#include "value/bytes.h"
#include "value/character_index.h"
#include "value/hash.h"
#include "value/number.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

// The text of each value that holds one character in its word, followed by a NUL.
constexpr auto kCharacterTexts = [] {
    std::array<std::array<char, 4>, Value::kCharactersInWord> texts{};
    for (char32_t character = 0; character < texts.size(); ++character) {
        texts[character][0] = static_cast<char>(character < 0x80 ? character : 0xC0 | character >> 6);
        texts[character][1] = static_cast<char>(character < 0x80 ? 0 : 0x80 | (character & 0x3F));
    }
    return texts;
}();

FEATHER_INLINE bool isAsciiText(std::string_view text) {
    constexpr size_t kBlock = 64;
    constexpr uint64_t kHighBits = 0x8080808080808080;
    uint64_t seen = 0;
    for (; text.size() >= kBlock && (seen & kHighBits) == 0; text.remove_prefix(kBlock)) {
        for (size_t offset = 0; offset < kBlock; offset += sizeof seen)
            seen |= loadUnaligned<uint64_t>(text.data() + offset);
    }
    if ((seen & kHighBits) != 0) return false;
    for (; text.size() >= sizeof seen; text.remove_prefix(sizeof seen))
        seen |= loadUnaligned<uint64_t>(text.data());
    for (const char byte : text) seen |= static_cast<unsigned char>(byte);
    return (seen & kHighBits) == 0;
}

// Call when the text changes.
FEATHER_INLINE void forgetWhatIsKnown(Object& object) {
    object.numberKind = NumberKind::Unknown;
    object.textIsFromRep = object.isLiteral = false;
    object.nameHash = 0;
}

FEATHER_INLINE void freeText(Object& object) {
    if (!object.hasLongText()) return;
    const size_t front = object.longText.frontRoom;
    Heap::release(object.text - front, front + object.capacity + 1);
}

// The object must have no text yet.
FEATHER_INLINE char* allocateText(Object& object, size_t length, size_t capacity) {
    if (capacity < sizeof object.shortText) {
        object.text = object.shortText;
        object.capacity = sizeof object.shortText - 1;
    } else {
        checkValueSize(capacity, 1, Scratch::None);
        object.text = static_cast<char*>(Heap::allocate(capacity + 1));
        object.capacity = capacity;
        object.longText = {};
    }
    object.length = length;
    object.text[length] = '\0';
    return object.text;
}

void storeText(Object& object, std::string_view text) {
    std::copy(text.begin(), text.end(), allocateText(object, text.size(), text.size()));
}

void growText(Object& object, size_t needed) {
    checkValueSize(needed, 1, Scratch::None);
    const size_t capacity = grownCapacity(needed, needed);
    if (object.hasLongText() && object.longText.frontRoom == 0) {
        object.text = static_cast<char*>(Heap::grow(object.text, object.capacity + 1, capacity + 1));
    } else {
        void* grown = std::memcpy(Heap::allocate(capacity + 1), object.text, object.length);
        freeText(object);
        object.text = static_cast<char*>(grown);
        object.longText = {};
    }
    object.capacity = capacity;
}

// Keeps what is known of the object's characters true, before `suffix` is appended.
FEATHER_INLINE void extendCharset(Object& object, std::string_view suffix) {
    using enum Object::Charset;
    if (object.charset == Unknown || (object.charset == Ascii && isAsciiText(suffix))) return;
    const bool isKnown = (object.charset == Ascii || object.charset == Counted) && suffix.size() < kLargeWork;
    const std::optional<size_t> added = isKnown ? countIfWellFormed(suffix) : std::nullopt;
    if (added && object.charset == Ascii) object.characters = {object.length, 0};
    if (added) object.characters.count += *added;
    object.charset = added ? Counted : Wider;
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

// Nothing unless that spares a part the making of its text.
std::optional<Value> joinWithoutText(Args parts) {
    const Value* only = nullptr;
    size_t filled = 0;
    bool hasBytes = false;
    for (const Value& part : parts) {
        if (part.isEmpty()) continue;
        only = &part;
        ++filled;
        hasBytes = hasBytes || isPureBytes(part);
    }
    if (filled <= 1) return only != nullptr ? *only : Value();
    if (!hasBytes) return std::nullopt;

    TextBuffer buffer;
    size_t length = 0;
    for (const Value& part : parts) {
        const std::optional<std::string_view> bytes = bytesAtHand(part, buffer);
        if (!bytes) return std::nullopt;
        length += bytes->size();
    }
    checkValueSize(length);
    std::string joined;
    joined.reserve(length);
    for (const Value& part : parts) joined += bytesAtHand(part, buffer).value_or("");
    return makeBytes(std::move(joined));
}

}  // namespace

Value::Value(std::string_view text) {
    if (text.empty()) return;
    const auto first = static_cast<unsigned char>(text[0]);
    if (text.size() == 1 && first < 0x80) {
        word_ = ofAscii(text[0]).word();
        return;
    }
    if (text.size() == 2 && first >= 0xC2 && first < 0xE0 && isContinuationByte(text[1])) {
        word_ = ofCharacter((first & 0x1FU) << 6 | (text[1] & 0x3FU)).word();
        return;
    }
    Value made = fromWord(reinterpret_cast<uint64_t>(new Object) + kObjectTag);
    copyText(text, allocateText(*made.object(), text.size(), text.size()));
    std::swap(word_, made.word_);
}

Value::Value(Ref<Rep> rep) : word_(reinterpret_cast<uint64_t>(new Object) + kObjectTag) {
    object()->rep = rep.leak();
}

Value Value::uninitialized(size_t length, char*& bytes) {
    Value value = fromWord(reinterpret_cast<uint64_t>(new Object) + kObjectTag);
    bytes = allocateText(*value.object(), length, length);
    return value;
}

Value Value::uninitialized(size_t length, char*& bytes, Margins margins) {
    if (length < sizeof Object::shortText) return uninitialized(length, bytes);
    Value value = uninitialized(margins.front + length + margins.back, bytes);
    value.moveEnds(-static_cast<ptrdiff_t>(margins.front), -static_cast<ptrdiff_t>(margins.back));
    bytes += margins.front;
    return value;
}

void Value::moveEnds(ptrdiff_t front, ptrdiff_t back) {
    FEATHER_ASSERT(!isShared() && object()->hasLongText());
    Object& target = *object();
    target.text -= front;
    target.capacity += front;
    target.length += front + back;
    target.longText = {static_cast<uint32_t>(target.longText.frontRoom - front), 0, 0};
    target.text[target.length] = '\0';
    target.charset = Object::Charset::Unknown;
    forgetWhatIsKnown(target);
    if (target.rep != nullptr) std::exchange(target.rep, nullptr)->release();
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
    if (isCharacter()) return {kCharacterTexts[character()].data(), character() < 0x80 ? 1U : 2U};
    if (word_ == kEmpty || word_ == kNone) return {kCharacterTexts[0].data(), 0};
    if (isSmallInt() && smallInt() >= 0 && smallInt() <= 9)
        return {kCharacterTexts['0' + smallInt()].data(), 1};

    Object& boxed = box();
    TextBuffer buffer;
    if (boxed.numberKind == NumberKind::Int) {
        storeText(boxed, formatInt(boxed.integer, buffer));
    } else if (boxed.numberKind == NumberKind::Double) {
        storeText(boxed, formatDouble(boxed.real, buffer));
    } else if (const auto* raw = rep<BytesRep>(); raw != nullptr && isAsciiText(raw->bytes)) {
        storeText(boxed, raw->bytes);
        boxed.charset = Object::Charset::Ascii;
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
    if (isSmallInt()) return formatInt(smallInt(), buffer);
    // A double in a word has nowhere to keep its text, which costs ten times as much to make as to copy.
    struct Written {
        uint64_t word;
        TextBuffer text;  // its last byte is the length
    };
    constexpr int kSlotBits = 8;
    static constinit thread_local std::array<Written, 1 << kSlotBits> recent{};
    Written& slot = recent[word_ * 0x9E3779B97F4A7C15 >> (64 - kSlotBits)];
    if (slot.word != word_ || !takesFastPaths()) {
        slot.text.back() = static_cast<char>(formatDouble(smallDouble(), slot.text).size());
        slot.word = word_;
    }
    buffer = slot.text;
    return {buffer.data(), static_cast<size_t>(buffer.back())};
}

void Value::findCharset() const {
    const bool isNarrow = isAsciiText(str());
    object()->charset = isNarrow ? Object::Charset::Ascii : Object::Charset::Wider;
}

size_t Value::leastLength() const {
    if (hasText()) return object()->length;
    if (!isObject()) return isEmpty() ? 0 : 1;
    return object()->rep != nullptr && object()->numberKind == NumberKind::Unknown
               ? object()->rep->leastLength()
               : 1;
}

bool Value::isEmptySlowly() const {
    return (leastLength() == 0 || !takesFastPaths()) && str().empty();
}

bool Value::equalsSlowly(const Value& other) const {
    TextBuffer mine;
    TextBuffer theirs;
    const auto isUnwritten = [](const Value& value) { return value.isObject() && !value.hasText(); };
    if ((isUnwritten(*this) || isUnwritten(other)) && takesFastPaths()) {
        if (!isUnwritten(other) && leastLength() > other.str(theirs).size()) return false;
        if (!isUnwritten(*this) && other.leastLength() > str(mine).size()) return false;
        if (isPureBytes(*this) || isPureBytes(other)) return compareValues(*this, other) == 0;
    }
    const std::string_view text = str(mine);
    if (text.size() >= kLargeWork) pollLimits();
    return isSameText(text, other.str(theirs));
}

void Value::append(std::string_view suffix) {
    if (suffix.empty()) return;
    TextBuffer buffer;
    const std::string_view prefix = str(buffer);
    const bool overlaps = suffix.data() >= prefix.data() && suffix.data() < prefix.data() + prefix.size();
    if (isShared() || overlaps) {
        // One append is mostly followed by more, and those must not copy long text a second time.
        constexpr size_t kLong = 1024;
        const size_t length = prefix.size() + suffix.size();
        char* bytes = nullptr;
        Value joined = length < kLong
                           ? uninitialized(length, bytes)
                           : uninitialized(length, bytes, {0, (grownCapacity(length, length) - length) / 4});
        copyText(suffix, copyText(prefix, bytes));
        if (isObject() && object()->charset == Object::Charset::Ascii && isAsciiText(suffix))
            joined.object()->charset = Object::Charset::Ascii;
        *this = std::move(joined);
        return;
    }

    Object& target = *object();
    const size_t length = target.length + suffix.size();
    if (length > target.capacity) growText(target, length);
    extendCharset(target, suffix);
    copyText(suffix, target.text + target.length);
    target.text[length] = '\0';
    target.length = length;
    forgetWhatIsKnown(target);
    if (target.rep != nullptr && !target.rep->survivesAppend()) std::exchange(target.rep, nullptr)->release();
}

// A value that has both its bytes and its text keeps both, so that neither is made again and again.
bool Value::appendBytes(const Value& suffix) {
    TextBuffer buffer;
    const std::optional<std::string_view> added = bytesAtHand(suffix, buffer);
    if (!added) return false;
    const bool mayChange = rep<BytesRep>()->mayChange();
    Ref<BytesRep> raw = rep<BytesRep>();
    if (isShared() || !mayChange || suffix.isIdenticalTo(*this)) {
        checkValueSize(raw->bytes.size() + added->size());
        std::string joined;
        joined.reserve(raw->bytes.size() + added->size());
        *this = makeBytes(std::move(joined.append(raw->bytes).append(*added)));
        return true;
    }
    if (hasText()) {
        TextBuffer textBuffer;
        append(suffix.str(textBuffer));
    }
    raw->append(*added);
    cacheEquivalent(std::move(raw));
    return true;
}

void Value::appendValue(const Value& suffix) {
    if (suffix.isCharacter() && suffix.character() < 0x80 && hasText() && takesFastPaths()) {
        Object& target = *object();
        const bool isSimple =
            target.charset == Object::Charset::Unknown || target.charset == Object::Charset::Ascii;
        if (target.references == 1 && target.rep == nullptr && target.length < target.capacity && isSimple) {
            target.text[target.length] = static_cast<char>(suffix.character());
            target.text[++target.length] = '\0';
            forgetWhatIsKnown(target);
            return;
        }
    }
    if (rep<BytesRep>() != nullptr && takesFastPaths() && appendBytes(suffix)) return;
    if (word_ == kEmpty) {
        *this = suffix;
        return;
    }
    // A long suffix remembers that it is ASCII, so append() is kept from reading it to find out.
    constexpr size_t kLong = 64;
    const bool staysAscii = suffix.hasText() && suffix.object()->length >= kLong && hasText() &&
                            object()->charset == Object::Charset::Ascii && suffix.isAscii();
    Object* const original = staysAscii && isShared() ? object() : nullptr;
    if (staysAscii) object()->charset = Object::Charset::Unknown;
    TextBuffer buffer;
    append(suffix.str(buffer));
    if (staysAscii) object()->charset = Object::Charset::Ascii;
    if (original != nullptr) original->charset = Object::Charset::Ascii;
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
    target.charset = Object::Charset::Unknown;
    forgetWhatIsKnown(target);
}

Value joinTexts(Args parts) {
    const auto isUnwritten = [](const Value& part) { return part.isObject() && !part.hasText(); };
    if (std::any_of(parts.begin(), parts.end(), isUnwritten) && takesFastPaths()) {
        if (std::optional<Value> joined = joinWithoutText(parts)) return std::move(*joined);
    }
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
    bool isAscii = true;  // as far as is known already
    for (size_t i = 0; i < parts.size(); ++i) {
        const std::string_view text = parts[i].str(pieces[i].buffer);
        pieces[i].data = text.data();
        pieces[i].length = text.size();
        length += text.size();
        isAscii &=
            parts[i].isObject() ? parts[i].object()->charset == Object::Charset::Ascii : parts[i].isAscii();
        if (text.size() > pieces[longest].length) longest = i;
    }
    if (length == 0) return {};
    if (pieces[longest].length == length) return parts[longest];  // keeps its form, and can become unshared
    char* bytes = nullptr;
    Value joined = Value::uninitialized(length, bytes);
    for (size_t i = 0; i < parts.size(); ++i) bytes = copyText({pieces[i].data, pieces[i].length}, bytes);
    if (isAscii) joined.object()->charset = Object::Charset::Ascii;
    return joined;
}

}  // namespace feather::core
