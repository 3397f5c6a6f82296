// Built-ins that evaluate scripts and then go on, written as C++ coroutines so that they keep no C++
// stack while they wait, and a Tcl coroutine can yield through them.
//
//     Task repeat(Interp& interp, int64_t count, Value body) {
//         while (count-- > 0) {
//             Outcome outcome = co_await interp.startScript(body);
//             if (!outcome.ok()) co_return outcome;
//         }
//         co_return Value();
//     }
//     Started repeatCommand(Interp& interp, Args args) {
//         return interp.start(repeat(interp, TRY(toInt(args[1])), args[2]));
//     }
//
// A command's Args outlive its task; take anything else by value. TRY cannot be used in a task.
// GCC 12 miscompiles co_await inside larger expressions: use it only as in the line above.
#pragma once

#include <coroutine>

#include "vm/activation.h"

namespace feather::core {

class [[nodiscard]] Task {
public:
    class promise_type final : public Activation, public Pooled {
    public:
        struct Awaiter {
            Started* awaited;

            bool await_ready() const { return !awaited->isPending(); }
            void await_suspend(std::coroutine_handle<> /*task*/) const {}
            Outcome await_resume() const { return awaited->take(); }
        };

        Task get_return_object() { return Task(*this); }
        static std::suspend_always initial_suspend() { return {}; }
        static std::suspend_always final_suspend() noexcept { return {}; }
        void return_value(Outcome outcome) { outcome_ = std::move(outcome); }
        void unhandled_exception();
        Awaiter await_transform(Started&& started) {
            outcome_ = std::move(started);
            return {&outcome_};
        }

        Started resume(Interp& interp, Outcome awaited) override;

    private:
        Started outcome_;
    };

    promise_type& activation() const { return *promise_; }

private:
    explicit Task(promise_type& promise) : promise_(&promise) {}

    promise_type* promise_;
};

// In a task: ends it with the failure of a Result, if that has one.
#define CO_CHECK(...)                                                                          \
    do {                                                                                       \
        if (auto&& checked_ = (__VA_ARGS__); !checked_.ok()) co_return checked_.takeFailure(); \
    } while (false)

}  // namespace feather::core
