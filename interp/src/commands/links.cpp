// The commands that link variables: upvar, global, variable and namespace upvar.
//
// Under TIP 276 they follow one rule, inside procedures and out: the local name is simple, and linking
// a variable to itself does nothing.
#include "commands/builtins.h"
#include "scope/access.h"
#include "scope/link.h"
#include "value/alarm.h"
#include "value/text.h"
#include "vm/ensemble.h"
#include "vm/level.h"

namespace feather::core {

namespace {

Status checkLocalName(const Interp& interp, const Value& name) {
    if (!interp.followsTip276 || !splitQualifiedName(name.str()).isQualified) return {};
    return error(cat("bad variable name \"", name, "\": a local name cannot be qualified"),
                 {"TCL", "UPVAR", "QUALIFIED"});
}

Value tailOf(const Value& name) {
    const QualifiedName parts = splitQualifiedName(name.str());
    return parts.isQualified ? Value(parts.tail) : name;
}

bool linksTails(const Interp& interp) {
    return interp.scope->hasLocals() || interp.followsTip276;
}

// The level is told from a name by the number of arguments alone.
Outcome upvarCommand(Interp& interp, Args args) {
    const bool hasLevel = args.size() % 2 == 0;
    const Level level = hasLevel ? parseLevel(args[1]) : Level();
    Frame* frame = findFrame(interp, level);
    const bool isDefault = !hasLevel || level.kind == Level::Kind::NotALevel;
    if (frame == nullptr) return badLevel(isDefault ? Value(1) : args[1]);
    if (level.kind == Level::Kind::NotALevel) return badLevel(args[1]);
    for (size_t i = hasLevel ? 2 : 1; i < args.size(); i += 2) {
        pollLimits();
        TRY(checkLocalName(interp, args[i + 1]));
        TRY(linkVariable(interp, TRY(locateInFrame(interp, args[i], *frame)), args[i + 1]));
    }
    return {};
}

Outcome namespaceUpvarCommand(Interp& interp, Args args) {
    if (args.size() % 2 != 0) return wrongArgs(interp, args, 1, "ns ?otherVar myVar ...?");
    Namespace& space = *TRY(toNamespace(interp, args[1]));
    for (size_t i = 2; i < args.size(); i += 2) {
        pollLimits();
        TRY(checkLocalName(interp, args[i + 1]));
        TRY(linkVariable(interp, TRY(locateInNamespace(interp, args[i], space, "access")), args[i + 1]));
    }
    return {};
}

Outcome globalCommand(Interp& interp, Args args) {
    if (!linksTails(interp)) return {};
    for (const Value& name : args.subspan(1)) {
        pollLimits();
        TRY(linkVariable(interp, TRY(locateInNamespace(interp, name, interp.globalNamespace(), "access")),
                         tailOf(name)));
    }
    return {};
}

Outcome variableCommand(Interp& interp, Args args) {
    for (size_t i = 1; i < args.size(); i += 2) {
        pollLimits();
        const VariableName name(args[i]);
        if (name.hasElement()) {
            Variable* record = findNamespaceRecord(interp, name, interp.currentNamespace(), true);
            if (record == nullptr) return locateFrom(record, name, Create::Anything, "define").takeFailure();
            Variable& variable = record->followLinks();
            if (!variable.isDefined() && !variable.has(Variable::kElement | Variable::kDead))
                variable.becomeArray();
            return variableError("define", name, "name refers to an element in an array",
                                 {"TCL", "UPVAR", "LOCAL_ELEMENT"});
        }
        const Place place = TRY(locateInNamespace(interp, name, interp.currentNamespace(), "define"));
        const Pin pin(interp, place.variable);
        declareVariable(*place.variable);
        if (i + 1 < args.size()) TRY(writePlace(interp, place, name, args[i + 1]));
        if (interp.scope->hasLocals() || (interp.followsTip276 && name.isQualified())) {
            TRY(linkVariable(interp, place, tailOf(args[i])));
        }
    }
    return {};
}

constexpr Builtin kLinkCommands[] = {
    {"global", 0, kAnyCount, "?varName ...?", globalCommand},
    {"upvar", 2, kAnyCount, "?level? otherVar localVar ?otherVar localVar ...?", upvarCommand},
    {"variable", 0, kAnyCount, "?name value ...?", variableCommand},
};

constexpr Builtin kNamespaceLinkCommands[] = {
    {"upvar", 1, kAnyCount, "ns ?otherVar myVar ...?", namespaceUpvarCommand},
};

}  // namespace

void defineLinkCommands(Interp& interp) {
    defineCommands(interp, kLinkCommands);
    defineEnsemble(interp, "namespace", kNamespaceLinkCommands);
}

}  // namespace feather::core
