// `info object` and `info class`.

#include <algorithm>

#include "commands/oo/definition.h"
#include "commands/oo/parts.h"
#include "commands/oo/properties.h"
#include "value/glob.h"
#include "value/keyword.h"
#include "value/text.h"
#include "vm/ensemble.h"

namespace feather::core::oo {
namespace {

template <Subject Whose>
Result<Definitions*> toDefinitions(Interp& interp, const Value& name) {
    if (Whose == Subject::Class) return &TRY(toClass(interp, name))->definitions;
    return &TRY(toObject(interp, name))->ownDefinitions();
}

Receiver receiverOf(const Definitions& definitions) {
    return definitions.ownerClass != nullptr ? Receiver(*definitions.ownerClass)
                                             : Receiver(definitions.owner);
}

template <Subject Whose>
Result<Method*> toMethod(Interp& interp, Args args) {
    Method* method = TRY(toDefinitions<Whose>(interp, args[1]))->findMethod(args[2].str());
    if (method != nullptr && method->isImplemented()) return method;
    return error(cat("unknown method \"", args[2], '"'), {"TCL", "LOOKUP", "METHOD", args[2]});
}

Value describeProcedure(const Procedure& procedure) {
    ListBuilder parameters;
    for (const Procedure::Parameter& parameter : procedure.parameters) {
        parameters.push(parameter.fallback.exists() ? makeList({parameter.name, parameter.fallback})
                                                    : makeList({parameter.name}));
    }
    return makeList({parameters.finish(), procedure.body});
}

constexpr std::string_view kNoDefinition = "definition not available for this kind of method";

template <Subject Whose>
Outcome infoCall(Interp& interp, Args args) {
    const Ref<Chain> chain =
        buildChain(receiverOf(*TRY(toDefinitions<Whose>(interp, args[1]))), {.name = &args[2]});
    if (!chain->hasMethods()) return objectError("cannot construct any call chain", "BAD_CALL_CHAIN");
    return chain->describe();
}

template <Subject Whose>
Outcome infoDefinition(Interp& interp, Args args) {
    const Method& method = *TRY(toMethod<Whose>(interp, args));
    if (!method.procedure) return error(kNoDefinition, {"TCL", "LOOKUP", "METHOD", args[2]});
    return describeProcedure(*method.procedure);
}

template <Subject Whose>
Outcome infoFilters(Interp& interp, Args args) {
    return makeList(TRY(toDefinitions<Whose>(interp, args[1]))->filters);
}

template <Subject Whose>
Outcome infoForward(Interp& interp, Args args) {
    const Method& method = *TRY(toMethod<Whose>(interp, args));
    if (!method.forward.empty()) return method.forward.toValue();
    return error("prefix argument list not available for this kind of method",
                 {"TCL", "LOOKUP", "METHOD", args[2]});
}

struct MethodSelection {
    bool isInherited = false;
    bool wantsPublic = true;
    bool wantsUnexported = false;
    std::optional<Visibility> scope;

    bool admits(Visibility visibility) const {
        if (scope) return visibility == *scope;
        return visibility == Visibility::Public ? wantsPublic
                                                : visibility == Visibility::Unexported && wantsUnexported;
    }
};

Result<MethodSelection> toMethodSelection(Args options) {
    enum class Option { All, LocalPrivate, Private, Scope };
    static constexpr std::string_view kOptions[] = {"-all", "-localprivate", "-private", "-scope"};
    static constexpr std::string_view kScopes[] = {"private", "public", "unexported"};
    static constexpr Visibility kVisibilities[] = {Visibility::Private, Visibility::Public,
                                                   Visibility::Unexported};
    MethodSelection selection;
    for (size_t i = 0; i < options.size(); ++i) {
        switch (TRY(toEnum<Option>(options[i], kOptions))) {
            case Option::All: selection.isInherited = true; break;
            case Option::LocalPrivate: selection.wantsPublic = selection.wantsUnexported = false; break;
            case Option::Private: selection.wantsPublic = selection.wantsUnexported = true; break;
            case Option::Scope:
                if (++i == options.size())
                    return error("missing option for -scope", {"TCL", "ARGUMENT", "MISSING"});
                selection.scope = kVisibilities[TRY(toKeyword(options[i], kScopes, "scope"))];
        }
    }
    return selection;
}

template <Subject Whose>
Outcome infoMethods(Interp& interp, Args args) {
    const Definitions& definitions = *TRY(toDefinitions<Whose>(interp, args[1]));
    const MethodSelection selection = TRY(toMethodSelection(args.subspan(2)));
    if (selection.isInherited && !selection.scope) {
        const bool isPublic = selection.wantsPublic && !selection.wantsUnexported;
        return makeList(callableNames(receiverOf(definitions), isPublic ? Access::Public : Access::Inside));
    }
    ListBuilder names;
    for (const Method& method : definitions.methods()) {
        if (method.isImplemented() && selection.admits(method.visibility)) names.push(method.name);
    }
    return names.finish();
}

template <Subject Whose>
Outcome infoMethodtype(Interp& interp, Args args) {
    return TRY(toMethod<Whose>(interp, args))->typeName();
}

template <Subject Whose>
Outcome infoMixins(Interp& interp, Args args) {
    return namesOfClasses(TRY(toDefinitions<Whose>(interp, args[1]))->mixins());
}

template <Subject Whose>
Outcome infoProperties(Interp& interp, Args args) {
    enum class Option { All, Readable, Writable };
    static constexpr std::string_view kOptions[] = {"-all", "-readable", "-writable"};
    const Definitions& definitions = *TRY(toDefinitions<Whose>(interp, args[1]));
    bool isInherited = false;
    PropertyList list = &Definitions::readableProperties;
    for (const Value& word : args.subspan(2)) {
        switch (TRY(toEnum<Option>(word, kOptions))) {
            case Option::All: isInherited = true; break;
            case Option::Readable: list = &Definitions::readableProperties; break;
            case Option::Writable: list = &Definitions::writableProperties; break;
        }
    }
    std::vector<Value> names = isInherited ? allProperties(receiverOf(definitions), list) : definitions.*list;
    sortUnique(names);
    return makeList(names);
}

template <Subject Whose>
Outcome infoVariables(Interp& interp, Args args) {
    if (args.size() == 3 && !args[2].is("-private")) {
        return objectError(cat("option \"", args[2], "\" is not exactly \"-private\""), "BAD_ARG");
    }
    const Definitions& definitions = *TRY(toDefinitions<Whose>(interp, args[1]));
    return namesOfVariables(args.size() == 3 ? definitions.privateVariables : definitions.variables);
}

bool matchesOptionalPattern(const Value& name, Args args) {
    return args.size() < 3 || matchesGlob(name.str(), args[2].str());
}

Outcome objectClass(Interp& interp, Args args) {
    const Object& object = *TRY(toObject(interp, args[1]));
    if (args.size() == 2) return object.selfClass()->object->name;
    return isKindOf(object, *TRY(toClass(interp, args[2])));
}

Outcome objectCreationid(Interp& interp, Args args) {
    return TRY(toObject(interp, args[1]))->id;
}

bool mixesIn(const Object& object, const Class& wanted) {
    if (object.definitions() == nullptr) return false;
    const std::vector<Ref<Class>>& mixins = object.definitions()->mixins();
    return std::any_of(mixins.begin(), mixins.end(),
                       [&](const Ref<Class>& mixin) { return inheritsFrom(*mixin, wanted); });
}

Outcome objectIsa(Interp& interp, Args args) {
    enum class Category { Class, Metaclass, Mixin, Object, Typeof };
    static constexpr std::string_view kCategories[] = {"class", "metaclass", "mixin", "object", "typeof"};
    const size_t index = TRY(toKeyword(args[1], kCategories, "category"));
    const auto category = static_cast<Category>(index);
    const bool takesClass = category == Category::Mixin || category == Category::Typeof;
    if (args.size() != (takesClass ? 4 : 3)) {
        return wrongArgs(interp, args, 1,
                         cat(kCategories[index], " objName", takesClass ? " className" : ""));
    }
    const Object* object = findObject(interp, args[2]);
    const Object* other = takesClass ? findObject(interp, args[3]) : object;
    if (object == nullptr || other == nullptr) return false;
    if (category == Category::Object) return true;
    if (!other->asClass) return false;
    if (category == Category::Metaclass) return isMetaclass(*object->asClass);
    if (category == Category::Mixin) return mixesIn(*object, *other->asClass);
    return category == Category::Class || inheritsFrom(*object->selfClass(), *other->asClass);
}

Outcome objectNamespace(Interp& interp, Args args) {
    return TRY(toObject(interp, args[1]))->space->fullName;
}

Outcome objectVars(Interp& interp, Args args) {
    const Object& object = *TRY(toObject(interp, args[1]));
    ListBuilder names;
    for (const NamedVariable& variable : object.space->variables) {
        if (variable.isDefined() && matchesOptionalPattern(variable.name, args)) names.push(variable.name);
    }
    return names.finish();
}

Outcome classConstructor(Interp& interp, Args args) {
    const Ref<Method>& method = TRY(toClass(interp, args[1]))->constructor;
    if (!method) return {};
    if (!method->procedure) return objectError(kNoDefinition, "METHOD_TYPE");
    return describeProcedure(*method->procedure);
}

Outcome classDestructor(Interp& interp, Args args) {
    const Ref<Method>& method = TRY(toClass(interp, args[1]))->destructor;
    return method ? method->procedure->body : Value();
}

Outcome classDefinitionnamespace(Interp& interp, Args args) {
    Class& owner = *TRY(toClass(interp, args[1]));
    return *TRY(definitionNamespaceOfKind(owner, args.size() == 3 ? args[2] : "-class"));
}

Outcome classInstances(Interp& interp, Args args) {
    const Class& base = *TRY(toClass(interp, args[1]));
    ListBuilder names;
    for (const Object* instance : base.instances) {
        if (matchesOptionalPattern(instance->name, args)) names.push(instance->name);
    }
    return names.finish();
}

Outcome classSubclasses(Interp& interp, Args args) {
    const Class& base = *TRY(toClass(interp, args[1]));
    ListBuilder names;
    for (const std::vector<Class*>* list : {&base.subclasses, &base.mixers}) {
        for (const Class* each : *list) {
            if (matchesOptionalPattern(each->object->name, args)) names.push(each->object->name);
        }
    }
    return names.finish();
}

Outcome classSuperclasses(Interp& interp, Args args) {
    return namesOfClasses(TRY(toClass(interp, args[1]))->superclasses());
}

constexpr Builtin kObjectQueries[] = {
    {"call", 2, 2, "objName methodName", infoCall<Subject::Object>},
    {"class", 1, 2, "objName ?className?", objectClass},
    {"creationid", 1, 1, "objName", objectCreationid},
    {"definition", 2, 2, "objName methodName", infoDefinition<Subject::Object>},
    {"filters", 1, 1, "objName", infoFilters<Subject::Object>},
    {"forward", 2, 2, "objName methodName", infoForward<Subject::Object>},
    {"isa", 2, kAnyCount, "category objName ?arg ...?", objectIsa},
    {"methods", 1, kAnyCount, "objName ?-option value ...?", infoMethods<Subject::Object>},
    {"methodtype", 2, 2, "objName methodName", infoMethodtype<Subject::Object>},
    {"mixins", 1, 1, "objName", infoMixins<Subject::Object>},
    {"namespace", 1, 1, "objName", objectNamespace},
    {"properties", 1, kAnyCount, "objName ?options...?", infoProperties<Subject::Object>},
    {"variables", 1, 2, "objName ?-private?", infoVariables<Subject::Object>},
    {"vars", 1, 2, "objName ?pattern?", objectVars},
};

constexpr Builtin kClassQueries[] = {
    {"call", 2, 2, "className methodName", infoCall<Subject::Class>},
    {"constructor", 1, 1, "className", classConstructor},
    {"definition", 2, 2, "className methodName", infoDefinition<Subject::Class>},
    {"definitionnamespace", 1, 2, "className ?kind?", classDefinitionnamespace},
    {"destructor", 1, 1, "className", classDestructor},
    {"filters", 1, 1, "className", infoFilters<Subject::Class>},
    {"forward", 2, 2, "className methodName", infoForward<Subject::Class>},
    {"instances", 1, 2, "className ?pattern?", classInstances},
    {"methods", 1, kAnyCount, "className ?-option value ...?", infoMethods<Subject::Class>},
    {"methodtype", 2, 2, "className methodName", infoMethodtype<Subject::Class>},
    {"mixins", 1, 1, "className", infoMixins<Subject::Class>},
    {"properties", 1, kAnyCount, "className ?options...?", infoProperties<Subject::Class>},
    {"subclasses", 1, 2, "className ?pattern?", classSubclasses},
    {"superclasses", 1, 1, "className", classSuperclasses},
    {"variables", 1, 2, "className ?-private?", infoVariables<Subject::Class>},
};

}  // namespace

void installIntrospection(Interp& interp) {
    defineNamespaceEnsemble(interp, "::oo::InfoObject", kObjectQueries);
    defineNamespaceEnsemble(interp, "::oo::InfoClass", kClassQueries);
}

}  // namespace feather::core::oo
