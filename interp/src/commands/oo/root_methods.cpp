// The methods of oo::object and oo::class, but for those that copy.

#include <algorithm>

#include "commands/namespace/namespace_frame.h"
#include "commands/oo/parts.h"
#include "scope/link.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

Started destroyMethod(const MethodCall& call) {
    return startDestruction(call.object);
}

Task evaluateInObject(Interp& interp, Ref<RunningMethod> running, Args words, Value script) {
    const NamespaceFrame frame(interp, *running->object->space, words, running);
    Outcome outcome = co_await interp.startScript(script);
    if (outcome.status() == kError) {
        const Value name = running->chain->access == Access::Public ? running->object->name : Value("my");
        outcome.abrupt().note(cat("(in \"", name, " eval\" script line ", outcome.abrupt().line, ')'));
    }
    co_return outcome;
}

Started evalMethod(const MethodCall& call) {
    const Args parts = call.arguments();
    Value script = parts.size() == 1 ? parts[0] : concat(parts);
    return call.interp.start(
        evaluateInObject(call.interp, makeRef<RunningMethod>(call), call.words, std::move(script)));
}

Outcome unknownMethod(const MethodCall& call) {
    const Value& name = call.arguments()[0];
    const std::vector<Value> known =
        callableNames(call.object, call.chain.access, privateContext(call.interp));
    std::string message;
    if (known.empty()) {
        message = cat("object \"", call.object.name, "\" has no ",
                      call.chain.access == Access::Public ? "visible " : "", "methods");
    } else {
        message = cat("unknown method \"", name, "\": must be ", known[0]);
        for (size_t i = 1; i < known.size(); ++i)
            message += cat(i + 1 == known.size() ? " or " : ", ", known[i]);
    }
    return error(message, {"TCL", "LOOKUP", "METHOD", name});
}

Outcome variableMethod(const MethodCall& call) {
    for (const Value& name : call.arguments()) {
        if (splitQualifiedName(name.str()).isQualified) {
            return error(cat("variable name \"", name, "\" illegal: must not contain namespace separator"),
                         {"TCL", "UPVAR", "INVERTED"});
        }
        if (namesElement(name.str())) {
            return variableError("define", name, "name refers to an element in an array",
                                 {"TCL", "UPVAR", "LOCAL_ELEMENT"});
        }
        const Value stored = storedVariableName(call.interp, call.object, name);
        const Place place = TRY(locateInNamespace(call.interp, stored, *call.object.space, "define"));
        if (owningNamespace(*place.variable) != nullptr) declareVariable(*place.variable);
        TRY(linkVariable(call.interp, place, name));
    }
    return {};
}

Outcome varnameMethod(const MethodCall& call) {
    Interp& interp = call.interp;
    const Value& name = call.arguments()[0];
    const Value stored = storedVariableName(interp, call.object, name);
    Result<Place> place = locateInNamespace(interp, stored, *call.object.space, "refer to");
    if (!place.ok()) {
        place.abrupt().errorCode = makeList({"TCL", "LOOKUP", "VARIABLE", name});
        return place.takeFailure();
    }
    Variable& variable = *place->variable;
    Variable* array = owningArray(variable);
    if (array == nullptr) {
        declareVariable(variable);
        return fullVariableName(interp, variable);
    }
    const Value fullName = cat(fullVariableName(interp, *array), '(', named(variable).name, ')');
    discardIfUnused(interp, variable);
    return fullName;
}

Status requireName(const Value& name, std::string_view noun) {
    if (name.isEmpty()) return objectError(cat(noun, " name must not be empty"), "EMPTY_NAME");
    return {};
}

Started createMethod(const MethodCall& call) {
    TRY(requireName(call.arguments()[0], "object"));
    return startConstruction(call, {.command = call.arguments().data()}, 1);
}

Started createWithNamespaceMethod(const MethodCall& call) {
    const Args names = call.arguments();
    TRY(requireName(names[0], "object"));
    TRY(requireName(names[1], "namespace"));
    return startConstruction(call, {.command = names.data(), .space = &names[1]}, 2);
}

Started newMethod(const MethodCall& call) {
    return startConstruction(call, {}, 0);
}

Outcome constructClass(const MethodCall& call) {
    createDelegate(call.object);
    if (call.arguments().empty()) return {};
    const std::array<Value, 3> words{"::oo::define", call.object.name, call.arguments()[0]};
    Outcome outcome = call.interp.completeNow([&] { return call.interp.startCommand(words); });
    attachDelegate(call.object);
    return outcome;
}

constexpr NativeMethod kObjectMethods[] = {
    {"destroy", 0, 0, "", destroyMethod, true},
    {"eval", 1, kAnyCount, "arg ?arg ...?", evalMethod, true},
    {"unknown", 1, kAnyCount, "method ?arg ...?", unknownMethod, true},
    {"variable", 0, kAnyCount, "?varName ...?", variableMethod, true},
    {"varname", 1, 1, "varName", varnameMethod, true},
};

constexpr NativeMethod kClassMethods[] = {
    {"create", 1, kAnyCount, "objectName ?arg ...?", createMethod, true},
    {"new", 0, kAnyCount, "?arg ...?", newMethod, true},
    {"createWithNamespace", 2, kAnyCount, "objectName namespaceName ?arg ...?", createWithNamespaceMethod,
     true},
};

constexpr NativeMethod kClassConstructor = {"oo::class constructor", 0,   1, "?definitionScript?",
                                            constructClass,          true};

}  // namespace

void installRootMethods(Foundation& foundation) {
    Definitions& ofObjects = foundation.rootClass->definitions;
    ofObjects.addNativeMethods(kObjectMethods);
    for (const auto* name : {"eval", "unknown", "variable", "varname"})
        ofObjects.setVisibility(name, Visibility::Unexported);

    Class& classes = *foundation.classOfClasses;
    classes.definitions.addNativeMethods(kClassMethods);
    classes.definitions.setVisibility("createWithNamespace", Visibility::Unexported);
    classes.object->ownDefinitions().setVisibility("new", Visibility::Unexported);
    classes.resetConstructor().native = &kClassConstructor;
}

void createDelegate(Object& classObject) {
    if (!classObject.asClass || findDelegate(classObject) != nullptr) return;
    const Value name = delegateName(classObject);
    (void)allocateObject(classObject.foundation, classObject.foundation.classOfClasses.get(),
                         {.command = &name});
}

void attachDelegate(Object& classObject) {
    Class* delegate = classObject.asClass ? findDelegate(classObject) : nullptr;
    if (delegate == nullptr) return;
    const auto with = [](std::vector<Ref<Class>> classes, Class* added) {
        if (std::find(classes.begin(), classes.end(), added) == classes.end()) classes.emplace_back(added);
        return classes;
    };
    for (const Ref<Class>& superclass : classObject.asClass->superclasses()) {
        Class* inherited = findDelegate(*superclass->object);
        if (inherited != nullptr && !inheritsFrom(*inherited, *delegate)) {
            delegate->setSuperclasses(with(delegate->superclasses(), inherited));
        }
    }
    Definitions& own = classObject.ownDefinitions();
    own.setMixins(with(own.mixins(), delegate));
}

}  // namespace feather::core::oo
