#include "commands/oo/definition.h"

#include "commands/namespace/namespace_frame.h"
#include "commands/oo/chain.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

DefinitionScope* definitionOfFrame(Interp& interp, const Frame& frame) {
    DefinitionScope* scope = interp.state<Foundation>().innermostDefinition;
    while (scope != nullptr && scope->frame != &frame) scope = scope->outer;
    return scope;
}

Result<Namespace*> definitionNamespace(Interp& interp, const Object& object, Subject subject) {
    for (const Definitions* definitions : resolutionOrder(object)) {
        const Class* source = definitions->ownerClass;
        if (source == nullptr) continue;
        const Value& name = subject == Subject::Class ? source->classDefinitionNamespace
                                                      : source->instanceDefinitionNamespace;
        Namespace* space =
            name.isEmpty() ? nullptr : findNamespace(interp, name.str(), interp.globalNamespace());
        if (space != nullptr) return space;
    }
    return objectError("no definition namespace available");
}

// The command of the current namespace that `word` names, or is a unique prefix of; or null.
Command* findDefinitionCommand(Interp& interp, const Value& word) {
    const NameTable<Command>& commands = interp.currentNamespace().commands;
    if (word.isEmpty()) return nullptr;
    Command* found = commands.find(word.str());
    if (found != nullptr) return found;
    for (Command& command : commands) {
        if (command.name.str().starts_with(word.str()) && std::exchange(found, &command) != nullptr)
            return nullptr;
    }
    return found;
}

Outcome defineCommand(Interp& interp, Args args) {
    Object& object = *TRY(toClass(interp, args[1], cat(args[1], " does not refer to a class")))->object;
    return runDefinition(interp, object, Subject::Class, args, 2, "class");
}

Outcome objdefineCommand(Interp& interp, Args args) {
    return runDefinition(interp, *TRY(toObject(interp, args[1])), Subject::Object, args, 2, "object");
}

// The handler of unknown commands in definition scripts, where commands may be abbreviated.
Started unknownDefinitionCommand(Interp& interp, Args args) {
    if (args.size() < 2) return objectError("bad call of unknown handler", "BAD_UNKNOWN");
    TRY(definitionInScope(interp));
    if (Command* command = findDefinitionCommand(interp, args[1])) {
        const std::array words{command->name};
        return interp.startForward(command, words, args.subspan(1), 1, nullptr, words.data());
    }
    return error(cat("invalid command name \"", args[1], '"'), {"TCL", "LOOKUP", "COMMAND", args[1]});
}

constexpr Builtin kDefiners[] = {
    {"UnknownDefinition", 0, kAnyCount, "", unknownDefinitionCommand},
    {"define", 2, kAnyCount, "className arg ?arg ...?", defineCommand},
    {"objdefine", 2, kAnyCount, "objectName arg ?arg ...?", objdefineCommand},
};

}  // namespace

Result<DefinitionScope*> definitionInScope(Interp& interp) {
    DefinitionScope* scope = definitionOfFrame(interp, *interp.scope);
    if (scope == nullptr) {
        return objectError(
            "this command may only be called from within the context of an ::oo::define or ::oo::objdefine "
            "command");
    }
    if (scope->object->isDying)
        return objectError("this command cannot be called when the object has been deleted");
    return scope;
}

Result<Definitions*> definitionsInScope(Interp& interp, Subject subject) {
    Object& object = *TRY(definitionInScope(interp))->object;
    if (subject == Subject::Object) return &object.ownDefinitions();
    if (!object.asClass) return objectError("attempt to misuse API");
    return &object.asClass->definitions;
}

bool isDefiningPrivately(Interp& interp) {
    const DefinitionScope* scope = definitionOfFrame(interp, *interp.scope);
    return scope != nullptr && scope->isPrivate;
}

Frame& frameOutsideDefinitions(Interp& interp) {
    Frame* frame = interp.scope;
    while (definitionOfFrame(interp, *frame) != nullptr) frame = frame->callerScope;
    return *frame;
}

Result<Class*> toClassOutsideDefinitions(Interp& interp, const Value& name, std::string_view complaint) {
    const ScopeChange outside(interp, frameOutsideDefinitions(interp));
    return toClass(interp, name, complaint);
}

Outcome runDefinition(Interp& interp, Object& object, Subject subject, Args args, size_t first,
                      std::string_view noun, bool isPrivate) {
    const NamespaceFrame frame(interp, *TRY(definitionNamespace(interp, object, subject)), args);
    DefinitionScope*& innermost = object.foundation.innermostDefinition;
    DefinitionScope scope{interp.scope, &object, isPrivate, innermost};
    innermost = &scope;
    Outcome outcome = Interp::guarded([&] { return runDefinitionWords(interp, object, args, first, noun); });
    innermost = scope.outer;
    return outcome;
}

Outcome runDefinitionWords(Interp& interp, Object& object, Args args, size_t first, std::string_view noun) {
    constexpr size_t kNameLimit = 30;
    if (args.size() > first + 1) {
        const Command* command = findDefinitionCommand(interp, args[first]);
        const std::array name{command != nullptr ? command->fullName() : args[first]};
        return interp.completeNow([&] { return interp.startForward(nullptr, name, args, first + 1); });
    }
    const Value originalName = object.name;
    Outcome outcome = interp.evaluateNow(args[first]);
    if (outcome.status() == kError) {
        const Value& name = object.isDying ? originalName : object.name;
        outcome.abrupt().note(cat("(in definition script for ", noun, " \"",
                                  abbreviate(name.str(), kNameLimit), "\" line ", outcome.abrupt().line,
                                  ')'));
    }
    return outcome;
}

void installDefiners(Interp& interp) {
    defineCommands(interp, kDefiners, "::oo");
    for (const auto* name : {"::oo::define", "::oo::objdefine"}) {
        ensureNamespace(interp, name, interp.globalNamespace()).unknownHandler = "::oo::UnknownDefinition";
    }
}

}  // namespace feather::core::oo
