#include "scope/link.h"

#include "value/text.h"

namespace feather::core {

namespace {

Failure badLocalName(const Value& name, std::string_view reason, std::string_view code) {
    return error(cat("bad variable name \"", name, "\": ", reason), {"TCL", "UPVAR", code});
}

// A link never goes through the variables that a method's class declares.
Variable* findOwnRecord(Environment& environment, const VariableName& name) {
    Frame& frame = *environment.scope;
    Ref<MethodContext> method = std::move(frame.method);
    Variable* record = findRecord(environment, name, frame, true);
    frame.method = std::move(method);
    return record;
}

Result<Variable*> findLocalEnd(Environment& environment, Place target, const Value& localName) {
    const VariableName name(localName);
    const bool isInNamespace = name.isQualified() || !environment.scope->hasLocals();
    if (isInNamespace && !target.variable->has(Variable::kOfNamespace)) {
        return badLocalName(localName, "can't create namespace variable that refers to procedure variable",
                            "INVERTED");
    }
    if (name.hasElement()) {
        return badLocalName(localName, "can't create a scalar variable that looks like an array element",
                            "LOCAL_ELEMENT");
    }
    if (Variable* record = findOwnRecord(environment, name)) return record;
    return variableError("create", name, "parent namespace doesn't exist",
                         {"TCL", "LOOKUP", "VARNAME", localName});
}

}  // namespace

Status linkVariable(Environment& environment, Place target, const Value& localName, Variable* slot) {
    Variable& local = slot != nullptr ? *slot : *TRY(findLocalEnd(environment, target, localName));
    if (&local == target.variable) {
        if (!environment.followsTip276)
            return error("can't upvar from variable to itself", {"TCL", "UPVAR", "SELF"});
        discardIfUnused(environment, local);
        return {};
    }
    if (local.has(Variable::kTraces)) {
        return error(cat("variable \"", localName, "\" has traces: can't use for upvar"),
                     {"TCL", "UPVAR", "TRACED"});
    }
    if (local.isDefined() && !local.has(Variable::kLink)) {
        return error(cat("variable \"", localName, "\" already exists"), {"TCL", "UPVAR", "EXISTS"});
    }

    Variable* oldTarget = local.has(Variable::kLink) ? local.target : nullptr;
    linkFreshRecord(local, *target.variable);
    if (oldTarget != nullptr) {
        --oldTarget->references;
        discardIfUnused(environment, *oldTarget);
    }
    return {};
}

Result<Place> locateInNamespace(Environment& environment, const VariableName& name, Namespace& context,
                                std::string_view verb) {
    return locateFrom(findNamespaceRecord(environment, name, context, true), name, Create::Anything, verb);
}

}  // namespace feather::core
