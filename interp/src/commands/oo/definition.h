// Definition scripts. `oo::define` and `oo::objdefine` run them in a frame of a namespace of commands
// such as `method`, which find out what they are to change from that frame.
#pragma once

#include "commands/oo/model.h"

namespace feather::core::oo {

// Whether a definition is for the instances of a class, or for one object.
enum class Subject : bool { Class, Object };

// A definition script that is under way. Tcl 9 does not let one yield, so these live on the C++ stack.
struct DefinitionScope {
    const Frame* frame;
    Ref<Object> object;
    bool isPrivate;
    DefinitionScope* outer;
};

// The definition whose frame is in scope.
Result<DefinitionScope*> definitionInScope(Interp& interp);
Result<Definitions*> definitionsInScope(Interp& interp, Subject subject);
bool isDefiningPrivately(Interp& interp);

// The frame from which the outermost definition in scope was begun. Names of classes are resolved there.
Frame& frameOutsideDefinitions(Interp& interp);
Result<Class*> toClassOutsideDefinitions(Interp& interp, const Value& name, std::string_view complaint);

// Runs args[first], a script, or the words from there on, a command, as a definition of `object`.
// `noun` is what an error's trace calls the object.
Outcome runDefinition(Interp& interp, Object& object, Subject subject, Args args, size_t first,
                      std::string_view noun, bool isPrivate = false);
// The same in the frame that is in scope.
Outcome runDefinitionWords(Interp& interp, Object& object, Args args, size_t first, std::string_view noun);

// The class's setting for "-class" or "-instance".
Result<Value*> definitionNamespaceOfKind(Class& owner, const Value& kind);

void installDefiners(Interp& interp);

}  // namespace feather::core::oo
