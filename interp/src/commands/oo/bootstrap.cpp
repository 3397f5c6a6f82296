// Sets up the object system, when a name first leads into ::oo.

#include "commands/builtins.h"
#include "commands/oo/parts.h"
#include "scope/access.h"
#include "vm/ensemble.h"

namespace feather::core::oo {
namespace {

Ref<Class> createRootClass(Foundation& foundation, const Value& name) {
    const Ref<Object> object = allocateObject(foundation, nullptr, {.command = &name}).take();
    object->space->path.push_back(foundation.home);
    return object->asClass = makeRef<Class>(*object);
}

void createRootClasses(Foundation& foundation) {
    foundation.rootClass = createRootClass(foundation, "::oo::object");
    foundation.classOfClasses = createRootClass(foundation, "::oo::class");
    foundation.rootClass->object->setClass(foundation.classOfClasses.get());
    foundation.rootClass->instanceDefinitionNamespace = "::oo::objdefine";
    foundation.classOfClasses->object->setClass(foundation.classOfClasses.get());
    foundation.classOfClasses->classDefinitionNamespace = "::oo::define";
    foundation.classOfClasses->setSuperclasses({foundation.rootClass});
}

void bootstrap(Environment& environment, Namespace& home) {
    auto& interp = static_cast<Interp&>(environment);
    auto& foundation = interp.state<Foundation>();
    foundation.interp = &interp;
    foundation.home = &home;
    foundation.helpers = &ensureNamespace(interp, "Helpers", home);
    home.exportPatterns.emplace_back("[a-z]*");
    (void)writeVariable(interp, Value("::oo::version"), "1.3");
    (void)writeVariable(interp, Value("::oo::patchlevel"), "1.3.1");
    // Some of the new commands shadow built-ins, but only in new namespaces, where no code is compiled yet.
    // So none is discarded: the compiler itself may have led here, and its code is then half made.
    struct CodeShelter {
        Interp& interp;
        Code* code = std::exchange(interp.compiledCode, nullptr);
        ~CodeShelter() { interp.compiledCode = code; }
    };
    const CodeShelter shelter{interp};
    createRootClasses(foundation);
    installRootMethods(foundation);
    installCopying(foundation);
    installHelpers(interp);
    installDefinitionCommands(interp);
    installIntrospection(interp);
    installSlots(foundation);
    installMetaclasses(foundation);
}

}  // namespace

Class& createBuiltinClass(Foundation& foundation, const Value& name) {
    return *allocateObject(foundation, foundation.classOfClasses.get(), {.command = &name}).take()->asClass;
}

}  // namespace feather::core::oo

namespace feather::core {

void defineObjectCommands(Interp& interp) {
    ensureNamespace(interp, "oo", interp.globalNamespace()).populate = oo::bootstrap;
    Ensemble& info = defineEnsemble(interp, "info", {});
    info.addMapping(interp, "object", "::oo::InfoObject");
    info.addMapping(interp, "class", "::oo::InfoClass");
}

}  // namespace feather::core
