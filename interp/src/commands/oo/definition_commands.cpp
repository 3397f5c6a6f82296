// The commands of definition scripts, but for the slots.

#include "commands/oo/definition.h"
#include "commands/oo/parts.h"
#include "value/keyword.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

Result<Class*> classInScope(Interp& interp) {
    return TRY(definitionsInScope(interp, Subject::Class))->ownerClass;
}

void makePrivate(Method& method) {
    method.visibility = Visibility::Private;
    method.declarer->foundation.hasPrivateMethods = true;
}

template <Subject Whose>
Outcome methodDefinition(Interp& interp, Args args) {
    enum class Flag { Export, Private, Unexport, None };
    static constexpr std::string_view kFlags[] = {"-export", "-private", "-unexport"};
    Definitions& definitions = *TRY(definitionsInScope(interp, Whose));
    const Flag flag = args.size() == 5 ? TRY(toEnum<Flag>(args[2], kFlags, "export flag")) : Flag::None;
    Ref<Procedure> procedure = TRY(Procedure::create(interp, args[args.size() - 2], args.back()));
    Method& method = definitions.resetMethod(args[1].str());
    method.procedure = std::move(procedure);
    if (flag == Flag::Export) method.visibility = Visibility::Public;
    if (flag == Flag::Unexport) method.visibility = Visibility::Unexported;
    if (flag == Flag::Private || (flag == Flag::None && isDefiningPrivately(interp))) makePrivate(method);
    return {};
}

template <Subject Whose>
Outcome forwardDefinition(Interp& interp, Args args) {
    Method& method = TRY(definitionsInScope(interp, Whose))->resetMethod(args[1].str());
    method.forward = toList(makeList(args.subspan(2))).take();
    if (isDefiningPrivately(interp)) makePrivate(method);
    return {};
}

Result<Method*> toDefinedMethod(const Definitions& definitions, const Value& name) {
    if (Method* method = definitions.findMethod(name.str())) return method;
    return error(cat("method ", name, " does not exist"), {"TCL", "LOOKUP", "METHOD", name});
}

template <Subject Whose>
Outcome deletemethodDefinition(Interp& interp, Args args) {
    Definitions& definitions = *TRY(definitionsInScope(interp, Whose));
    definitions.noteChange();
    for (const Value& name : args.subspan(1))
        definitions.removeMethod(*TRY(toDefinedMethod(definitions, name)));
    return {};
}

template <Subject Whose>
Outcome renamemethodDefinition(Interp& interp, Args args) {
    Definitions& definitions = *TRY(definitionsInScope(interp, Whose));
    Method& method = *TRY(toDefinedMethod(definitions, args[1]));
    if (const Method* present = definitions.findMethod(args[2].str())) {
        if (present == &method) return objectError("cannot rename method to itself", "RENAME_TO_SELF");
        return objectError(cat("method called ", args[2], " already exists"), "RENAME_OVER");
    }
    definitions.renameMethod(method, args[2].str());
    return {};
}

template <Subject Whose, Visibility Wanted>
Outcome visibilityDefinition(Interp& interp, Args args) {
    Definitions& definitions = *TRY(definitionsInScope(interp, Whose));
    for (const Value& name : args.subspan(1)) definitions.setVisibility(name.str(), Wanted);
    return {};
}

template <Subject Whose>
Outcome privateDefinition(Interp& interp, Args args) {
    DefinitionScope& scope = *TRY(definitionInScope(interp));
    if (args.size() == 1) return scope.isPrivate;
    const bool wasPrivate = std::exchange(scope.isPrivate, true);
    Outcome outcome =
        runDefinitionWords(interp, *scope.object, args, 1, Whose == Subject::Class ? "class" : "object");
    scope.isPrivate = wasPrivate;
    return outcome;
}

Outcome selfDefinition(Interp& interp, Args args) {
    const DefinitionScope& scope = *TRY(definitionInScope(interp));
    if (args.size() == 1) return scope.object->name;
    return runDefinition(interp, *scope.object, Subject::Object, args, 1, "class object", scope.isPrivate);
}

Outcome constructorDefinition(Interp& interp, Args args) {
    Class& defined = *TRY(classInScope(interp));
    Ref<Procedure> procedure = args[2].isEmpty() ? nullptr : TRY(Procedure::create(interp, args[1], args[2]));
    defined.resetConstructor().procedure = procedure;
    if (!procedure) defined.constructor = nullptr;
    return {};
}

Outcome destructorDefinition(Interp& interp, Args args) {
    Class& defined = *TRY(classInScope(interp));
    defined.resetDestructor().procedure = TRY(Procedure::create(interp, Value(), args[1]));
    if (args[1].isEmpty()) defined.destructor = nullptr;
    return {};
}

Outcome definitionnamespaceDefinition(Interp& interp, Args args) {
    Class& defined = *TRY(classInScope(interp));
    const Foundation& foundation = defined.object->foundation;
    if (foundation.rootClass == &defined || foundation.classOfClasses == &defined) {
        return objectError("may not modify the definition namespace of the root classes");
    }
    Value& setting = *TRY(definitionNamespaceOfKind(defined, args.size() == 3 ? args[1] : "-class"));
    const ScopeChange outside(interp, frameOutsideDefinitions(interp));
    setting = args.back().isEmpty() ? Value() : TRY(toNamespace(interp, args.back()))->fullName;
    return {};
}

Outcome classmethodDefinition(Interp& interp, Args args) {
    if (args.size() == 3) return wrongArgs(interp, args, 1, "name ?args body?");
    Class& defined = *TRY(classInScope(interp));
    if (args.size() > 3) {
        ListBuilder words;
        words.append(std::array<Value, 3>{"::oo::define", delegateName(*defined.object), "method"});
        words.append(args.subspan(1));
        TRY(interp.invokeNow(words.items()));
    }
    return forwardDefinition<Subject::Class>(interp,
                                             std::array<Value, 4>{"forward", args[1], "myclass", args[1]});
}

Outcome initialiseDefinition(Interp& interp, Args args) {
    const Value& space = TRY(definitionInScope(interp))->object->space->fullName;
    return interp.evaluateNow(makeList({"apply", makeList({Value(), args[1], space})}));
}

Outcome classDefinition(Interp& interp, Args args) {
    Object& object = *TRY(definitionInScope(interp))->object;
    const Foundation& foundation = object.foundation;
    if (foundation.rootClass->object == &object)
        return objectError("may not modify the class of the root object class");
    if (foundation.classOfClasses->object == &object)
        return objectError("may not modify the class of the class of classes");
    if (args.size() != 2) return wrongArgs(interp, args, 1, "className");
    Class* wanted = TRY(toClassOutsideDefinitions(interp, args[1], "the class of an object must be a class"));
    if (wanted->object == &object)
        return objectError("may not change classes into an instance of themselves");
    if (wanted == object.selfClass()) return {};
    object.setClass(wanted);
    updateClassPart(object);
    return {};
}

template <Subject Whose>
constexpr Builtin kSharedDefinitions[] = {
    {"deletemethod", 1, kAnyCount, "name ?name ...?", deletemethodDefinition<Whose>},
    {"export", 1, kAnyCount, "name ?name ...?", visibilityDefinition<Whose, Visibility::Public>},
    {"forward", 2, kAnyCount, "name cmdName ?arg ...?", forwardDefinition<Whose>},
    {"method", 3, 4, "name ?option? args body", methodDefinition<Whose>},
    {"private", 0, kAnyCount, "", privateDefinition<Whose>},
    {"renamemethod", 2, 2, "oldName newName", renamemethodDefinition<Whose>},
    {"unexport", 1, kAnyCount, "name ?name ...?", visibilityDefinition<Whose, Visibility::Unexported>},
};

constexpr Builtin kClassDefinitions[] = {
    {"classmethod", 1, kAnyCount, "name ?arg ...?", classmethodDefinition},
    {"constructor", 2, 2, "arguments body", constructorDefinition},
    {"definitionnamespace", 1, 2, "?kind? namespace", definitionnamespaceDefinition},
    {"destructor", 1, 1, "body", destructorDefinition},
    {"initialise", 1, 1, "body", initialiseDefinition},
    {"initialize", 1, 1, "body", initialiseDefinition},
    {"self", 0, kAnyCount, "", selfDefinition},
};

constexpr Builtin kObjectDefinitions[] = {
    {"class", 0, kAnyCount, "", classDefinition},
    {"self", 0, 0, "", selfDefinition},
};

}  // namespace

Result<Value*> definitionNamespaceOfKind(Class& owner, const Value& kind) {
    static constexpr std::string_view kKinds[] = {"-class", "-instance"};
    return TRY(toKeyword(kind, kKinds, "kind")) == 0 ? &owner.classDefinitionNamespace
                                                     : &owner.instanceDefinitionNamespace;
}

void installDefinitionCommands(Interp& interp) {
    installDefiners(interp);
    defineCommands(interp, kSharedDefinitions<Subject::Class>, "::oo::define");
    defineCommands(interp, kClassDefinitions, "::oo::define");
    defineCommands(interp, kSharedDefinitions<Subject::Object>, "::oo::objdefine");
    defineCommands(interp, kObjectDefinitions, "::oo::objdefine");
}

}  // namespace feather::core::oo
