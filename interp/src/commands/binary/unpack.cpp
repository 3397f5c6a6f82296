// `binary scan`: bytes into variables.
#include <algorithm>

#include "commands/binary/field.h"
#include "scope/access.h"
#include "value/alarm.h"
#include "value/big_int.h"
#include "value/bytes.h"
#include "value/list.h"
#include "value/number_text.h"
#include "vm/interp.h"

namespace feather::core {

namespace {

Value unpackText(const BinaryField& field, const Bytes& data, std::string_view bytes) {
    constexpr std::string_view kPadding(" \0", 2);
    if (field.letter == 'A') bytes = bytes.substr(0, bytes.find_last_not_of(kPadding) + 1);
    if (field.letter == 'C') bytes = bytes.substr(0, bytes.find('\0'));
    return data.valueOf(bytes);
}

template <int kBits>
Value unpackDigits(const BinaryField& field, std::string_view bytes, size_t count) {
    constexpr size_t kDigitsInByte = 8 / kBits;
    std::array<int, kDigitsInByte> shifts{};
    for (size_t i = 0; i < shifts.size(); ++i) shifts[i] = field.shiftOfDigit(i);
    char* out = nullptr;
    Value digits = Value::uninitialized(count, out);
    for (size_t i = 0; i < count; ++i) {
        const auto byte = static_cast<unsigned char>(bytes[i / kDigitsInByte]);
        out[i] = kHexDigits[(byte >> shifts[i % kDigitsInByte]) & ((1 << kBits) - 1)];
    }
    return digits;
}

Value unpackNumber(const BinaryField& field, const char* bytes) {
    uint64_t bits = 0;
    for (int i = 0; i < field.bits / 8; ++i) {
        bits |= uint64_t{static_cast<unsigned char>(bytes[i])} << field.shiftOfByte(i);
    }
    if (field.kind == BinaryField::Kind::Real) {
        return field.bits == 64 ? std::bit_cast<double>(bits)
                                : std::bit_cast<float>(static_cast<uint32_t>(bits));
    }
    if (field.isUnsigned) return bits > INT64_MAX ? makeInteger(BigInt::fromUnsigned(bits)) : Value(bits);
    const int unusedBits = 64 - field.bits;
    return static_cast<int64_t>(bits << unusedBits) >> unusedBits;
}

// `bytes` are the part of `data` that holds exactly `count` items.
Value unpackField(const BinaryField& field, const Bytes& data, std::string_view bytes, size_t count) {
    if (field.kind == BinaryField::Kind::Text) return unpackText(field, data, bytes);
    if (field.kind == BinaryField::Kind::Digits)
        return field.bits == 1 ? unpackDigits<1>(field, bytes, count) : unpackDigits<4>(field, bytes, count);
    if (field.isSingle()) return unpackNumber(field, bytes.data());
    ListBuilder numbers(count);
    for (size_t i = 0; i < count; ++i) numbers.push(unpackNumber(field, bytes.data() + field.byteCount(i)));
    return numbers.finish();
}

size_t movedCursor(const BinaryField& field, size_t cursor, size_t end) {
    const size_t count = field.itemCount(end);
    if (field.kind == BinaryField::Kind::Back) return cursor - std::min(count, cursor);
    return std::min(field.kind == BinaryField::Kind::Forward ? cursor + count : count, end);
}

}  // namespace

Outcome binaryScan(Interp& interp, Args args) {
    const Bytes data = TRY(toBytes(args[1]));
    const Ref<BinaryFields> format = toBinaryFields(args[2]);
    const Args names = args.subspan(3);
    size_t cursor = 0;
    size_t assigned = 0;
    for (const BinaryField& field : format->fields) {
        TRY(checkBinaryField(field, assigned < names.size()));
        if (!field.takesArgument()) {
            cursor = movedCursor(field, cursor, data.view().size());
            continue;
        }
        const std::string_view rest = data.view().substr(cursor);
        const size_t count = field.itemCount(rest.size() * 8 / field.bits);
        const size_t length = field.byteCount(count);
        if (length > rest.size()) break;
        pollLimits();
        TRY(writeVariable(interp, names[assigned++],
                          unpackField(field, data, rest.substr(0, length), count)));
        cursor += length;
    }
    return Value(assigned);
}

}  // namespace feather::core
