// `binary format`: values into bytes.
#include <algorithm>
#include <cmath>

#include "commands/binary/field.h"
#include "value/bytes.h"
#include "value/list.h"
#include "value/number.h"
#include "value/number_text.h"
#include "value/text.h"

namespace feather::core {

namespace {

// Tcl reports faults in the format, and lists that are too short, before it looks at any number.
Status checkPackedShape(std::span<const BinaryField> fields, Args arguments) {
    using Kind = BinaryField::Kind;
    for (const BinaryField& field : fields) {
        if (field.letter == 'C') return badBinaryFieldError(field.letter);
        TRY(checkBinaryField(field, !arguments.empty()));
        if (field.kind == Kind::Forward && field.takesAll)
            return error(R"(cannot use "*" in format string with "x")");
        if ((field.kind == Kind::Integer || field.kind == Kind::Real) && !field.isSingle()) {
            const size_t length = TRY(toList(arguments[0])).size();
            if (field.itemCount(length) > length)
                return error("number of elements in list does not match count");
        }
        if (field.takesArgument()) arguments = arguments.subspan(1);
    }
    return {};
}

Result<uint64_t> packedBitsOf(const BinaryField& field, const Value& number) {
    if (field.kind == BinaryField::Kind::Integer && number.isSmallInt()) return number.smallInt();
    if (field.kind == BinaryField::Kind::Integer) return TRY(toWrappedInt(number));
    // NaN is allowed here.
    const double real =
        numberKind(number) == NumberKind::Double ? knownDouble(number) : TRY(toDouble(number));
    if (field.bits == 64) return std::bit_cast<uint64_t>(real);
    constexpr double kHalfwayToInfinity = 0x1.ffffffp127;  // which Tcl rounds down
    const double narrowed = std::fabs(real) == kHalfwayToInfinity ? std::nextafter(real, 0.0) : real;
    return std::bit_cast<uint32_t>(static_cast<float>(narrowed));
}

class Packer {
public:
    void move(const BinaryField& field) {
        if (field.kind == BinaryField::Kind::Forward) {
            claim(field.itemCount(0), '\0');
        } else if (field.kind == BinaryField::Kind::Back) {
            cursor_ -= std::min(field.itemCount(cursor_), cursor_);
        } else {
            cursor_ = field.itemCount(bytes_.size());
            claim(0, '\0');
        }
    }

    Status pack(const BinaryField& field, const Value& argument) {
        switch (field.kind) {
            case BinaryField::Kind::Text: packText(field, argument); return {};
            case BinaryField::Kind::Digits: return packDigits(field, argument);
            default: break;
        }
        if (field.isSingle()) return packNumbers(field, {&argument, 1});
        const List numbers = TRY(toList(argument));
        return packNumbers(field, numbers.items().first(field.itemCount(numbers.size())));
    }

    Value finish() { return makeBytes(std::move(bytes_)); }

private:
    // The next `count` bytes, set to `filler`.
    char* claim(size_t count, char filler) {
        checkValueSize(cursor_ + count);
        if (cursor_ == bytes_.size() && count == 1) {
            bytes_.push_back(filler);
            return &bytes_[cursor_++];
        }
        constexpr size_t kRoomForMore = 16;
        if (cursor_ + count > bytes_.capacity()) bytes_.reserve(cursor_ + count + kRoomForMore);
        if (cursor_ + count > bytes_.size()) bytes_.resize(cursor_ + count);
        char* start = bytes_.data() + std::exchange(cursor_, cursor_ + count);
        std::fill_n(start, count, filler);
        return start;
    }

    void packText(const BinaryField& field, const Value& argument) {
        const Bytes text = toTruncatedBytes(argument);
        const size_t count = field.itemCount(text.view().size());
        if (cursor_ == bytes_.size() && count == text.view().size()) {
            checkValueSize(cursor_ += count);
            bytes_ += text.view();
            return;
        }
        text.view().copy(claim(count, field.letter == 'A' ? ' ' : '\0'), count);
    }

    Status packDigits(const BinaryField& field, const Value& argument) {
        TextBuffer buffer;
        const std::string_view digits = argument.str(buffer);
        const size_t count = field.itemCount(digits.size());
        char* out = claim(field.byteCount(count), '\0');
        const size_t given = std::min(count, digits.size());
        const int bits = field.bits;
        const size_t digitsInByte = 8 / bits;
        const int firstShift = field.shiftOfDigit(0);
        const int stride = field.shiftOfDigit(1) - firstShift;
        for (size_t start = 0; start < given; start += digitsInByte) {
            int byte = 0;
            int shift = firstShift;
            for (const char character : digits.substr(start, std::min(digitsInByte, given - start))) {
                const int digit = digitValue(character);
                if (digit >= 1 << bits) {
                    return error(cat("expected ", field.bits == 1 ? "binary" : "hexadecimal",
                                     " string but got \"", digits, "\" instead"));
                }
                byte |= digit << std::exchange(shift, shift + stride);
            }
            *out++ = static_cast<char>(byte);
        }
        return {};
    }

    Status packNumbers(const BinaryField& field, Args numbers) {
        char* out = claim(field.byteCount(numbers.size()), '\0');
        for (const Value& number : numbers) {
            const uint64_t bits = TRY(packedBitsOf(field, number));
            for (int i = 0; i < field.bits / 8; ++i) *out++ = static_cast<char>(bits >> field.shiftOfByte(i));
        }
        return {};
    }

    std::string bytes_;
    size_t cursor_ = 0;
};

}  // namespace

Outcome binaryFormat(Interp& /*interp*/, Args args) {
    const Ref<BinaryFields> format = toBinaryFields(args[1]);
    TRY(checkPackedShape(format->fields, args.subspan(2)));
    Packer packer;
    size_t next = 2;
    for (const BinaryField& field : format->fields) {
        if (field.takesArgument()) {
            TRY(packer.pack(field, args[next++]));
        } else {
            packer.move(field);
        }
    }
    return packer.finish();
}

}  // namespace feather::core
