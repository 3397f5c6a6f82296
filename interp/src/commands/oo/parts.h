// The parts of the object system that bootstrap.cpp puts together, and what they share.
#pragma once

#include "commands/oo/lifecycle.h"

namespace feather::core::oo {

void installRootMethods(Foundation& foundation);
void installCopying(Foundation& foundation);
void installHelpers(Interp& interp);
void installDefinitionCommands(Interp& interp);
void installIntrospection(Interp& interp);
void installSlots(Foundation& foundation);
void installMetaclasses(Foundation& foundation);

Class& createBuiltinClass(Foundation& foundation, const Value& name);
// Gives a class its delegate, if it has none.
void createDelegate(Object& classObject);
// Mixes a class's delegate into it, and has that inherit from the delegates of the superclasses.
void attachDelegate(Object& classObject);

}  // namespace feather::core::oo
