// A Tcl interpreter. It has the whole language, and no way to reach files, processes or the terminal but
// the commands that its host defines.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <string_view>

#include "feather/class.h"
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
    // How much memory the interpreter may hold in all. Scripts cannot catch the error.
    std::size_t memoryBytes = std::numeric_limits<std::size_t>::max();
    // How long one call from the host may take, by the clock on the wall. Scripts cannot catch the error.
    std::chrono::milliseconds time = std::chrono::milliseconds::max();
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
    // The same for the text of a file, whose name and lines errors and `info frame` will tell.
    Value eval(const Value& script, std::string_view fileName);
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
    // The function returns nothing, or something that makes a Value, or a std::shared_ptr to an object.
    // Its parameters are, in this order:
    //
    //   Interpreter&                                if it wants one
    //   std::string_view, or what as<T>() gives     an argument each
    //   T&, or std::shared_ptr<T>                   an argument each: an object, see defineClass()
    //   std::optional of those                      an argument each, which may be left out
    //   Args                                        all the remaining arguments
    //
    // Any exception becomes a Tcl error. An Error that came from eval() or call() goes on as it was.
    template <class Function>
    void define(std::string_view name, Function function) {
        define(name, {}, std::move(function));
    }
    // The same, with a name for each argument. Throws std::invalid_argument if their number is wrong.
    template <class Function>
    void define(std::string_view name, ParameterNames names, Function function) {
        defineCommand(name, detail::makeCommand(std::move(names), std::move(function)));
    }

    // Lets objects of the class T be handed to scripts, which call it `name`.
    template <class T>
    Class<T> defineClass(std::string_view name) {
        return Class<T>(defineClass(name, typeid(T)));
    }
    // Gives the name of a command that stands for `object`: the same each time, and empty for null. The
    // interpreter shares in the object until `$object destroy`, revoke(), or its own end.
    template <class T>
    Value wrap(std::shared_ptr<T> object) {
        return detail::wrapObject(*this, std::move(object), typeid(T));
    }
    // The object that `handle` names. Throws if there is none, or it is of another class.
    template <class T>
    std::shared_ptr<T> unwrap(const Value& handle) {
        return std::static_pointer_cast<T>(detail::unwrapObject(*this, handle, typeid(T)));
    }
    // Deletes the command that stands for `object`, if there is one.
    template <class T>
    void revoke(const T& object) {
        revoke(std::addressof(object), typeid(T));
    }

    // Ends the call that is under way, with an error that scripts cannot catch; does nothing between calls.
    // This alone may be called from another thread, or from a signal handler.
    void interrupt() noexcept;
    // What Limits::memoryBytes is compared with.
    std::size_t memoryUsed() const;

    Limits limits() const;
    // The steps and the time start again. Throws std::invalid_argument if a limit is not positive.
    void setLimits(const Limits& limits);

    // Has `global`, `variable` and `upvar` link as TIP 276 proposes, here and in children made from now on.
    void followTip276(bool follows);

private:
    class State;
    friend Value detail::wrapObject(Interpreter& interpreter, std::shared_ptr<void> object,
                                    const std::type_info& type);
    friend std::shared_ptr<void> detail::unwrapObject(Interpreter& interpreter, const Value& handle,
                                                      const std::type_info& type);

    void defineCommand(std::string_view name, detail::HostCommand command);
    std::shared_ptr<detail::HostClass> defineClass(std::string_view name, const std::type_info& type);
    void revoke(const void* object, const std::type_info& type);

    std::unique_ptr<State> state_;
};

}  // namespace feather
