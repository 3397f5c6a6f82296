#pragma once

#include <stdexcept>

namespace tclconform {

// The job cannot be done. The message is for the user, and names the file and the cause; the program
// prints it and exits with 2.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace tclconform
