// oo::singleton, oo::abstract and oo::configurable.

#include "commands/oo/parts.h"
#include "commands/oo/properties.h"
#include "scope/access.h"

namespace feather::core::oo {
namespace {

Outcome refuseDestruction(const MethodCall& /*call*/) {
    return objectError("may not destroy a singleton object", "SINGLETON");
}

Outcome refuseCloning(const MethodCall& /*call*/) {
    return objectError("may not clone a singleton object", "SINGLETON");
}

constexpr NativeMethod kSingletonGuards[] = {
    {"destroy", 0, 0, "", refuseDestruction},
    {"<cloned>", 1, 1, "originObject", refuseCloning},
};

Task createSingleton(MethodCall call, Ref<Chain> /*chain*/, Value variable) {
    Outcome name = co_await startNextLink(call);
    if (!name.ok()) co_return name;
    if (Object* instance = findObject(call.interp, *name))
        instance->ownDefinitions().addNativeMethods(kSingletonGuards);
    co_return writeVariable(call.interp, variable, *name);
}

// The class remembers its instance in its own variable `object`.
Started singletonNewMethod(const MethodCall& call) {
    const Value variable = call.object.space->qualify("object");
    Outcome known = readVariable(call.interp, variable);
    if (known.ok() && findObject(call.interp, *known) != nullptr) return known;
    return call.interp.start(createSingleton(call, &call.chain, variable));
}

Outcome constructConfigurable(const MethodCall& call) {
    const auto defineWith = [&](const Value& script) {
        const std::array<Value, 2> words{"next", script};
        return call.interp.completeNow([&] {
            return startNextLink({call.interp, call.object, call.chain, call.index, words, 1});
        });
    };
    TRY(defineWith("mixin ::oo::configuresupport::configurable"));
    return defineWith(call.arguments().empty() ? Value() : call.arguments()[0]);
}

constexpr NativeMethod kSingletonMethods[] = {{"new", 0, kAnyCount, "", singletonNewMethod}};
constexpr NativeMethod kConfigurableConstructor = {"", 0, 1, "?definitionScript?", constructConfigurable};

Class& createMetaclass(Foundation& foundation, const Value& name,
                       std::initializer_list<std::string_view> unexported) {
    Class& metaclass = createBuiltinClass(foundation, name);
    metaclass.setSuperclasses({foundation.classOfClasses});
    for (const std::string_view method : unexported)
        metaclass.definitions.setVisibility(method, Visibility::Unexported);
    createDelegate(*metaclass.object);
    attachDelegate(*metaclass.object);
    return metaclass;
}

}  // namespace

void installMetaclasses(Foundation& foundation) {
    const Class& support = installProperties(foundation);
    createMetaclass(foundation, "::oo::singleton", {"create", "createWithNamespace"})
        .definitions.addNativeMethods(kSingletonMethods);
    createMetaclass(foundation, "::oo::abstract", {"create", "createWithNamespace", "new"});
    Class& configurable = createMetaclass(foundation, "::oo::configurable", {});
    configurable.resetConstructor().native = &kConfigurableConstructor;
    configurable.classDefinitionNamespace = support.classDefinitionNamespace;
}

}  // namespace feather::core::oo
