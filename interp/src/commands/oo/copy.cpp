// `oo::copy`, and the `<cloned>` methods that finish its work.

#include <algorithm>

#include "commands/oo/parts.h"
#include "scope/access.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

void copyDefinitions(const Definitions& from, Definitions& to) {
    for (const Method& method : from.methods()) to.resetMethod(method.name.str()).implementLike(method);
    to.filters = from.filters;
    to.variables = from.variables;
    to.privateVariables = from.privateVariables;
    to.readableProperties = from.readableProperties;
    to.writableProperties = from.writableProperties;
    to.setMixins(from.mixins());
}

void copyClassPart(const Class& from, Class& to) {
    copyDefinitions(from.definitions, to.definitions);
    to.setSuperclasses(from.superclasses());
    if (from.constructor) to.resetConstructor().implementLike(*from.constructor);
    if (from.destructor) to.resetDestructor().implementLike(*from.destructor);
}

Result<Ref<Object>> copyObject(Object& source, ObjectNames names) {
    Foundation& foundation = source.foundation;
    if (source.asClass == foundation.classOfClasses.get()) {
        return objectError("may not clone the class of classes", "CLONING_CLASS");
    }
    const Ref<Object> copy = TRY(allocateObject(foundation, source.selfClass(), names));
    if (source.definitions() != nullptr) copyDefinitions(*source.definitions(), copy->ownDefinitions());
    if (source.asClass && copy->asClass) copyClassPart(*source.asClass, *copy->asClass);

    Interp& interp = *foundation.interp;
    const std::array<Value, 3> words{copy->name, "<cloned>", source.name};
    Outcome outcome = interp.completeNow([&] { return startMethod(interp, *copy, words, Access::Inside); });
    if (outcome.ok()) return copy;
    if (outcome.status() == kError) outcome.abrupt().note("(while performing post-copy callback)");
    destroyObject(*copy);
    return outcome.takeFailure();
}

Outcome copyCommand(Interp& interp, Args args) {
    Object& source = *TRY(toObject(interp, args[1]));
    const auto given = [&](size_t index) {
        return index < args.size() && !args[index].isEmpty() ? &args[index] : nullptr;
    };
    const ObjectNames names{.command = given(2), .space = given(3)};
    if (names.space != nullptr &&
        findNamespace(interp, names.space->str(), interp.currentNamespace()) != nullptr) {
        return error(cat(*names.space, " refers to an existing namespace"));
    }
    return TRY(copyObject(source, names))->name;
}

void copyProcedures(Interp& interp, const Namespace& from, Namespace& to) {
    std::vector<std::pair<Value, Ref<Procedure>>> procedures;
    for (Command& command : from.commands) {
        if (Procedure* procedure = procedureOf(command)) procedures.emplace_back(command.name, procedure);
    }
    for (const auto& [name, procedure] : procedures)
        createCommand(interp, to, name.str(), makeRef<ProcedureCallable>(procedure));
}

// Goes by name, as a script would, so that traces run and links are followed.
Status copyVariable(Interp& interp, const Value& from, const Value& to) {
    if (!variableExists(interp, from)) return {};
    const Variable& source = *TRY(locate(interp, from, Create::Nothing, "read")).variable;
    if (source.has(Variable::kArray)) {
        const Value elements = TRY(interp.invokeNow(std::array<Value, 2>{"::tcl::array::get", from}));
        TRY(interp.invokeNow(std::array<Value, 3>{"::tcl::array::set", to, elements}));
    } else {
        TRY(writeVariable(interp, to, TRY(readVariable(interp, from))));
    }
    return {};
}

Outcome clonedObjectMethod(const MethodCall& call) {
    const Ref<Namespace> from = TRY(toObject(call.interp, call.arguments()[0]))->space;
    Namespace& to = *call.object.space;
    copyProcedures(call.interp, *from, to);
    std::vector<Value> names;
    for (const NamedVariable& variable : from->variables) names.push_back(variable.name);
    for (const Value& name : names)
        TRY(copyVariable(call.interp, from->qualify(name.str()), to.qualify(name.str())));
    return {};
}

// The copy of a class has the original's delegate mixed in, and needs one of its own.
Outcome clonedClassMethod(const MethodCall& call) {
    TRY(call.interp.completeNow([&] { return startNextLink(call); }));
    const Ref<Class> original = findDelegate(*TRY(toObject(call.interp, call.arguments()[0])));
    if (!original || findDelegate(call.object) != nullptr) return {};
    const Value name = delegateName(call.object);
    const Ref<Object> delegate = TRY(copyObject(*original->object, {.command = &name}));
    if (!delegate->asClass || call.object.isDying) return {};
    Definitions& own = call.object.ownDefinitions();
    std::vector<Ref<Class>> mixins = own.mixins();
    std::replace_if(
        mixins.begin(), mixins.end(), [&](const Ref<Class>& mixin) { return mixin == original.get(); },
        delegate->asClass);
    own.setMixins(std::move(mixins));
    return {};
}

constexpr NativeMethod kClonedObject[] = {{"<cloned>", 1, 1, "originObject", clonedObjectMethod}};
constexpr NativeMethod kClonedClass[] = {{"<cloned>", 1, 1, "originObject", clonedClassMethod}};
constexpr Builtin kCopyCommand[] = {{"copy", 1, 3, "sourceName ?targetName? ?targetNamespace?", copyCommand}};

}  // namespace

void installCopying(Foundation& foundation) {
    foundation.rootClass->definitions.addNativeMethods(kClonedObject);
    foundation.classOfClasses->definitions.addNativeMethods(kClonedClass);
    defineCommands(*foundation.interp, kCopyCommand, "::oo");
}

}  // namespace feather::core::oo
