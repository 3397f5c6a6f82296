// The generator's guess at what a frame holds. It is often wrong, which is welcome: it only has to make
// most steps succeed, and make them return to the variables that earlier steps touched.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fuzz/dice.h"

namespace tclconform {

class FrameModel {
public:
    // Each picks from `names`, which has a letter for each name, and gives the name in program text.
    std::string toRead(std::string_view names, Dice& dice) const;
    std::string toWrite(std::string_view names, Dice& dice);
    std::string toLink(std::string_view names, Dice& dice);

    void neverLink(std::string_view names) { neverLinked_ = names; }

    // Variables, in any spelling, that the next steps should come back to.
    void remember(const std::string& variable);
    const std::vector<std::string>& recent() const { return recent_; }

private:
    std::string owned_;
    std::string links_;
    std::string neverLinked_;
    std::vector<std::string> recent_;
};

}  // namespace tclconform
