#include "commands/binary/field.h"

#include <algorithm>

#include "commands/specifier.h"
#include "value/text.h"

namespace feather::core {

namespace {

// Larger than any value, yet small enough to multiply by the size of an item.
constexpr uint64_t kGreatestFieldCount = uint64_t{1} << 48;

struct BinaryType {
    char letter;
    BinaryField::Kind kind;
    int bits = 8;
    std::endian order = std::endian::native;
};

constexpr auto kBinaryTypes = [] {
    using Kind = BinaryField::Kind;
    constexpr std::endian kLittle = std::endian::little;
    constexpr std::endian kBig = std::endian::big;
    // clang-format off
    return std::to_array<BinaryType>({
        {'a', Kind::Text},                 {'A', Kind::Text},              {'C', Kind::Text},
        {'b', Kind::Digits, 1, kLittle},   {'B', Kind::Digits, 1, kBig},
        {'h', Kind::Digits, 4, kLittle},   {'H', Kind::Digits, 4, kBig},
        {'c', Kind::Integer},
        {'s', Kind::Integer, 16, kLittle}, {'S', Kind::Integer, 16, kBig}, {'t', Kind::Integer, 16},
        {'i', Kind::Integer, 32, kLittle}, {'I', Kind::Integer, 32, kBig}, {'n', Kind::Integer, 32},
        {'w', Kind::Integer, 64, kLittle}, {'W', Kind::Integer, 64, kBig}, {'m', Kind::Integer, 64},
        {'r', Kind::Real, 32, kLittle},    {'R', Kind::Real, 32, kBig},    {'f', Kind::Real, 32},
        {'q', Kind::Real, 64, kLittle},    {'Q', Kind::Real, 64, kBig},    {'d', Kind::Real, 64},
        {'x', Kind::Forward},              {'X', Kind::Back},              {'@', Kind::Seek},
    });
    // clang-format on
}();

BinaryField readBinaryField(SpecifierReader& reader, bool followsSpace) {
    BinaryField field;
    field.letter = reader.next();
    const auto* type = std::find_if(kBinaryTypes.begin(), kBinaryTypes.end(), [&](const BinaryType& known) {
        return static_cast<char32_t>(known.letter) == field.letter;
    });
    if (type == kBinaryTypes.end()) {
        if (followsSpace) field.letter = ' ';
        return field;
    }
    field.kind = type->kind;
    field.bits = type->bits;
    field.isBigEndian = type->order == std::endian::big;
    field.isUnsigned = reader.skip('u');
    field.takesAll = reader.skip('*');
    if (!field.takesAll) field.count = reader.readCount();
    if (field.count > kGreatestFieldCount) field.count = kGreatestFieldCount;
    return field;
}

}  // namespace

Ref<BinaryFields> toBinaryFields(const Value& format) {
    if (auto* cached = format.rep<BinaryFields>()) return cached;
    auto parsed = makeRef<BinaryFields>();
    SpecifierReader reader(format.str());
    while (true) {
        const bool followsSpace = reader.peek() == ' ';
        while (reader.peek() == ' ') reader.next();
        if (reader.isAtEnd()) break;
        parsed->fields.push_back(readBinaryField(reader, followsSpace));
    }
    format.cache(parsed);
    return parsed;
}

Failure badBinaryFieldError(char32_t letter) {
    return error(cat("bad field specifier ", quoteCharacter(letter)));
}

Status checkBinaryField(const BinaryField& field, bool hasArgument) {
    if (field.kind == BinaryField::Kind::Invalid) return badBinaryFieldError(field.letter);
    if (field.takesArgument() && !hasArgument) return error("not enough arguments for all format specifiers");
    if (field.kind == BinaryField::Kind::Seek && field.isSingle())
        return error("missing count for \"@\" field specifier");
    return {};
}

}  // namespace feather::core
