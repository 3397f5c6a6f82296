// An interpreter: an Environment of names, and the evaluator that runs scripts in it.
//
// Evaluation comes in two forms. A start...() function may give "pending" (see activation.h): a command
// returns that outcome as it is, or awaits it in a Task. A ...Now() function always gives the real
// outcome, at the price of C++ stack, and a coroutine cannot yield through it.
#pragma once

#include <memory>
#include <vector>

#include "scope/environment.h"
#include "syntax/script.h"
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

class Interp final : public Environment {
public:
    // It has no commands yet; see commands/builtins.h. Call destroy() before dropping the last Ref.
    Interp();
    ~Interp() override;
    // Stops what is running, as soon as control returns to it, and then deletes every name.
    void destroy();

    Outcome startScript(const Value& script, ScriptOptions options = {});
    Outcome startExpression(const Value& expression);
    // What `subst` does.
    Outcome startTemplate(const Value& text, Substitutions substitutions);
    // The text of a file, whose lines `info frame` will know. A `return` in it is left to the caller.
    Outcome startFile(const Value& text, const Value& path);
    // Invokes words that the caller keeps until the command has finished. The name is looked up from
    // `context`, by default the current namespace. A failure is not added to the error trace.
    Outcome startCommand(Args words, Namespace* context = nullptr);
    // The same for a command that has been found already; words[0] is only its name in messages.
    Outcome startCommand(Command& command, Args words);
    // Invokes `prefix` followed by the words of `original` from `removed` on, as ensembles, aliases and
    // forwards do; it keeps the words, and sets up the Rewrite. `command` may be null, to look it up.
    Outcome startForward(Command* command, Args prefix, Args original, size_t removed,
                         Namespace* context = nullptr, const Value* fullSpelling = nullptr);
    Outcome start(Task task);

    Outcome evaluateNow(const Value& script, ScriptOptions options = {});
    Outcome invokeNow(Args words);
    // Finishes whatever `begin() -> Outcome` starts.
    template <class Begin>
    Outcome completeNow(Begin begin) {
        const Entry entry(*this);
        if (Failure refusal = entry.refusal()) return refusal;
        return finish(entry, guarded(begin));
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
    FEATHER_INLINE static Outcome guarded(Action&& action) {
        try {
            return action();
        } catch (const std::exception&) {
            return exhaustionError();
        }
    }
    // The error for the C++ exception that is being handled.
    [[gnu::cold]] static Failure exhaustionError();

    // For a subcommand: whether compiled code called it, not its ensemble. Tcl words a few errors
    // differently then.
    bool isCompiledCall(Args args) const { return args.data() == disposableWords; }
    // Whether the command under way stands in the body of a procedure, not in a script that that evaluates.
    bool isRunningBody() const;
    // args[index], moved out if the evaluator has no more use for it, so that it may be unshared.
    Value claimArgument(Args args, size_t index) const {
        if (args.data() != disposableWords) return args[index];
        return std::move(const_cast<Value&>(args[index]));
    }

    // State that a family of commands keeps for each interpreter. It is made on first use, and
    // destroyed with the interpreter, after its names.
    template <class State>
    State& state() {
        static const size_t slot = newStateSlot();
        if (slot >= states_.size()) states_.resize(slot + 1);
        if (!states_[slot]) states_[slot] = std::make_shared<State>();
        return *static_cast<State*>(states_[slot].get());
    }

    // Steps are commands invoked and turns of loops. When they run out, `onStepsSpent` either grants
    // more or gives the error, which it should make uncatchable.
    int64_t stepsLeft = INT64_MAX;
    std::function<Status()> onStepsSpent;
    // Change `stepsLeft` through this, so that `info cmdcount` stays right.
    void setStepsLeft(int64_t steps) {
        stepsGranted_ +=
            static_cast<uint64_t>(steps) - static_cast<uint64_t>(std::exchange(stepsLeft, steps));
    }
    int64_t stepsTaken() const {
        return static_cast<int64_t>(stepsGranted_ - static_cast<uint64_t>(stepsLeft));
    }
    Limits limits;
    Value scriptPath;   // `info script`
    Failure lastError;  // the last that was caught, for `info errorstack`

    // The rest belongs to the vm layer.
    void push(Activation& activation) {
        activation.below = std::exchange(top, &activation);
        activation.depth = depth;
    }
    void pop() { top = top->below; }
    Outcome pending() const { return pending_; }
    // Has the loop resume the top activation with `outcome`, after a switch of stacks.
    Outcome deliver(Outcome outcome);
    Outcome takeDelivery() { return std::exchange(delivery_, {}); }
    // For when the steps or the depth seem to have run out.
    Status checkLimits();

    Activation* top = nullptr;
    int depth = 0;       // of nested commands, within the current coroutine
    int depthBase = 0;   // of the command that resumed that coroutine
    int entryCount = 0;  // how many ...Now() calls are under way
    Coroutine* coroutine = nullptr;
    const Rewrite* rewrite = nullptr;
    const Value* disposableWords = nullptr;
    Code* compiledCode = nullptr;               // a list of all that is not stale
    std::vector<Ref<CommandTrace>> stepTraces;  // of the commands under way, oldest first
    bool isInExecutionTrace = false;
    // The options of a `return` that ended in success, and the result that they came with.
    Value successOptions = Value::none();
    Value successResult = Value::none();
    // Made once, because every caught error needs them.
    const Value noErrorCode = "NONE";
    const struct OptionNames {
        Value code = "-code";
        Value level = "-level";
        Value errorStack = "-errorstack";
        Value errorCode = "-errorcode";
        Value errorInfo = "-errorinfo";
        Value errorLine = "-errorline";
    } optionNames;
    CodeCache& codeCache();
    // Changes whenever an ensemble is configured or deleted.
    uint64_t ensembleEpoch = 1;

    // Where compiled code looks when a variable does not exist; every fast path declines it.
    Variable absentVariable{Value::none(), Variable::kTraces, 0, {nullptr}};

    // The bracket around a ...Now() call, and the floor of the activations that the call pushes.
    class Entry final : public Activation {
    public:
        explicit Entry(Interp& interp);
        ~Entry();
        Failure refusal() const;
        Outcome resume(Interp& /*interp*/, Outcome awaited) override { return awaited; }

    private:
        Ref<Interp> interp_;
        size_t valueByteLimit_;
    };

    // Resumes activations until `entry` is on top again.
    Outcome finish(const Entry& entry, Outcome started);

private:
    static size_t newStateSlot();
    void deleteNamesOnce();

    uint64_t stepsGranted_ = INT64_MAX;
    Failure pending_;
    Outcome delivery_;
    bool hasNames_ = true;
    std::unique_ptr<CodeCache> codeCache_;
    std::vector<std::shared_ptr<void>> states_;
};

}  // namespace feather::core
