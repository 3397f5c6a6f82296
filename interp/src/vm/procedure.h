// Procedures: parameters and a body, as `proc`, `apply` and methods share them.
#pragma once

#include "scope/frame.h"
#include "vm/callable.h"
#include "vm/code.h"

namespace feather::core {

class Procedure final : public RefCounted {
public:
    struct Parameter {
        Value name;
        Value fallback;  // none if it has no default
    };

    // Checks the parameter list. The body is compiled when it is first called.
    static Result<Ref<Procedure>> create(Interp& interp, const Value& parameterList, const Value& body);

    bool accepts(size_t argumentCount) const {
        return argumentCount >= requiredCount && (argumentCount <= fixedCount || isVariadic);
    }

    PooledVector<Parameter> parameters;
    size_t fixedCount = 0;     // all but `args`
    size_t requiredCount = 0;  // up to the last that has no default
    bool isVariadic = false;   // the last parameter is `args`
    Value body;
    SourceOrigin origin;
    Ref<Code> code;
};

struct ProcedureCall {
    Frame::Kind kind;
    Namespace& space;
    Args words;        // the whole command, which must last until it has finished
    size_t nameWords;  // how many of them come before the arguments
    Ref<MethodContext> method = nullptr;
    Command* command = nullptr;  // of a `proc`
};

// Binds the arguments in a new frame, and starts the body. May give "pending".
Started startProcedure(Interp& interp, Procedure& procedure, ProcedureCall call);

class ProcedureCallable final : public Callable {
public:
    explicit ProcedureCallable(Ref<Procedure> itsProcedure)
        : Callable(Kind::Procedure), procedure(std::move(itsProcedure)) {}
    Started invoke(Interp& interp, Command& command, Args args) override;
    void onRename(Environment& /*environment*/) override { procedure->code = nullptr; }
    std::string_view typeName() const override { return "proc"; }

    const Ref<Procedure> procedure;
};

// The procedure behind a command or an import of it, or null.
inline Procedure* procedureOf(Command& command) {
    Callable& callable = callableOf(command.origin());
    if (callable.kind != Callable::Kind::Procedure) return nullptr;
    return static_cast<ProcedureCallable&>(callable).procedure.get();
}

}  // namespace feather::core
