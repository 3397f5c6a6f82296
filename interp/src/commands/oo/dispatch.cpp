#include "commands/oo/dispatch.h"

#include "scope/link.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

const DeclaredVariable* findDeclared(const std::vector<DeclaredVariable>& variables, std::string_view name) {
    for (const DeclaredVariable& variable : variables) {
        if (variable.name.is(name)) return &variable;
    }
    return nullptr;
}

const DeclaredVariable* findDeclared(const Definitions& definitions, std::string_view name) {
    const DeclaredVariable* found = findDeclared(definitions.privateVariables, name);
    return found != nullptr ? found : findDeclared(definitions.variables, name);
}

FEATHER_INLINE Variable& instanceVariable(Namespace& space, Key key, const Value& name) {
    if (Variable* variable = space.variables.find(key)) return *variable;
    Variable& variable = space.variables.add(key, &name);
    declareVariable(variable);
    return variable;
}

void matchSlots(Method& method, const Frame& frame, size_t firstLocal) {
    Method::SlotLinks& links = method.slotLinks;
    links.code = method.procedure->code;
    links.epoch = method.declarer->foundation.variableEpoch;
    links.entries.clear();
    for (size_t slot = firstLocal; slot < frame.slotCount; ++slot) {
        if (const DeclaredVariable* variable =
                findDeclared(definitionsBehind(method), (*frame.slotNames)[slot].str())) {
            const Key key(variable->storedName.str());
            links.entries.push_back({slot, variable->storedName, key});
        }
    }
}

bool appliesTo(const Definitions& definitions, const Object& object) {
    return definitions.ownerClass != nullptr ? isKindOf(object, *definitions.ownerClass)
                                             : &definitions.owner == &object;
}

Method* findPrivateMethod(const Interp& interp, const Object& object, const Value& name) {
    const Definitions* context = privateContext(interp);
    Method* method = context != nullptr ? context->findMethod(name.str()) : nullptr;
    const bool isPrivate = method != nullptr && method->visibility == Visibility::Private;
    return isPrivate && appliesTo(*context, object) ? method : nullptr;
}

Started startNative(const MethodCall& call, const NativeMethod& native) {
    const auto count = std::ssize(call.arguments());
    if (count < native.minArguments || count > native.maxArguments) return call.misuse(native.usage);
    checkStack();
    const Ref<Object> object(&call.object);
    const Ref<Chain> chain(&call.chain);
    return native.run(call);
}

FEATHER_INLINE Started startImplementation(const MethodCall& call) {
    const Method& method = *call.chain.links[call.index].method;
    Namespace& space = *call.object.space;
    if (method.procedure) [[likely]] {
        return startProcedure(
            call.interp, *method.procedure,
            {Frame::Kind::Method, space, call.words, call.nameWords, makeRef<RunningMethod>(call)});
    }
    if (method.native != nullptr) return startNative(call, *method.native);
    const Ref<Object> object(&call.object);
    return call.interp.startForward(nullptr, List(method.forward), call.words, call.nameWords, &space);
}

Task runInFilterState(MethodCall call, Ref<Object> object, Ref<Chain> /*chain*/, bool isInFilter) {
    object->isInFilter = isInFilter;
    Outcome outcome = co_await startImplementation(call);
    object->isInFilter = !isInFilter;
    co_return outcome;
}

}  // namespace

void RunningMethod::linkDeclaredVariables(Frame& frame, size_t firstLocal) {
    const Method::SlotLinks& links = method().slotLinks;
    if (links.code != method().procedure->code.get() || links.epoch != object->foundation.variableEpoch)
        [[unlikely]] {
        matchSlots(method(), frame, firstLocal);
    }
    for (const Method::SlotLinks::Entry& entry : links.entries) {
        linkFreshRecord(frame.slots[entry.slot],
                        instanceVariable(*object->space, entry.key, entry.storedName));
    }
}

Variable* RunningMethod::findDeclaredVariable(Key name) {
    const DeclaredVariable* variable = findDeclared(definitionsBehind(method()), name.text);
    if (variable == nullptr) return nullptr;
    return &instanceVariable(*object->space, variable->storedName.str(), variable->storedName);
}

std::vector<Value> RunningMethod::declaredNames() const {
    const Definitions& definitions = definitionsBehind(method());
    std::vector<Value> names;
    for (const DeclaredVariable& variable : definitions.variables) names.push_back(variable.name);
    for (const DeclaredVariable& variable : definitions.privateVariables) names.push_back(variable.name);
    return names;
}

void RunningMethod::noteFailure(Abrupt& failure) {
    constexpr size_t kNameLimit = 60;
    const Method& failed = method();
    const std::string name =
        chain->noun() == "method" ? cat(" \"", abbreviate(failed.name.str(), kNameLimit), '"') : "";
    failure.note(cat(failed.declaringClass ? "(class \"" : "(object \"",
                     abbreviate(failed.declarer->name.str(), kNameLimit), "\" ", chain->noun(), name,
                     " line ", failure.line, ')'));
}

void RunningMethod::describe(ListBuilder& facts) {
    const Method& running = method();
    facts.append(std::array<Value, 4>{"method", running.name, running.declaringClass ? "class" : "object",
                                      running.declarer->name});
}

Definitions* privateContext(const Interp& interp) {
    const RunningMethod* running = runningMethod(*interp.scope);
    return running != nullptr ? &definitionsBehind(running->method()) : nullptr;
}

Started Object::invoke(Interp& interp, Command& /*command*/, Args args) {
    return startMethod(interp, *this, args, Access::Public);
}

Started startMethod(Interp& interp, Object& object, Args words, Access access) {
    if (object.selfClass() == nullptr) [[unlikely]] {
        return error(cat("invalid command name \"", words[0], '"'), {"TCL", "LOOKUP", "COMMAND", words[0]});
    }
    ChainRequest request{words.size() > 1 ? &words[1] : nullptr, access, object.isInFilter};
    if (object.foundation.hasPrivateMethods && request.name != nullptr) {
        request.privateMethod = findPrivateMethod(interp, object, words[1]);
    }
    Chain& chain = object.chains().find(object, request);
    if (!chain.hasMethods()) [[unlikely]] {
        if (request.name == nullptr) return wrongArgs(interp, words, 1, "method ?arg ...?");
        return error(
            cat("impossible to invoke method \"", words[1], "\": no defined method or unknown method"),
            {"TCL", "LOOKUP", "METHOD", words[1]});
    }
    return startLink(
        {interp, object, chain, 0, words, chain.kind == Chain::Kind::Unknown ? size_t{1} : size_t{2}});
}

Started startLink(const MethodCall& call) {
    const bool isInFilter = call.chain.isFilter(call.index) || call.chain.isWithinFilter;
    if (isInFilter == call.object.isInFilter) [[likely]] {
        return startImplementation(call);
    }
    return call.interp.start(runInFilterState(call, &call.object, &call.chain, isInFilter));
}

Started startNextLink(MethodCall call) {
    if (++call.index < call.chain.links.size() && call.object.selfClass() != nullptr) return startLink(call);
    return objectError(cat("no next ", call.chain.noun(), " implementation"), "NOTHING_NEXT");
}

Outcome callMethodNow(Object& object, Args words) {
    Interp& interp = *object.foundation.interp;
    PooledVector<Value> all{"my"};
    all.insert(all.end(), words.begin(), words.end());
    return interp.completeNow([&] { return startMethod(interp, object, all, Access::Inside); });
}

Value storedVariableName(const Interp& interp, const Object& object, const Value& name) {
    const Definitions* context = privateContext(interp);
    const DeclaredVariable* variable =
        context != nullptr ? findDeclared(context->privateVariables, name.str()) : nullptr;
    return variable != nullptr && appliesTo(*context, object) ? variable->storedName : name;
}

}  // namespace feather::core::oo
