// The `format` command: reads the specifiers and chooses their arguments. format_field.h writes them.
#include "commands/builtins.h"
#include "commands/format_field.h"
#include "value/number.h"

namespace feather::core {

namespace {

class Formatter {
public:
    Formatter(std::string_view format, Args arguments) : reader_(format), arguments_(arguments) {}

    Outcome run() {
        std::string text;
        PooledVector<Value> pieces;  // what comes before `text`, so that a long argument is copied only once
        size_t setAside = 0;
        for (text += reader_.readUntil('%'); reader_.skip('%'); text += reader_.readUntil('%')) {
            if (reader_.skip('%')) {
                text += '%';
                continue;
            }
            FormatField field;
            TRY(readField(field));
            if (exceedsLimit(setAside + text.size(), field)) return tooLarge();
            if (isLongAndWhole(field, arguments_[next_])) {
                setAside += text.size() + arguments_[next_].leastLength();
                pieces.emplace_back(std::exchange(text, {}));
                pieces.push_back(arguments_[next_++]);
                continue;
            }
            checkValueSize(text.size() + std::max<size_t>(field.width, field.conversion == 's'
                                                                           ? 0
                                                                           : field.precision.value_or(0)));
            TRY(appendFormatted(text, field, arguments_[next_++]));
        }
        if (pieces.empty()) return Value(text);
        pieces.emplace_back(text);
        return joinTexts(pieces);
    }

private:
    static bool isLongAndWhole(const FormatField& field, const Value& argument) {
        constexpr size_t kLong = 512;
        return field.conversion == 's' && field.width == 0 && !field.precision && argument.hasText() &&
               argument.leastLength() >= kLong && takesFastPaths();
    }

    static bool exceedsLimit(size_t written, const FormatField& field) {
        const size_t digits = field.conversion == 's' ? 0 : field.precision.value_or(0);
        return written > valueByteLimit || std::max(field.width, digits) > valueByteLimit - written;
    }

    static Failure tooLarge() { return specifierError("max size for a Tcl value exceeded", "OVERFLOW"); }

    Status readField(FormatField& field) {
        const std::optional<uint64_t> position = reader_.readPosition();
        TRY(numbering_.note(position.has_value()));
        if (position) next_ = *position - 1;
        if (next_ >= arguments_.size()) return missingArgument();
        readFlags(field);
        TRY(readWidth(field));
        TRY(readPrecision(field));
        field.size = reader_.skip('I') ? readSizeInBits() : reader_.readSize();
        field.conversion = reader_.next();
        return {};
    }

    void readFlags(FormatField& field) {
        for (;; reader_.next()) {
            switch (reader_.peek()) {
                case '-': field.isLeftAligned = true; break;
                case '#': field.isAlternate = true; break;
                case '0': field.padsWithZeros = true; break;
                case '+': field.positiveSign = '+'; break;
                case ' ': field.positiveSign = field.positiveSign == '+' ? '+' : ' '; break;
                default: return;
            }
        }
    }

    Status readWidth(FormatField& field) {
        if (!reader_.skip('*')) {
            field.width = reader_.readCount().value_or(0);
            return {};
        }
        const int64_t width = TRY(takeCountArgument());
        field.isLeftAligned |= width < 0;
        field.width = width < 0 ? 0 - static_cast<uint64_t>(width) : width;
        return {};
    }

    // Tcl reads a precision even without its dot, and then ignores it.
    Status readPrecision(FormatField& field) {
        const bool hasDot = reader_.skip('.');
        const uint64_t precision = reader_.skip('*') ? std::max<int64_t>(TRY(takeCountArgument()), 0)
                                                     : reader_.readCount().value_or(0);
        if (precision >= INT64_MAX) return tooLarge();
        if (hasDot) field.precision = precision;
        return {};
    }

    // What follows the I of I, I32 or I64.
    IntegerSize readSizeInBits() {
        SpecifierReader ahead = reader_;
        const bool isWide = ahead.peek() == '6';
        if (isWide ? ahead.skip('6') && ahead.skip('4') : ahead.skip('3') && ahead.skip('2')) reader_ = ahead;
        return isWide ? IntegerSize::Wide : IntegerSize::Int;
    }

    // The argument of a *, which must leave another for the conversion itself.
    Result<int64_t> takeCountArgument() {
        if (next_ + 1 >= arguments_.size()) return missingArgument();
        return toInt(arguments_[next_++]);
    }

    Failure missingArgument() const {
        if (numbering_.isNumbered()) return positionOutOfRangeError();
        return specifierError("not enough arguments for all format specifiers", "FIELDVARMISMATCH");
    }

    SpecifierReader reader_;
    Args arguments_;
    size_t next_ = 0;
    ArgumentNumbering numbering_;
};

Outcome formatCommand(Interp& /*interp*/, Args args) {
    return Formatter(args[1].str(), args.subspan(2)).run();
}

constexpr Builtin kFormatCommands[] = {{"format", 1, kAnyCount, "formatString ?arg ...?", formatCommand}};

}  // namespace

void defineFormatCommand(Interp& interp) {
    defineCommands(interp, kFormatCommands);
}

}  // namespace feather::core
