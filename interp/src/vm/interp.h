// An interpreter: an Environment of names, and the evaluator that runs scripts in it.
//
// Evaluation comes in two forms. A start...() function gives a Started (see activation.h): a command
// returns that as it is, or awaits it in a Task. A ...Now() function always gives the real
// outcome, at the price of C++ stack, and a coroutine cannot yield through it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "scope/environment.h"
#include "syntax/script.h"
#include "value/alarm.h"
#include "vm/callable.h"
#include "vm/task.h"
#include "vm/usage.h"

namespace feather::core {

class Code;
class CodeCache;
class Coroutine;

struct ScriptOptions {
    // An error gains the line `(LABEL line N)`; for example "\"eval\" body".
    const char* label = nullptr;
    // The frame to have in scope meanwhile, if not the present one.
    Frame* scope = nullptr;
};

struct Limits {
    int depth = 1000;  // of nested commands: `interp recursionlimit`
    size_t valueBytes = kMaxValueBytes;
};

// The limits that a parent sets on its child; see commands/interp/limits.h.
class Supervisor {
public:
    // The child's steps have run out. Either grants more or gives the error, which is uncatchable.
    virtual Status renewSteps() = 0;
    // The error of a time limit that has passed, and that no handler may put off; or null. Runs no script.
    virtual Failure overdueError() = 0;
    virtual bool isOverdue() const noexcept = 0;
    // The same, but the handlers run.
    virtual Status checkTime() = 0;
    virtual std::optional<std::chrono::milliseconds> timeLeft() const = 0;

protected:
    ~Supervisor() = default;
};

class Interp final : public Environment, public Stoppable {
public:
    // It has no commands yet; see commands/builtins.h. Call destroy() before dropping the last Ref.
    Interp();
    ~Interp() override;
    // Stops what is running, as soon as control returns to it, and then deletes every name.
    void destroy();

    Started startScript(const Value& script, ScriptOptions options = {});
    Started startExpression(const Value& expression);
    // What `subst` does.
    Started startTemplate(const Value& text, Substitutions substitutions);
    // The text of a file, whose lines `info frame` will know. A `return` in it is left to the caller.
    Started startFile(const Value& text, const Value& path);
    // Invokes words that the caller keeps until the command has finished. The name is looked up from
    // `context`, by default the current namespace. A failure is not added to the error trace.
    Started startCommand(Args words, Namespace* context = nullptr);
    // The same for a command that has been found already; words[0] is only its name in messages.
    Started startCommand(Command& command, Args words);
    // Invokes `prefix` followed by the words of `original` from `removed` on, as ensembles, aliases and
    // forwards do; it keeps the words, and sets up the Rewrite. `command` may be null, to look it up.
    Started startForward(Command* command, Args prefix, Args original, size_t removed,
                         Namespace* context = nullptr, const Value* fullSpelling = nullptr);
    Started start(Task task);

    Outcome evaluateNow(const Value& script, ScriptOptions options = {});
    Outcome invokeNow(Args words);
    // Finishes whatever `begin() -> Started` starts.
    template <class Begin>
    Outcome completeNow(Begin begin) {
        const Entry entry(*this);
        if (Failure refusal = entry.refusal()) return refusal;
        return finish(entry, guarded([&]() -> Started { return begin(); }));
    }
    // Evaluates command by command, as a shell does its main script: commands before a syntax error run,
    // and nothing is inlined. Gives only success or an error. `path` may be none.
    Outcome evaluateProgram(const Value& text, const Value& path);

    Outcome runCallback(const Value& prefix, Args arguments) override;
    void discardCompiledCode() override;
    // The same for the code that is under way in `space`, whose later commands Tcl would not run compiled.
    void discardRunningCode(const Namespace& space);
    bool isInlinableName(std::string_view name) const override;

    // Gives what `action()` does, or an error if memory or stack runs out meanwhile.
    template <class Action>
    FEATHER_INLINE static auto guarded(Action&& action) -> decltype(action()) {
        try {
            return action();
        } catch (const std::exception&) {
            return exhaustionError();
        }
    }
    // The error for the C++ exception that is being handled.
    [[gnu::cold]] static Failure exhaustionError();

    // Whether the command under way stands in the body of a procedure, not in a script that that evaluates.
    bool isRunningBody() const;

    // For a command that blocks. It should wait no longer than this, if there is a limit on time,
    std::optional<std::chrono::milliseconds> timeLeft() const;
    // and call this whenever it wakes. The handlers of limits may run.
    Status checkInterruption();
    bool mustStop() noexcept override;

    // State that a family of commands keeps for each interpreter. It is made on first use, and
    // destroyed with the interpreter, after its names.
    template <class State>
    State& state() {
        static const size_t slot = newStateSlot();
        if (slot >= states_.size()) states_.resize(slot + 1);
        if (!states_[slot]) states_[slot] = std::make_shared<State>();
        return *static_cast<State*>(states_[slot].get());
    }

    // Steps are commands invoked, scripts started and turns of loops.
    int64_t stepsLeft = INT64_MAX;
    // If this gives false, checkLimits() has the last word.
    FEATHER_INLINE bool takeStep() { return --stepsLeft >= 0 && !alarm().isRaised(); }
    Supervisor* supervisor = nullptr;
    // Raises the alarm at `time`; nothing takes the deadline away.
    void setDeadline(std::optional<Timer::Clock::time_point> time);
    // Change `stepsLeft` through this, so that `info cmdcount` stays right.
    void setStepsLeft(int64_t steps) {
        stepsGranted_ +=
            static_cast<uint64_t>(steps) - static_cast<uint64_t>(std::exchange(stepsLeft, steps));
    }
    int64_t stepsTaken() const {
        return static_cast<int64_t>(stepsGranted_ - static_cast<uint64_t>(stepsLeft));
    }
    Limits limits;
    // For compiled `switch -regexp`; the matcher belongs to a higher layer.
    Result<bool> (*matchRegexp)(Interp& interp, const Value& text, const Value& pattern,
                                bool ignoresCase) = nullptr;
    bool locatesErrors = false;  // see Abrupt::file
    Value scriptPath;            // `info script`
    Failure lastError;           // the last that was caught, for `info errorstack`

    // The rest belongs to the vm layer.
    void push(Activation& activation) {
        activation.below = std::exchange(top, &activation);
        activation.depth = depth;
    }
    void pop() { top = top->below; }

    // Has the loop resume the top activation with `outcome`, after a switch of stacks.
    Started deliver(Outcome outcome);
    Outcome takeDelivery() { return std::exchange(delivery_, {}); }
    // For when the steps or the depth seem to have run out.
    Status checkLimits();
    // For when the steps have run out: has the supervisor grant more, or gives the error.
    Status renewSteps();

    Activation* top = nullptr;
    int depth = 0;       // of nested commands, within the current coroutine
    int depthBase = 0;   // of the command that resumed that coroutine
    int entryCount = 0;  // how many ...Now() calls are under way
    Coroutine* coroutine = nullptr;
    const Rewrite* rewrite = nullptr;

    Code* compiledCode = nullptr;               // a list of all that is not stale
    std::vector<Ref<CommandTrace>> stepTraces;  // of the commands under way, oldest first
    bool isInExecutionTrace = false;
    // The options of a `return` that ended in success. They last until the next command is invoked.
    Value successOptions = Value::none();
    FEATHER_INLINE void endSuccessOptions() {
        if (successOptions.exists()) [[unlikely]] {
            successOptions = Value::none();
        }
    }
    // Made once, because every caught error needs them.
    const Value noErrorCode = "NONE";
    const struct OptionNames {
        Value code = "-code";
        Value level = "-level";
        Value errorStack = "-errorstack";
        Value errorCode = "-errorcode";
        Value errorInfo = "-errorinfo";
        Value errorLine = "-errorline";
    } optionNames{};
    CodeCache& codeCache();
    // Changes whenever an ensemble is configured or deleted.
    uint64_t ensembleEpoch = 1;

    // Where compiled code looks when a variable does not exist; every fast path declines it.
    Variable absentVariable;

    // The bracket around a ...Now() call, and the floor of the activations that the call pushes.
    class Entry final : public Activation {
    public:
        explicit Entry(Interp& interp);
        ~Entry();
        Failure refusal() const;
        // What was on top in the interpreter that made the call, if that is another one.
        const Activation* foreignCaller = nullptr;

        Started resume(Interp& /*interp*/, Outcome awaited) override { return awaited; }

    private:
        Ref<Interp> interp_;
        size_t valueByteLimit_;
        Stoppable* outer_;
    };

    // Resumes activations until `entry` is on top again.
    Outcome finish(const Entry& entry, Started started);

private:
    static size_t newStateSlot();
    void deleteNamesOnce();
    Failure stopError();

    uint64_t stepsGranted_ = INT64_MAX;
    std::optional<Timer> deadline_;
    Outcome delivery_;
    bool hasNames_ = true;
    std::unique_ptr<CodeCache> codeCache_;
    std::vector<std::shared_ptr<void>> states_;
};

}  // namespace feather::core
