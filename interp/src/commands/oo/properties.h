// Properties: the `property` definition, and the `configure` method that reads and writes them through
// methods named <ReadProp-NAME> and <WriteProp-NAME>.
#pragma once

#include "commands/oo/chain.h"

namespace feather::core::oo {

using PropertyList = std::vector<Value> Definitions::*;

// With those that are inherited; sorted.
std::vector<Value> allProperties(Receiver receiver, PropertyList list);

// Creates ::oo::configuresupport::configurable, the class that oo::configurable mixes in.
Class& installProperties(Foundation& foundation);

}  // namespace feather::core::oo
