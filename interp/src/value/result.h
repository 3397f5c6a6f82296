// How every fallible function reports: a Result holds either its answer or an abrupt completion.
//
//     Result<int64_t> half(const Value& value) {
//         const int64_t number = TRY(toInt(value));
//         if (number % 2 != 0) return error(cat("odd number \"", value, '"'), {"TCL", "VALUE", "ODD"});
//         return number / 2;
//     }
#pragma once

#include <initializer_list>
#include <type_traits>

#include "value/abrupt.h"

namespace feather::core {

using Failure = Ref<Abrupt>;

// A Tcl error. Without an `errorCode`, the -errorcode is NONE.
[[gnu::cold]] Failure error(Value message, std::initializer_list<Value> errorCode = {});

// T must be cheap to default-construct.
template <class T>
class [[nodiscard]] Result {
public:
    Result() = default;
    template <class From>
    requires std::convertible_to<From, T> FEATHER_INLINE
    Result(From&& answer)  // NOLINT(bugprone-forwarding-*)
        : answer_(std::forward<From>(answer)) {}
    Result(Failure failure) : failure_(std::move(failure)) {}

    FEATHER_INLINE Result(const Result&) = default;
    FEATHER_INLINE Result(Result&&) noexcept = default;
    FEATHER_INLINE Result& operator=(const Result&) = default;
    FEATHER_INLINE Result& operator=(Result&&) noexcept = default;
    FEATHER_INLINE ~Result() = default;

    bool ok() const { return !failure_; }
    // The code that `catch` would give.
    int status() const { return ok() ? kOk : failure_->status(); }

    T& operator*() { return answer_; }
    const T& operator*() const { return answer_; }
    T* operator->() { return &answer_; }
    const T* operator->() const { return &answer_; }
    T take() { return std::move(answer_); }

    Abrupt& abrupt() const { return *failure_; }
    Failure takeFailure() { return std::move(failure_); }

private:
    T answer_{};
    Failure failure_;
};

struct Nothing {};

// For functions with no answer; `return {};` is success.
using Status = Result<Nothing>;

// What a command or script gives; `return {};` is the empty string.
using Outcome = Result<Value>;

// The answer of a Result, or else returns its failure from the enclosing function.
#define TRY(...)                         \
    __extension__({                      \
        auto tried_ = (__VA_ARGS__);     \
        if (!tried_.ok()) [[unlikely]] { \
            return tried_.takeFailure(); \
        }                                \
        tried_.take();                   \
    })

}  // namespace feather::core
