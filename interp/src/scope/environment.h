// All the names of one interpreter: its namespaces and its stack of frames.
//
// There are two current frames. `executing` is the newest; `scope` is the one whose variables and
// namespace are in force. They differ only inside `uplevel`, which moves the second.
//
// The vm layer's Interp derives from this class, and supplies the two things that names need from an
// evaluator: running a trace's script, and forgetting compiled code.
#pragma once

#include "scope/frame.h"
#include "scope/namespace.h"

namespace feather::core {

class Environment : public RefCounted {
public:
    Namespace& globalNamespace() const { return *global_; }
    Namespace& currentNamespace() const { return *scope->space; }
    Frame& globalFrame() { return globalFrame_; }
    bool runsTraces() const { return !isDeleted && !areTracesMuted; }

    // The frame's kind and namespace must be set.
    FEATHER_INLINE void pushFrame(Frame& frame) {
        frame.level = scope->level + 1;
        frame.id = frame.hasLocals() ? nextFrameId_ += 2 : frame.space->id;
        frame.caller = executing;
        frame.callerScope = scope;
        ++frame.space->frameCount;
        executing = scope = &frame;
    }
    // Leaves the frame, then unsets its locals, so that their traces run in the caller.
    FEATHER_INLINE void popFrame(Frame& frame) {
        FEATHER_ASSERT(executing == &frame);
        executing = frame.caller;
        scope = frame.callerScope;
        if (frame.otherLocals != nullptr) deleteOtherLocals(frame);
        const size_t slotCount = frame.slotCount;
        for (size_t index = 0; index < slotCount; ++index) {
            Variable& slot = frame.slots[index];
            if (slot.flags == Variable::kLink && slot.target->value.exists() &&
                !slot.target->has(Variable::kDead)) {
                FEATHER_ASSERT(slot.target->references > 0);
                --slot.target->references;
            } else if (slot.flags != 0) {
                deleteSlot(frame, index);
            }
            slot.value = Value::none();
        }
        Namespace& space = *frame.space;
        if (--space.frameCount == 0 && space.state == Namespace::State::Dying) deleteNamespace(*this, space);
    }

    // Evaluates `prefix` with `arguments` appended as list elements, in the frame that is in scope.
    virtual Outcome runCallback(const Value& prefix, Args arguments) = 0;
    // A command with isInlined no longer means what it did.
    virtual void discardCompiledCode() = 0;
    // Whether the compiler would inline a global command of this name.
    virtual bool isInlinableName(std::string_view name) const = 0;

    Frame* executing = &globalFrame_;
    Frame* scope = &globalFrame_;
    NameTable<Command> hiddenCommands;

    // A cached lookup is good while the epoch of its kind is unchanged.
    uint64_t commandEpoch = 1;
    uint64_t variableEpoch = 1;

    bool isDeleted = false;  // scripts no longer run
    bool areTracesMuted = false;
    bool followsTip276 = false;

    // Nameless namespaces that are emptied with the interpreter: those given a command after their
    // deletion, and those nested too deeply to be deleted with their parent.
    std::vector<Ref<Namespace>> strayNamespaces;
    // How many namespaces are being emptied, one inside another, and those that wait for the outermost.
    int deletionDepth = 0;
    std::vector<Ref<Namespace>> postponedNamespaces;

protected:
    Environment();
    // Deletes every command, variable and namespace.
    void deleteNames();

private:
    void deleteOtherLocals(Frame& frame);
    void deleteSlot(Frame& frame, size_t index);

    Ref<Namespace> global_;
    Frame globalFrame_;
    uint64_t nextFrameId_ = 1;  // odd, while the ids of namespaces are even
};

// Puts another frame in scope for a while. Not for use across anything that may be pending.
class ScopeChange {
public:
    ScopeChange(Environment& environment, Frame& frame)
        : environment_(environment), saved_(std::exchange(environment.scope, &frame)) {}
    ScopeChange(const ScopeChange&) = delete;
    ScopeChange& operator=(const ScopeChange&) = delete;
    ~ScopeChange() { environment_.scope = saved_; }

private:
    Environment& environment_;
    Frame* saved_;
};

}  // namespace feather::core
