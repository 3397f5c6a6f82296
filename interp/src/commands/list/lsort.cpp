// lsort. Each record's key is read once and given a rank: a number's whole value, or the first bytes of a
// text. Records are sorted by rank, and only those of equal rank are ever compared.
#include "commands/list/commands.h"
#include "commands/list/ordering.h"
#include "commands/list/sorting.h"
#include "value/alarm.h"
#include "value/bytes.h"
#include "value/keyword.h"
#include "value/number.h"
#include "value/unicode.h"
#include "vm/completion.h"

namespace feather::core {

namespace {

struct SortOptions {
    Collation collation = Collation::Ascii;
    KeySelector selector{"LSORT"};
    Value command;
    bool ignoresCase = false;
    bool isDecreasing = false;
    bool givesIndices = false;
    bool isUnique = false;
};

Status readSortOptions(Args args, SortOptions& options) {
    // clang-format off
    enum class Option { Ascii, Command, Decreasing, Dictionary, Increasing, Index, Indices, Integer, NoCase,
                        Real, Stride, Unique };
    static constexpr std::string_view kOptions[] = {
        "-ascii", "-command", "-decreasing", "-dictionary", "-increasing", "-index", "-indices", "-integer",
        "-nocase", "-real", "-stride", "-unique"};
    for (size_t i = 1; i < args.size(); ++i) {
        switch (TRY(toEnum<Option>(args[i], kOptions))) {
            case Option::Ascii: options.collation = Collation::Ascii; break;
            case Option::Dictionary: options.collation = Collation::Dictionary; break;
            case Option::Integer: options.collation = Collation::Integer; break;
            case Option::Real: options.collation = Collation::Real; break;
            case Option::Decreasing: options.isDecreasing = true; break;
            case Option::Increasing: options.isDecreasing = false; break;
            case Option::Indices: options.givesIndices = true; break;
            case Option::NoCase: options.ignoresCase = true; break;
            case Option::Unique: options.isUnique = true; break;
            case Option::Index: TRY(options.selector.readIndexOption(args, i)); break;
            case Option::Stride: TRY(options.selector.readStrideOption(args, i, 2)); break;
            case Option::Command:
                if (++i == args.size()) return missingOptionValue("-command", "comparison command");
                options.collation = Collation::Command;
                options.command = args[i];
                break;
        }
    }
    // clang-format on
    return {};
}

constexpr uint64_t kRankOfZero = uint64_t{1} << 63;

uint64_t rankOfReal(double number) {
    const auto bits = std::bit_cast<uint64_t>(number + 0.0);  // adding turns -0.0 into 0.0
    return number < 0 ? ~bits : bits | kRankOfZero;
}

uint64_t rankOfText(std::string_view text) {
    uint64_t rank = 0;
    for (size_t i = 0; i < sizeof rank; ++i) {
        rank = rank << 8 | (i < text.size() ? static_cast<unsigned char>(text[i]) : 0);
    }
    return rank;
}

Value foldedForSorting(const Value& key) {
    TextBuffer buffer;
    const std::string_view text = key.str(buffer);
    std::string folded;
    for (size_t offset = 0; offset < text.size();) appendUtf8(folded, toLower(nextCharacter(text, offset)));
    return folded == text ? key : Value(folded);
}

// Calls -command. After a failure it calls no more, and finds all records equal.
class CommandComparison {
public:
    CommandComparison(Interp& interp, Args prefix, Args keys)
        : interp_(interp), words_(prefix.begin(), prefix.end()), keys_(keys) {
        words_.resize(prefix.size() + 2);
    }

    int operator()(size_t left, size_t right) {
        if (failure) return 0;
        words_[words_.size() - 2] = keys_[left];
        words_.back() = keys_[right];
        Outcome outcome = interp_.invokeNow(words_);
        if (!outcome.ok()) {
            failure = outcome.takeFailure();
            if (!failure->isError()) return 0;
            noteFailedCall(interp_, *failure, words_);
            failure->note("(-compare command)");
        } else if (const Result<int> order = toInt32(*outcome); order.ok()) {
            return std::clamp(*order, -1, 1);
        } else {
            failure = error("-compare command returned non-integer result",
                            {"TCL", "OPERATION", "LSORT", "COMPARISONFAILED"});
        }
        return 0;
    }

    Failure failure;

private:
    Interp& interp_;
    PooledVector<Value> words_;
    Args keys_;
};

class Sorter {
public:
    Sorter(const SortOptions& options, const List& list) : options_(options), list_(list) {}

    Status readKeys() {
        const size_t count = list_.size() / options_.selector.stride();
        items_.reserve(count);
        scratch_.resize(count);
        const bool isNumeric =
            options_.collation == Collation::Integer || options_.collation == Collation::Real;
        if (!isNumeric) keys_.reserve(count);
        for (size_t record = 0; record < count; ++record) {
            pollLimits();
            Value key = TRY(options_.selector.keyAt(list_, record * options_.selector.stride()));
            uint64_t rank = 0;
            if (options_.collation == Collation::Integer) {
                rank = kRankOfZero + TRY(toInt(key));
            } else if (options_.collation == Collation::Real) {
                rank = rankOfReal(TRY(toDouble(key)));
            } else if (options_.collation == Collation::Ascii && options_.ignoresCase) {
                keys_.push_back(foldedForSorting(key));
            } else {
                keys_.push_back(std::move(key));
            }
            items_.push_back({directed(rank), record});
        }
        return {};
    }

    void sortNumbers() {
        sortByRank(items_, scratch_);
        if (!options_.isUnique) return;
        const auto haveOneRank = [](const SortItem& left, const SortItem& right) {
            return left.rank == right.rank;
        };
        items_.erase(items_.begin(), std::unique(items_.rbegin(), items_.rend(), haveOneRank).base());
    }

    void sortTexts() {
        const size_t skipped = commonPrefixLength();
        TextBuffer buffer;
        for (SortItem& item : items_)
            item.rank = directed(rankOfText(keys_[item.record].str(buffer).substr(skipped)));
        sortByRank(items_, scratch_);
        breakTies([&](size_t left, size_t right) { return compareValues(keys_[left], keys_[right]); });
    }

    void sortAsInDictionary() {
        breakTies([&](size_t left, size_t right) {
            return compareAsInDictionary(keys_[left].str(), keys_[right].str());
        });
    }

    Status sortByCommand(Interp& interp, Args prefix) {
        CommandComparison comparison(interp, prefix, keys_);
        breakTies(std::ref(comparison));
        return std::move(comparison.failure);
    }

    Value result() const {
        const size_t stride = options_.selector.stride();
        ListBuilder sorted(items_.size() * stride);
        for (const SortItem& item : items_) {
            for (size_t position = item.record * stride; position < (item.record + 1) * stride; ++position) {
                sorted.push(options_.givesIndices ? Value(position) : list_[position]);
            }
        }
        return sorted.finish();
    }

private:
    uint64_t directed(uint64_t rank) const { return options_.isDecreasing ? ~rank : rank; }

    size_t commonPrefixLength() const {
        std::string_view prefix = keys_.front().str();
        for (size_t i = 1; i < keys_.size() && !prefix.empty(); ++i) {
            pollLimits();
            const std::string_view text = keys_[i].str();
            const auto* end = std::mismatch(prefix.begin(), prefix.end(), text.begin(), text.end()).first;
            prefix = prefix.substr(0, end - prefix.begin());
        }
        return prefix.size();
    }

    // Sorts each run of items that have one rank.
    template <class Compare>
    void breakTies(Compare compare) {
        auto inDirection = [&](size_t left, size_t right) {
            const int order = compare(left, right);
            return options_.isDecreasing ? -order : order;
        };
        size_t kept = 0;
        for (size_t start = 0, end = 0; start < items_.size(); start = end) {
            while (end < items_.size() && items_[end].rank == items_[start].rank) ++end;
            const std::span<SortItem> run = std::span(items_).subspan(start, end - start);
            const size_t count = sortByComparison(run, scratch_.data(), options_.isUnique, inDirection);
            for (const SortItem& item : run.first(count)) items_[kept++] = item;
        }
        items_.resize(kept);
    }

    const SortOptions& options_;
    const List& list_;
    PooledVector<Value> keys_;  // none for numbers, whose rank says all
    PooledVector<SortItem> items_;
    PooledVector<SortItem> scratch_;
};

}  // namespace

Outcome lsortCommand(Interp& interp, Args args) {
    SortOptions options;
    TRY(readSortOptions(args.first(args.size() - 1), options));
    const List prefix = options.collation == Collation::Command ? TRY(toList(options.command)) : List();
    const List list = TRY(toList(args.back()));
    if (list.empty()) return {};
    TRY(options.selector.fitTo(list));

    Sorter sorter(options, list);
    TRY(sorter.readKeys());
    switch (options.collation) {
        case Collation::Ascii: sorter.sortTexts(); break;
        case Collation::Dictionary: sorter.sortAsInDictionary(); break;
        case Collation::Integer:
        case Collation::Real: sorter.sortNumbers(); break;
        case Collation::Command: TRY(sorter.sortByCommand(interp, prefix)); break;
    }
    return sorter.result();
}

}  // namespace feather::core
