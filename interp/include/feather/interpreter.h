// A Tcl interpreter. It has the whole language, and no way to reach files, processes or the terminal but
// the commands that its host defines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <string_view>

#include "feather/command.h"
#include "feather/error.h"
#include "feather/value.h"

namespace feather {

// The version of the library, such as "1.2.3".
std::string_view version();

// They bind child interpreters too, and no script can raise them.
struct Limits {
    // How deeply commands may nest.
    int depth = 1000;
    // How many commands and turns of loops one call from the host may take. Scripts cannot catch the error.
    std::int64_t steps = std::numeric_limits<std::int64_t>::max();
    // How large one string, list or number may be. No value is ever larger than 2 GiB.
    std::size_t valueBytes = std::numeric_limits<std::size_t>::max();
};

// Interpreters share nothing, so each thread can have its own. One stays on the thread that made it.
//
// Whatever fails throws an Error, after which the interpreter is fit for use. Inside a command, scripts
// and variables are those of the command's caller; elsewhere they are global.
class Interpreter {
public:
    explicit Interpreter(const Limits& limits = {});
    // One that has been moved from may only be assigned to or destroyed.
    Interpreter(Interpreter&& other) noexcept;
    Interpreter& operator=(Interpreter&& other) noexcept;
    ~Interpreter();

    // A Value keeps its compiled form, so keep the Value of a script that will run often.
    Value eval(const Value& script);
    // Invokes one command. Its words are not substituted, so they need no quoting.
    Value call(Args words);
    Value call(std::initializer_list<Value> words) { return call({words.begin(), words.size()}); }

    // A name is as `set` takes it: "x", "::space::x" or "array(key)". Traces run.
    Value get(std::string_view name);
    void set(std::string_view name, const Value& value);
    void unset(std::string_view name);
    bool exists(std::string_view name);
    Value getElement(std::string_view array, const Value& key);
    void setElement(std::string_view array, const Value& key, const Value& value);

    // Makes `function` a command, in place of any of that name; its namespace is created if need be.
    // The function returns nothing, or something that makes a Value. Its parameters are, in this order:
    //
    //   Interpreter&                                if it wants one
    //   std::string_view, or what as<T>() gives     an argument each
    //   std::optional of those                      an argument each, which may be left out
    //   Args                                        all the remaining arguments
    //
    // Any exception becomes a Tcl error. An Error that came from eval() or call() goes on as it was.
    template <class Function>
    void define(std::string_view name, Function function) {
        using Signature = decltype(std::function(std::declval<Function>()));
        defineCommand(name, detail::bind(std::move(function), static_cast<Signature*>(nullptr)));
    }

    Limits limits() const;
    // The count of steps starts again. Throws std::invalid_argument if a limit is not positive.
    void setLimits(const Limits& limits);

    // Has `global`, `variable` and `upvar` link as TIP 276 proposes, here and in children made from now on.
    void followTip276(bool follows);

private:
    class State;

    void defineCommand(std::string_view name, detail::HostCommand command);

    std::unique_ptr<State> state_;
};

}  // namespace feather
