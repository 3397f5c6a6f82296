// The commands of ::oo::Helpers, which methods find on their namespace's path.

#include "commands/interp/aliases.h"
#include "commands/oo/parts.h"
#include "scope/link.h"
#include "value/keyword.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

Value nameWhileAlive(const Object& object) {
    return object.selfClass() != nullptr ? object.name : Value();
}

Result<RunningMethod*> methodInScope(const Interp& interp, const Value& commandName) {
    if (RunningMethod* running = runningMethod(*interp.scope)) return running;
    return objectError(cat(commandName, " may only be called from inside a method"), "CONTEXT_REQUIRED");
}

// The next method has the same caller as this one, for `upvar` and `uplevel`.
Task passOn(MethodCall call) {
    Frame* const frame = call.interp.scope;
    call.interp.scope = frame->callerScope;
    Started started = Interp::guarded([&] { return startNextLink(call); });
    Outcome outcome = co_await std::move(started);
    call.interp.scope = frame;
    co_return outcome;
}

Started nextCommand(Interp& interp, Args args) {
    const RunningMethod& running = *TRY(methodInScope(interp, args[0]));
    return interp.start(passOn({interp, *running.object, *running.chain, running.index, args, 1}));
}

Started nexttoCommand(Interp& interp, Args args) {
    const RunningMethod& running = *TRY(methodInScope(interp, args[0]));
    if (args.size() < 2) return wrongArgs(interp, args, 1, "class ?arg...?");
    const Class* wanted = TRY(toObject(interp, args[1]))->asClass.get();
    if (wanted == nullptr) return objectError(cat('"', args[1], "\" is not a class"), "CLASS_REQUIRED");
    Chain& chain = *running.chain;
    for (size_t index = chain.filterCount; index < chain.links.size(); ++index) {
        if (chain.links[index].method->declaringClass != wanted) continue;
        if (index > running.index)
            return interp.start(passOn({interp, *running.object, chain, index - 1, args, 2}));
        return objectError(cat(chain.noun(), " implementation by \"", args[1], "\" not reachable from here"),
                           "CLASS_NOT_REACHABLE");
    }
    return objectError(cat(chain.noun(), " has no non-filter implementation by \"", args[1], '"'),
                       "CLASS_NOT_THERE");
}

Value describeLink(const Chain& chain, size_t index) {
    if (index >= chain.links.size()) return {};
    const Method& method = *chain.links[index].method;
    return makeList({method.declarer->name, method.name});
}

Outcome describeCaller(const Interp& interp) {
    const RunningMethod* caller = runningMethod(*interp.scope->callerScope);
    if (caller == nullptr) return objectError("caller is not an object", "CONTEXT_REQUIRED");
    return makeList({caller->method().declarer->name, caller->object->name, caller->method().name});
}

Result<Object*> declaringClassObject(const RunningMethod& running) {
    if (running.method().declaringClass) return running.method().declarer.get();
    return objectError("method not defined by a class", "UNMATCHED_CONTEXT");
}

Outcome selfCommand(Interp& interp, Args args) {
    enum class Query { Call, Caller, Class, Filter, Method, Namespace, Next, Object, Target };
    static constexpr std::string_view kQueries[] = {"call",      "caller", "class",  "filter", "method",
                                                    "namespace", "next",   "object", "target"};
    const RunningMethod& running = *TRY(methodInScope(interp, args[0]));
    if (args.size() == 1) return nameWhileAlive(*running.object);
    if (args.size() > 2) return wrongArgs(interp, args, 1, "subcommand");
    const Chain& chain = *running.chain;
    const Query query = TRY(toEnum<Query>(args[1], kQueries, "subcommand"));
    if ((query == Query::Filter || query == Query::Target) && !chain.isFilter(running.index)) {
        return objectError("not inside a filtering context", "UNMATCHED_CONTEXT");
    }
    const Ref<Class>& filterSource = chain.links[running.index].filterSource;
    switch (query) {
        case Query::Call: return makeList({chain.describe(), running.index});
        case Query::Caller: return describeCaller(interp);
        case Query::Class: return TRY(declaringClassObject(running))->name;
        case Query::Filter:
            return makeList({(filterSource ? filterSource->object : running.object)->name,
                             filterSource ? "class" : "object", running.method().name});
        case Query::Method: return running.method().name;
        case Query::Namespace: return running.object->space->fullName;
        case Query::Next: return describeLink(chain, running.index + 1);
        case Query::Object: return nameWhileAlive(*running.object);
        case Query::Target: return describeLink(chain, chain.filterCount);
    }
    return {};
}

// Empty outside the namespace of an object, as `namespace which` would say.
Value fullNameOfMy(Interp& interp) {
    const Command* my = findCommand(interp, "my", interp.currentNamespace());
    return my != nullptr ? my->fullName() : Value();
}

Outcome callbackCommand(Interp& interp, Args args) {
    ListBuilder words(args.size());
    words.push(fullNameOfMy(interp));
    words.append(args.subspan(1));
    return words.finish();
}

Outcome classvariableCommand(Interp& interp, Args args) {
    Namespace& space = *TRY(declaringClassObject(*TRY(methodInScope(interp, "self"))))->space;
    for (const Value& name : args.subspan(1)) {
        if (namesElement(name.str())) {
            return error(cat("bad variable name \"", name,
                             "\": can't create a scalar variable that looks like an array element"),
                         {"TCL", "UPVAR", "LOCAL_ELEMENT"});
        }
        if (splitQualifiedName(name.str()).isQualified) {
            return error(cat("bad variable name \"", name,
                             "\": can't create a local variable with a namespace separator in it"),
                         {"TCL", "UPVAR", "INVERTED"});
        }
    }
    if (space.state >= Namespace::State::Emptying) {
        return error(cat("namespace \"", space.fullName, "\" not found"),
                     {"TCL", "LOOKUP", "NAMESPACE", space.fullName});
    }
    for (const Value& name : args.subspan(1)) {
        TRY(linkVariable(interp, TRY(locateInNamespace(interp, name, space, "access")), name));
    }
    return {};
}

Outcome linkCommand(Interp& interp, Args args) {
    const Ref<Namespace> space(&interp.currentNamespace());
    for (const Value& description : args.subspan(1)) {
        const List names = TRY(toList(description));
        if (names.empty() || names.size() > 2) {
            return objectError("bad link description; must only have one or two elements", "CMDLINK_FORMAT");
        }
        const Value name = names[0].str().starts_with("::") ? names[0] : space->qualify(names[0].str());
        TRY(createAlias(interp, name, interp, std::array{space->qualify("my"), names.items().back()}));
        auto* object = dynamic_cast<Object*>(space->owner.get());
        Command* link = findCommand(interp, name.str(), *space);
        if (object != nullptr && link != nullptr) object->companions.emplace_back(link);
    }
    return {};
}

constexpr Builtin kHelperCommands[] = {
    {"next", 0, kAnyCount, "", nextCommand},
    {"nextto", 0, kAnyCount, "", nexttoCommand},
    {"self", 0, kAnyCount, "", selfCommand},
    {"callback", 1, kAnyCount, "method ?arg ...?", callbackCommand},
    {"mymethod", 1, kAnyCount, "method ?arg ...?", callbackCommand},
    {"classvariable", 1, kAnyCount, "name ?arg ...?", classvariableCommand},
    {"link", 0, kAnyCount, "", linkCommand},
};

}  // namespace

void installHelpers(Interp& interp) {
    defineCommands(interp, kHelperCommands, "::oo::Helpers");
}

}  // namespace feather::core::oo
