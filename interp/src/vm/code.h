// Compiled code: instructions, and the tables that say where they came from and cache what they find.
//
// A procedure's body keeps its locals in slots. Any other script finds its variables by name, through
// sites that remember them, so the same code serves whichever frame `uplevel` runs it in.
#pragma once

#include "scope/frame.h"
#include "scope/namespace.h"
#include "syntax/script.h"
#include "vm/instruction.h"

namespace feather::core {

class Interp;

// Where a script stands in a file, if it does, and where it had lines that its text no longer shows.
struct SourceOrigin {
    Value file = Value::none();
    int line = 1;
    PooledVector<uint32_t> joins = {};  // the offsets of spaces that stand for a backslash-newline, ascending

    bool isKnown() const { return file.exists() || !joins.empty(); }
};

struct CommandSpan {
    static constexpr uint32_t kNoParent = UINT32_MAX;

    uint32_t firstInstruction;
    uint32_t endInstruction;
    uint32_t parent;
    SourceRange range;
    int line;
    bool isInlined = false;
    bool pushesResult = true;
};

// Instructions whose abrupt completions are handled in the same code.
struct Guard {
    static constexpr uint32_t kNowhere = UINT32_MAX;

    uint32_t firstInstruction;
    uint32_t endInstruction;
    uint32_t stackDepth;
    bool catchesAll;  // then it goes on at endInstruction, with the outcome pushed; else it is a loop
    bool ignoresOptions = false;
    uint32_t breakTarget = kNowhere;
    uint32_t continueTarget = kNowhere;
};

struct VariableSite {
    Value name;
    bool isQualified = false;
    uint64_t scopeId = 0;  // of the namespace for a qualified name, otherwise of the frame
    uint64_t epoch = 0;
    Variable* record = nullptr;
};

struct CallSite {
    Ref<Command> command;  // never one that is traced
    uint64_t spaceId = 0;
    uint64_t epoch = 0;
};

// The variables of an inlined `foreach`: for each of its lists, their slots.
using Loop = PooledVector<PooledVector<int32_t>>;

class Code final : public RepOf<Code> {
public:
    enum class Kind : uint8_t {
        Script,
        Expression,
        Template,  // the argument of `subst`
        Body,      // of a procedure
        Direct,    // a shell's main script or a callback, which Tcl evaluates without compiling
    };

    Code(Interp& owner, Kind itsKind, Value itsSource);
    ~Code() override;

    bool isStale() const { return interp == nullptr; }
    // Whether it may run in `space`. Code is shared by all namespaces that shadow no inlined command.
    bool suits(const Interp& runner, const Namespace& space) const {
        return interp == &runner && namespaceKey == keyOf(space);
    }
    static uint64_t keyOf(const Namespace& space) {
        bool shadows = space.shadowsInlinedCommand;
        for (const Ref<Namespace>& entry : space.path) shadows |= entry->shadowsInlinedCommand;
        return shadows ? space.id : 0;
    }
    // It is never started again. For runs under way, each inlined command is patched to evaluate its
    // own source instead, so code that is not stale pays nothing for the possibility.
    void makeStale();

    // The innermost command that an instruction belongs to, or null.
    const CommandSpan* commandAt(size_t instruction) const;

    Interp* interp;
    const Kind kind;
    Substitutions substitutions;  // of a Template
    uint64_t namespaceKey = 0;
    uint32_t stackSize = 0;
    const Value source;
    SourceOrigin origin;
    bool isOriginSought = false;
    Ref<Command> command;  // of a Body that belongs to a `proc`

    PooledVector<Instruction> instructions;
    PooledVector<uint32_t> stackDepths;  // before each instruction; only in the checked build
    PooledVector<Value> literals;
    PooledVector<CommandSpan> commands;  // in the order of their first instructions
    PooledVector<Guard> guards;          // inner ones first
    PooledVector<VariableSite> variableSites;
    PooledVector<CallSite> callSites;
    PooledVector<Loop> loops;
    PooledVector<Value> staleCommands;  // their source, by index, once they have been evaluated again
    SlotNames slotNames;
    size_t parameterCount = 0;  // of a Body; they have its first slots

private:
    void unlist();

    Code* next_;
    Code** previousLink_;
};

}  // namespace feather::core
