#include "commands/scan_pattern.h"

#include <algorithm>

#include "value/alarm.h"
#include "value/text.h"

namespace feather::core {

namespace {

class ScanPatternParser {
public:
    ScanPatternParser(std::string_view format, ScanPattern& pattern) : reader_(format), pattern_(pattern) {}

    Status parse() {
        while (!reader_.isAtEnd()) {
            ScanStep& step = pattern_.steps.emplace_back();
            step.character = reader_.next();
            if (step.character == '%' && !reader_.skip('%')) {
                TRY(readConversion(step));
            } else if (!isScanSpace(step.character)) {
                step.kind = Kind::Literal;
            }
        }
        return checkSlots();
    }

private:
    using Kind = ScanStep::Kind;

    Status readConversion(ScanStep& step) {
        if (!reader_.skip('*')) step.slot = TRY(readSlot());
        const std::optional<uint64_t> width = reader_.readCount();
        step.width = width.value_or(0);
        if (step.width >= INT64_MAX) {
            return specifierError(
                cat("specified field width ", step.width, " exceeds limit ", INT64_MAX - 1, '.'),
                "WIDTHLIMIT");
        }
        step.size = reader_.readSize();
        if (step.slot != ScanStep::kDiscarded && isBeyondVariables(step.slot)) {
            return specifierError("different numbers of variable names and field specifiers",
                                  "FIELDVARMISMATCH");
        }
        step.character = reader_.next();
        step.kind = TRY(kindOf(step.character));
        if (step.kind == Kind::Character && width) {
            return specifierError("field width may not be specified in %c conversion", "BADWIDTH");
        }
        if (step.kind != Kind::Integer && step.kind != Kind::Real && step.size > IntegerSize::Int) {
            return specifierError(cat("field size modifier may not be specified in %",
                                      static_cast<char>(step.character), " conversion"),
                                  "BADSIZE");
        }
        return step.kind == Kind::Set ? readSet(step) : Status();
    }

    bool isBeyondVariables(size_t slot) const {
        return pattern_.variableCount > 0 && slot >= pattern_.variableCount;
    }

    Result<size_t> readSlot() {
        const std::optional<uint64_t> position = reader_.readPosition();
        TRY(numbering_.note(position.has_value()));
        if (position && (*position == 0 || *position >= INT32_MAX || isBeyondVariables(*position - 1))) {
            return positionOutOfRangeError();
        }
        slots_.push_back(position ? *position - 1 : slots_.size());
        return slots_.back();
    }

    static Result<Kind> kindOf(char32_t letter) {
        const auto isOneOf = [letter](std::u32string_view letters) {
            return letters.find(letter) != std::u32string_view::npos;
        };
        if (isOneOf(U"diuoxXb")) return Kind::Integer;
        if (isOneOf(U"feEgG")) return Kind::Real;
        switch (letter) {
            case 'n': return Kind::Position;
            case 'c': return Kind::Character;
            case 's': return Kind::Word;
            case '[': return Kind::Set;
            default:
                return specifierError(cat("bad scan conversion character ", quoteCharacter(letter)),
                                      "BADTYPE");
        }
    }

    // A ] that comes first, and a - that comes first or last, stand for themselves.
    Status readSet(ScanStep& step) {
        step.isNegated = reader_.skip('^');
        do {
            if (reader_.isAtEnd()) return specifierError("unmatched [ in format string", "BRACKET");
            char32_t last = reader_.next();
            step.ranges.push_back({last, last});
            for (SpecifierReader ahead = reader_; ahead.skip('-') && ahead.peek() != ']'; reader_ = ahead) {
                const char32_t first = std::exchange(last, ahead.next());
                step.ranges.push_back({std::min(first, last), std::max(first, last)});
            }
        } while (!reader_.skip(']'));
        return {};
    }

    // Each variable must be assigned exactly once; a list of results may have gaps.
    Status checkSlots() {
        std::sort(slots_.begin(), slots_.end());
        const bool hasVariables = pattern_.variableCount > 0;
        size_t checked = 0;
        for (; checked < slots_.size() && (!hasVariables || slots_[checked] == checked); ++checked) {
            if (checked + 1 < slots_.size() && slots_[checked + 1] == slots_[checked]) {
                return specifierError("variable is assigned by multiple \"%n$\" conversion specifiers",
                                      "POLYASSIGNED");
            }
        }
        if (checked < pattern_.variableCount) {
            return specifierError("variable is not assigned by any conversion specifiers", "UNASSIGNED");
        }
        pattern_.slotCount = slots_.empty() ? 0 : slots_.back() + 1;
        return {};
    }

    SpecifierReader reader_;
    ScanPattern& pattern_;
    ArgumentNumbering numbering_;
    PooledVector<size_t> slots_;
};

}  // namespace

bool ScanStep::isInSet(char32_t candidate) const {
    const auto holdsIt = [candidate](Range range) {
        return candidate >= range.first && candidate <= range.last;
    };
    constexpr size_t kLargeSet = 16;
    if (ranges.size() > kLargeSet) pollLimits();
    return std::any_of(ranges.begin(), ranges.end(), holdsIt) != isNegated;
}

Result<Ref<ScanPattern>> toScanPattern(const Value& format, size_t variableCount) {
    auto* cached = format.rep<ScanPattern>();
    if (cached != nullptr && cached->variableCount == variableCount) return cached;
    auto pattern = makeRef<ScanPattern>();
    pattern->variableCount = variableCount;
    TRY(ScanPatternParser(format.str(), *pattern).parse());
    format.cache(pattern);
    return pattern;
}

}  // namespace feather::core
