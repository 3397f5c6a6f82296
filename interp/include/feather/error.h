// How a script's failure reaches C++, and how a command written in C++ fails.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace feather {

namespace detail {
struct Bridge;
}

// Tcl's result codes. Scripts may use any other integer too.
enum class Code : int { Ok, Error, Return, Break, Continue };

// It holds only text, so it may outlive its interpreter, and go to another thread.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message, std::vector<std::string> errorCode = {"NONE"});
    // There is no move, which would leave an Error with nothing to tell.
    Error(const Error&) noexcept = default;
    Error& operator=(const Error&) noexcept = default;
    ~Error() override;

    // What what() gives, but not cut short at a NUL.
    const std::string& message() const;
    // The words of -errorcode, such as {"ARITH", "DIVZERO", "divide by zero"}.
    const std::vector<std::string>& errorCode() const;
    // The value of -errorinfo: the message, and then the commands that were under way.
    const std::string& trace() const;
    // The line of the evaluated script on which the failing command starts, from 1.
    int line() const;
    // Where the error arose, however deep in procedures: the innermost failing command that stands in a
    // script to which eval() was given a file name. Without one, the name is empty and the line is line().
    const std::string& file() const;
    int lineInFile() const;
    // Code::Error, unless a command evaluated a script that ended by `break`, `continue` or `return`.
    Code code() const;

private:
    friend struct detail::Bridge;
    struct Details;

    explicit Error(std::shared_ptr<const Details> details);

    std::shared_ptr<const Details> details_;
};

}  // namespace feather
