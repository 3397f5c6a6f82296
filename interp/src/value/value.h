// A Tcl value: to scripts, an immutable string.
//
// A Value is one word. Integers of 63 bits, most doubles, the empty string and single characters below
// U+0800 live in the word itself. Anything else points at a reference-counted Object, which holds up to
// three forms of the same value: its text, its number, and one Rep (list, dict, compiled script...).
// Missing forms are made on demand. An Object that is not shared may be changed in place.
//
// Text is UTF-8, in which NUL is a plain byte and a surrogate is encoded like any other code point.
#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "value/ref.h"

namespace feather::core {

// A parsed form of a value. Derive from RepOf<Self>.
class Rep : public RefCounted {
public:
    // Appends the text of a value that was made from this form alone. Mere caches need not override it.
    virtual void format(std::string& /*text*/) const {}
    // The text that format() gives has at least this many bytes.
    virtual size_t leastLength() const { return 0; }
    // Whether the form stays valid when text is appended to its value.
    virtual bool survivesAppend() const { return false; }

    template <class T>
    bool is() const {
        return type_ == &typeTag<T>;
    }

protected:
    template <class T>
    static inline char typeTag = 0;

    explicit Rep(const char* type) : type_(type) {}

private:
    const char* type_;
};

template <class Self>
class RepOf : public Rep {
protected:
    RepOf() : Rep(&typeTag<Self>) {}
};

enum class NumberKind : uint8_t { Unknown, NotNumeric, Int, Double, Big };

// The heap part of a Value. Only the value layer and the evaluator's fast paths look inside.
struct Object : Pooled {
    enum class Charset : uint8_t {
        Unknown,
        Ascii,
        Wider,    // and not yet found to be one of the next two
        Counted,  // well formed; see `characters`
        Stray,    // some byte is part of no character
    };
    struct Characters {
        uint32_t count;
        uint32_t scanned;  // a measure of the work done to find positions without an index
    };

    // Of text that is too long for `shortText`.
    struct LongText {
        uint32_t frontRoom;  // how far into its block it starts
        // The character that was last looked for, and its first byte; it holds while the text is Counted.
        uint32_t lastPosition;
        uint32_t lastOffset;
    };

    bool hasLongText() const { return text != nullptr && text != shortText; }

    uint32_t references = 1;
    NumberKind numberKind = NumberKind::Unknown;  // for Big, the number is the rep, if it is still there
    Charset charset = Charset::Unknown;
    bool textIsFromRep = false;
    bool isLiteral = false;  // it is a word of some script, not text that was computed
    uint32_t length = 0;
    uint32_t capacity = 0;
    char* text = nullptr;  // NUL-terminated; null until someone asks for it
    Rep* rep = nullptr;
    union {
        int64_t integer;
        double real;
        Characters characters;  // text that is not ASCII is no number
    };
    uint32_t nameHash = 0;  // of the text, for a NameTable; 0 until it is known
    union {
        char shortText[20];
        LongText longText;
    };
};

// Unused bytes before and after a string, which it can grow into.
struct Margins {
    size_t front = 0;
    size_t back = 0;
};

// Room for the text of any number that lives in a Value's word.
using TextBuffer = std::array<char, 32>;

template <class T>
concept Integer = std::integral<T> && !std::same_as<T, char> && !std::same_as<T, char32_t>;

// Most texts that are compared are short names, for which a call of memcmp would be the whole cost.
FEATHER_INLINE bool isSameText(std::string_view left, std::string_view right) {
    constexpr size_t kShort = 8;
    if (left.size() != right.size()) return false;
    if (left.data() == right.data()) return true;
    if (left.size() > kShort) return left == right;
    size_t same = 0;
    while (same < left.size() && left[same] == right[same]) ++same;
    return same == left.size();
}

class Value {
public:
    Value() = default;  // the empty string
    Value(std::string_view text);
    Value(const std::string& text) : Value(std::string_view(text)) {}
    Value(const char* text) : Value(std::string_view(text)) {}
    // An unsigned number above INT64_MAX wraps around.
    template <Integer T>
    FEATHER_INLINE Value(T number) : word_(encodeInt(static_cast<int64_t>(number))) {}
    template <std::floating_point T>
    FEATHER_INLINE Value(T number) : word_(encodeDouble(number)) {}
    // A value whose text will be made by `rep`.
    explicit Value(Ref<Rep> rep);

    // The absence of a value, as in an unset variable. Scripts never see it.
    static Value none() { return fromWord(kNone); }
    static Value ofAscii(char character) { return ofCharacter(character); }
    static constexpr char32_t kCharactersInWord = 0x800;
    static Value ofCharacter(char32_t character) {
        FEATHER_ASSERT(character < kCharactersInWord);
        if (character >= '0' && character <= '9') return static_cast<int>(character - '0');
        return fromWord(static_cast<uint64_t>(character + 1) << kCharacterShift);
    }
    // Text of `length` bytes, which the caller writes through `bytes` before any other use.
    static Value uninitialized(size_t length, char*& bytes);
    static Value uninitialized(size_t length, char*& bytes, Margins margins);

    FEATHER_INLINE Value(const Value& other) : word_(other.word_) {
        FEATHER_ASSERT(!isObject() || object()->references > 0);
        if (isObject()) ++object()->references;
    }
    FEATHER_INLINE Value(Value&& other) noexcept : word_(std::exchange(other.word_, kNone)) {}
    FEATHER_INLINE Value& operator=(const Value& other) {  // NOLINT(bugprone-unhandled-self-assignment)
        if (other.isObject()) ++other.object()->references;
        releaseWord(std::exchange(word_, other.word_));
        return *this;
    }
    FEATHER_INLINE Value& operator=(Value&& other) noexcept {
        releaseWord(std::exchange(word_, std::exchange(other.word_, kNone)));
        return *this;
    }
    FEATHER_INLINE ~Value() { releaseWord(word_); }

    bool isNone() const { return word_ == kNone; }
    bool exists() const { return word_ != kNone; }

    // The text, followed by a NUL. It lasts until this Value, or its last copy made afterwards, changes.
    std::string_view str() const {
        if (isObject() && object()->text != nullptr) [[likely]] {
            return {object()->text, object()->length};
        }
        return makeText();
    }
    // The same, but a number is written into `buffer` rather than onto the heap.
    std::string_view str(TextBuffer& buffer) const {
        return isSmallNumber() ? formatSmallNumber(buffer) : str();
    }
    // Neither this nor equals() writes out a long list to find that it is not a short text.
    bool isEmpty() const {
        if (!isObject()) return word_ == kEmpty || word_ == kNone;
        return object()->text != nullptr ? object()->length == 0 : isEmptySlowly();
    }
    bool isAscii() const {
        if (!isObject()) return !isCharacter() || character() < 0x80;
        if (object()->charset == Object::Charset::Unknown) findCharset();
        return object()->charset == Object::Charset::Ascii;
    }
    // The text has at least this many bytes. It is not made to find out.
    size_t leastLength() const;
    // Compare by text.
    FEATHER_INLINE bool equals(const Value& other) const {
        if (word_ == other.word_) return true;
        if (!isObject() && !other.isObject()) return false;  // each text has one encoding in a word
        if (hasText() && other.hasText() && object()->length != other.object()->length) return false;
        return equalsSlowly(other);
    }
    bool is(std::string_view text) const {
        TextBuffer buffer;
        return isSameText(str(buffer), text);
    }

    // Appends in place when the value is not shared, in amortised constant time for each byte.
    void append(std::string_view suffix);
    // A byte string stays one, and an empty value becomes the suffix itself.
    void appendValue(const Value& suffix);
    void appendAll(std::span<const Value> suffixes) {
        for (const Value& suffix : suffixes) appendValue(suffix);
    }

    // For editing.h, on long text that is not shared. Each end moves outwards by so many bytes.
    Margins margins() const { return {object()->longText.frontRoom, object()->capacity - object()->length}; }
    void moveEnds(ptrdiff_t front, ptrdiff_t back);

    // The cached form of type T, or null.
    template <class T>
    FEATHER_INLINE T* rep() const {
        Rep* cached = isObject() ? object()->rep : nullptr;
        return cached != nullptr && cached->is<T>() ? static_cast<T*>(cached) : nullptr;
    }
    // Caches a form in place of any other; whoever still needs the old one must hold a Ref to it.
    void cache(Ref<Rep> rep) const;
    // The same, for a form whose format() gives the same text as the present one's: no text is made.
    void cacheEquivalent(Ref<Rep> rep) const;
    // Call on an unshared value when changing its rep in place.
    void forgetText() {
        FEATHER_ASSERT(!isShared() && !object()->rep->isShared());
        if (object()->text != nullptr) dropText();
    }
    bool hasText() const { return isObject() && object()->text != nullptr; }
    bool isLiteral() const { return isObject() && object()->isLiteral; }
    bool isShared() const { return !isObject() || object()->references > 1; }
    bool isIdenticalTo(const Value& other) const { return word_ == other.word_; }

    // The word's encodings, for fast paths. See number.h for the general conversions.
    bool isSmallInt() const { return (word_ & 1) != 0; }
    int64_t smallInt() const { return static_cast<int64_t>(word_) >> 1; }
    bool isSmallDouble() const { return (word_ & 3) == 2; }
    double smallDouble() const {
        if (word_ == kZeroDouble) return 0.0;
        return std::bit_cast<double>(std::rotr((word_ >> 2) + kExponentBias, 1));
    }
    bool isSmallNumber() const { return (word_ & 3) != 0; }
    // A digit is a small integer instead.
    bool isCharacter() const { return (word_ & 7) == 0 && word_ >> kCharacterShift != 0; }
    char32_t character() const { return (word_ >> kCharacterShift) - 1; }
    bool isObject() const { return (word_ & 7) == kObjectTag; }
    Object* object() const { return reinterpret_cast<Object*>(word_ - kObjectTag); }
    uint64_t word() const { return word_; }
    // The word of no value, for marks.
    static constexpr uint64_t kUnusedWord = 16;
    // Takes over the reference that `word` holds, if any.
    static Value fromWord(uint64_t word) { return Value(word, Adopt{}); }

private:
    struct Adopt {};

    // Low bits: 1 an integer, 10 a double, 100 an Object, 000 none or text of at most one character.
    static constexpr uint64_t kNone = 0;
    static constexpr uint64_t kEmpty = 8;
    static constexpr int kCharacterShift = 8;
    static constexpr uint64_t kObjectTag = 4;
    static constexpr uint64_t kZeroDouble = 2;
    static constexpr uint64_t kExponentBias = uint64_t{768} << 53;

    Value(uint64_t word, Adopt) : word_(word) {}

    FEATHER_INLINE static uint64_t encodeInt(int64_t number) {
        int64_t doubled = 0;
        if (__builtin_add_overflow(number, number, &doubled)) return boxInt(number);
        return static_cast<uint64_t>(doubled) | 1;
    }
    FEATHER_INLINE static void releaseWord(uint64_t word) {
        if ((word & 7) != kObjectTag) return;
        auto* object = reinterpret_cast<Object*>(word - kObjectTag);
        FEATHER_ASSERT(object->references > 0);
        if (--object->references == 0) destroy(object);
    }
    // With the sign rotated to the bottom, exponents of about 1e-77 to 1e77 leave two bits for the tag.
    FEATHER_INLINE static uint64_t encodeDouble(double number) {
        const auto bits = std::bit_cast<uint64_t>(number);
        const uint64_t rebased = std::rotl(bits, 1) - kExponentBias;
        if (rebased - 1 < (uint64_t{1} << 62) - 1) [[likely]] {
            return (rebased << 2) | 2;
        }
        return bits == 0 ? kZeroDouble : boxDouble(number);
    }
    static uint64_t boxInt(int64_t number);
    static uint64_t boxDouble(double number);
    static void destroy(Object* object) noexcept;

    Object& box() const;
    std::string_view makeText() const;
    std::string_view formatSmallNumber(TextBuffer& buffer) const;
    bool equalsSlowly(const Value& other) const;
    bool isEmptySlowly() const;
    void findCharset() const;
    bool appendBytes(const Value& suffix);
    void dropText();

    // Mutable because a number moves to the heap when its text has to last.
    mutable uint64_t word_ = kEmpty;
};

// The words of a command, its name first.
using Args = std::span<const Value>;

// The texts of `parts`, joined with nothing between them.
Value joinTexts(Args parts);

}  // namespace feather::core
