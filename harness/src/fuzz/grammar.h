// What programs are made of: named symbols, each with weighted rules. grammar_rules.cpp holds the rules
// and explains their notation; the generator expands them.
#pragma once

#include <string_view>

#include "fuzz/dice.h"
#include "fuzz/topic.h"

namespace tclconform {

std::string_view grammarRules();

// One of the symbol's rules, but none of a topic in `without`. Empty if that leaves no rule.
std::string_view chooseRule(std::string_view symbol, TopicSet without, Dice& dice);

}  // namespace tclconform
