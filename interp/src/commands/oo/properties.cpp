#include "commands/oo/properties.h"

#include <algorithm>

#include "commands/oo/definition.h"
#include "commands/oo/parts.h"
#include "scope/access.h"
#include "scope/link.h"
#include "value/keyword.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

// Reading a property, or writing it.
struct PropertyDirection {
    PropertyList list;
    std::string_view methodPrefix;
    std::string_view accessor;
    std::string_view onlyWay;

    Value methodName(const Value& option) const { return cat(methodPrefix, option, '>'); }
};

constexpr PropertyDirection kReading{&Definitions::readableProperties, "<ReadProp", "getter", "read"};
constexpr PropertyDirection kWriting{&Definitions::writableProperties, "<WriteProp", "setter", "write"};

Outcome matchProperty(const Object& object, const Value& word, const PropertyDirection& direction) {
    const std::vector<Value> properties = allProperties(object, direction.list);
    std::vector<std::string_view> names;
    names.reserve(properties.size());
    for (const Value& property : properties) names.push_back(property.str());
    return properties[TRY(toKeyword(word, names, "property"))];
}

Outcome toProperty(const Object& object, const Value& word, const PropertyDirection& direction) {
    Outcome property = matchProperty(object, word, direction);
    if (property.ok()) return property;
    const PropertyDirection& opposite = &direction == &kReading ? kWriting : kReading;
    if (const Outcome other = matchProperty(object, word, opposite); other.ok()) {
        property.abrupt().value = cat("property \"", *other, "\" is ", opposite.onlyWay, " only");
    }
    return property;
}

Outcome accessProperty(Object& object, const Value& property, const PropertyDirection& direction,
                       Args value = {}) {
    PooledVector<Value> words{direction.methodName(property)};
    words.insert(words.end(), value.begin(), value.end());
    Outcome outcome = callMethodNow(object, words);
    if (outcome.status() != kBreak && outcome.status() != kContinue) return outcome;
    return error(cat("property ", direction.accessor, " for ", property, " did a ",
                     outcome.status() == kBreak ? "break" : "continue"));
}

Outcome configureMethod(const MethodCall& call) {
    Object& object = call.object;
    const Args words = call.arguments();
    if (words.size() == 1)
        return accessProperty(object, TRY(toProperty(object, words[0], kReading)), kReading);
    if (words.size() % 2 != 0) return call.misuse("?-option value ...?");
    for (size_t i = 0; i < words.size(); i += 2) {
        TRY(accessProperty(object, TRY(toProperty(object, words[i], kWriting)), kWriting,
                           words.subspan(i + 1, 1)));
    }
    if (!words.empty()) return {};
    ListBuilder all;
    for (const Value& property : allProperties(object, kReading.list)) {
        all.push(property);
        all.push(TRY(accessProperty(object, property, kReading)));
    }
    return all.finish();
}

// The variable behind the default accessor that `call` runs, which may be a private one of its declarer.
Value variableOfAccessor(const MethodCall& call) {
    const Method& method = *call.chain.links[call.index].method;
    std::string_view name = method.name.str();
    name.remove_prefix(name.find('-') + 1);
    if (name.ends_with('>')) name.remove_suffix(1);
    for (const DeclaredVariable& variable : definitionsBehind(method).privateVariables) {
        if (variable.name.is(name)) name = variable.storedName.str();
    }
    return call.object.space->qualify(name);
}

Outcome defaultGetter(const MethodCall& call) {
    return readVariable(call.interp, variableOfAccessor(call));
}

Outcome defaultSetter(const MethodCall& call) {
    TRY(writeVariable(call.interp, variableOfAccessor(call), call.arguments()[0]));
    return {};
}

constexpr NativeMethod kDefaultGetter = {"PropertyGetter", 0, 0, "", defaultGetter};
constexpr NativeMethod kDefaultSetter = {"PropertySetter", 1, 1, "value", defaultSetter};

struct PropertySpecification {
    Value name;
    bool isReadable = true;
    bool isWritable = true;
    Value getter = Value::none();
    Value setter = Value::none();
};

Status checkPropertyName(const Value& name) {
    const std::string_view text = name.str();
    std::string_view rule;
    if (text.starts_with('-')) {
        rule = "not begin with -";
    } else if (!makeList({name}).is(text)) {
        rule = "be a simple word";
    } else if (splitQualifiedName(text).isQualified) {
        rule = "not contain namespace separators";
    } else if (text.find_first_of("()") != std::string_view::npos) {
        rule = "not contain parentheses";
    } else {
        return {};
    }
    return objectError(cat("bad property name \"", name, "\": must ", rule), "PROPERTY_FORMAT");
}

// Takes one property's name and options off the front of `words`.
Result<PropertySpecification> takeProperty(Args& words) {
    enum class Option { Get, Kind, Set };
    enum class Kind { Readable, ReadWrite, Writable };
    static constexpr std::string_view kOptions[] = {"-get", "-kind", "-set"};
    static constexpr std::string_view kKinds[] = {"readable", "readwrite", "writable"};
    PropertySpecification property{.name = words[0]};
    for (words = words.subspan(1); !words.empty() && words[0].str().starts_with('-');
         words = words.subspan(2)) {
        const size_t index = TRY(toKeyword(words[0], kOptions));
        const auto option = static_cast<Option>(index);
        if (words.size() < 2) {
            return error(cat("missing ", option == Option::Kind ? "kind value" : "body", " to go with ",
                             kOptions[index], " option"),
                         {"TCL", "WRONGARGS"});
        }
        if (option != Option::Kind) {
            (option == Option::Get ? property.getter : property.setter) = words[1];
            continue;
        }
        const Kind kind = TRY(toEnum<Kind>(words[1], kKinds, "kind"));
        property.isReadable = kind != Kind::Writable;
        property.isWritable = kind != Kind::Readable;
    }
    TRY(checkPropertyName(property.name));
    return property;
}

Status defineAccessor(Definitions& definitions, const PropertySpecification& property,
                      const PropertyDirection& direction) {
    const bool isReading = &direction == &kReading;
    const Value option = cat('-', property.name);
    std::vector<Value>& listed = definitions.*direction.list;
    std::erase_if(listed, [&](const Value& other) { return other.equals(option); });
    if (!(isReading ? property.isReadable : property.isWritable)) return {};
    listed.push_back(option);
    Method& method = definitions.resetMethod(direction.methodName(option).str());
    if (const Value& body = isReading ? property.getter : property.setter; body.exists()) {
        method.procedure =
            TRY(Procedure::create(*definitions.owner.foundation.interp, isReading ? "" : "value", body));
    } else {
        method.native = isReading ? &kDefaultGetter : &kDefaultSetter;
    }
    return {};
}

template <Subject Whose>
Outcome propertyDefinition(Interp& interp, Args args) {
    Definitions& definitions = *TRY(definitionsInScope(interp, Whose));
    for (Args words = args.subspan(1); !words.empty();) {
        const PropertySpecification property = TRY(takeProperty(words));
        TRY(defineAccessor(definitions, property, kReading));
        TRY(defineAccessor(definitions, property, kWriting));
    }
    return {};
}

template <Subject Whose>
constexpr Builtin kPropertyDefinitions[] = {
    {"property", 0, kAnyCount, "", propertyDefinition<Whose>},
    {"properties", 0, kAnyCount, "", propertyDefinition<Whose>},
};

// A namespace for definition scripts, which adds `property` to the commands of `base`.
Value createDialect(Interp& interp, std::string_view name, std::span<const Builtin> commands,
                    std::string_view base) {
    defineCommands(interp, commands, name);
    Namespace& space = ensureNamespace(interp, name, interp.globalNamespace());
    setNamespacePath(interp, space, {&ensureNamespace(interp, base, space)});
    space.exportPatterns.emplace_back("property");
    return space.fullName;
}

constexpr NativeMethod kConfigureMethod[] = {{"configure", 0, kAnyCount, "", configureMethod}};

}  // namespace

std::vector<Value> allProperties(Receiver receiver, PropertyList list) {
    std::vector<Value> names;
    for (const Definitions* definitions : resolutionOrder(receiver)) {
        names.insert(names.end(), (definitions->*list).begin(), (definitions->*list).end());
    }
    sortUnique(names);
    return names;
}

Class& installProperties(Foundation& foundation) {
    Interp& interp = *foundation.interp;
    Class& support = createBuiltinClass(foundation, "::oo::configuresupport::configurable");
    support.definitions.addNativeMethods(kConfigureMethod);
    support.classDefinitionNamespace = createDialect(interp, "::oo::configuresupport::configurableclass",
                                                     kPropertyDefinitions<Subject::Class>, "::oo::define");
    support.instanceDefinitionNamespace =
        createDialect(interp, "::oo::configuresupport::configurableobject",
                      kPropertyDefinitions<Subject::Object>, "::oo::objdefine");
    return support;
}

}  // namespace feather::core::oo
