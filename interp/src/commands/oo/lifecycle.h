// Making and destroying objects.
//
// However an object is destroyed, the work is done as its namespace is about to be deleted: first its
// subclasses and instances go, then its destructor runs, then its commands go.
#pragma once

#include "commands/oo/dispatch.h"

namespace feather::core::oo {

// Either name may be null, to have one made up. They are relative to the current namespace.
struct ObjectNames {
    const Value* command = nullptr;
    const Value* space = nullptr;
};

// An object on which no constructor has run. `base` is null only for the two root classes.
Result<Ref<Object>> allocateObject(Foundation& foundation, Class* base, ObjectNames names);

// Allocates an instance of the class that `call` is made on, and passes the constructors the arguments
// after the first `nameCount`. May give "pending".
Started startConstruction(const MethodCall& call, ObjectNames names, size_t nameCount);

// What the method `destroy` does. May give "pending".
Started startDestruction(Object& object);
// Destroys an object now; a failure of its destructor is a background error.
void destroyObject(Object& object);

// Makes an object a class, or no longer one, as suits its own class.
void updateClassPart(Object& object);

// The hidden class, mixed into a class, that holds its class methods.
Class* findDelegate(const Object& classObject);
Value delegateName(const Object& classObject);

}  // namespace feather::core::oo
