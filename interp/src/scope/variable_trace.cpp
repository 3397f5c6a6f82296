#include "scope/variable_trace.h"

#include "value/text.h"

namespace feather::core {

namespace {

const char* operationName(uint32_t operation) {
    switch (operation) {
        case Variable::kTracesRead: return "read";
        case Variable::kTracesWrite: return "write";
        case Variable::kTracesUnset: return "unset";
        default: return "array";
    }
}

// One access to a variable, as its traces are told of it.
class TracedAccess {
public:
    TracedAccess(Environment& environment, Place place, const VariableName& name, uint32_t operation)
        : environment_(environment),
          operation_(operation),
          words_{name.baseValue(), Value(), operationName(operation)} {
        hasElement_ = name.hasElement() || place.variable->has(Variable::kElement);
        if (hasElement_) words_[1] = name.hasElement() ? name.elementValue() : named(*place.variable).name;
        // Tcl does not split a name that `unset` was given as one word.
        if (operation == Variable::kTracesUnset && name.givenBase() == nullptr) words_[0] = name.text();
    }

    // A removed trace keeps its place in the chain, so the walk can go on from it.
    Status fire(Ref<VariableTrace> trace) const {
        for (; trace; trace = trace->older) {
            if (trace->isRemoved || (trace->operations & operation_) == 0) continue;
            Status status = run(*trace);
            if (!status.ok() && operation_ != Variable::kTracesUnset) return status;
        }
        return {};
    }

    Status fireArray(const Variable* array) const {
        if (array == nullptr || array->has(Variable::kInTrace) || !array->has(operation_)) return {};
        return fire(newestTrace(*array));
    }

    Failure explain(Failure failure, const VariableName& name) const {
        if (failure->isUncatchable) return failure;
        const char* verb = operation_ == Variable::kTracesRead    ? "read"
                           : operation_ == Variable::kTracesWrite ? "set"
                                                                  : "trace array";
        const std::string element = hasElement_ ? cat('(', words_[1], ')') : "";
        failure->note(cat('(', words_[2], " trace on \"", words_[0], element, "\")"));
        failure->value = cat("can't ", verb, " \"", name.text(), "\": ", failure->value);
        failure->code = kError;
        failure->level = 0;
        failure->isLogged = false;
        return failure;
    }

private:
    Status run(const VariableTrace& trace) const {
        if (trace.callback) return trace.callback(words_[0], words_[1], operation_);
        if (!environment_.runsTraces() || trace.command.isEmpty()) return {};
        TRY(environment_.runCallback(trace.command, words_));
        return {};
    }

    Environment& environment_;
    uint32_t operation_;
    std::array<Value, 3> words_;
    bool hasElement_ = false;
};

}  // namespace

void addTrace(Variable& variable, Ref<VariableTrace> trace) {
    Ref<VariableTrace>& newest = variable.ensureExtras().newestTrace;
    variable.flags |= trace->operations;
    trace->older = std::move(newest);
    newest = std::move(trace);
}

void removeTrace(Variable& variable, VariableTrace& trace) {
    trace.isRemoved = true;
    variable.flags &= ~Variable::kTraces;
    for (Ref<VariableTrace>* place = &variable.extras->newestTrace; *place;) {
        if ((*place)->isRemoved) {
            *place = (*place)->older;
        } else {
            variable.flags |= (*place)->operations;
            place = &(*place)->older;
        }
    }
    // A variable without extras can become a link.
    if (!variable.extras->newestTrace && !variable.has(Variable::kArray)) {
        delete variable.extras;
        variable.flags &= ~Variable::kHasExtras;
    }
}

Status fireTraces(Environment& environment, Place place, const VariableName& name, uint32_t operation,
                  ThroughLink throughLink) {
    Variable& variable = *place.variable;
    if (variable.has(Variable::kInTrace)) return {};
    Variable* array = throughLink == ThroughLink::Yes ? watchingArray(place) : place.array;
    const Pin arrayPin(environment, array);
    const TracedAccess access(environment, place, name, operation);

    variable.flags |= Variable::kInTrace;
    Status status = access.fireArray(array);
    if (status.ok()) status = access.fire(newestTrace(variable));
    variable.flags &= ~Variable::kInTrace;
    if (status.ok()) return {};
    return access.explain(status.takeFailure(), name);
}

void fireUnsetTraces(Environment& environment, Place place, const VariableName& name,
                     const Ref<VariableTrace>& traces) {
    Variable* array = watchingArray(place);
    const Pin arrayPin(environment, array);
    const TracedAccess access(environment, place, name, Variable::kTracesUnset);
    (void)access.fireArray(array);
    (void)access.fire(traces);
    for (VariableTrace* trace = traces.get(); trace != nullptr; trace = trace->older.get())
        trace->isRemoved = true;
}

}  // namespace feather::core
