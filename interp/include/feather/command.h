// Makes a command of a C++ function, by its signature. Interpreter::define() says what that may be.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>
#include <typeinfo>

#include "feather/value.h"

namespace feather {

class Interpreter;

// Arguments of a command, without its name. They last until the command returns.
using Args = std::span<const Value>;

// What "wrong # args" calls a command's arguments, one name for each.
using ParameterNames = std::vector<std::string>;

namespace detail {

// In the order in which they must stand.
enum class Role { Interpreter, Required, Optional, Rest };

struct Parameter {
    Role role;
    std::string_view noun;  // for the "wrong # args" message
};

struct HostCommand {
    std::vector<Parameter> parameters;
    // Is called only with a number of arguments that suits the parameters.
    std::function<Value(Interpreter&, Args)> run;
    ParameterNames names = {};  // if empty, the nouns serve
};

// Any class that is not a kind of Tcl value is taken for one of the host's objects.
template <class T>
concept HostObject =
    std::is_class_v<T> && !std::same_as<T, Value> && !std::same_as<T, std::string> &&
    !std::same_as<T, std::string_view> && !std::same_as<T, Args> && !std::same_as<T, Interpreter> &&
    !kIsInstance<T, std::vector> && !kIsInstance<T, std::map> && !kIsInstance<T, std::optional> &&
    !kIsInstance<T, std::shared_ptr>;

Value wrapObject(Interpreter& interpreter, std::shared_ptr<void> object, const std::type_info& type);
std::shared_ptr<void> unwrapObject(Interpreter& interpreter, const Value& handle, const std::type_info& type);

// Keeps an object in being while a command uses it, even if a script destroys it meanwhile.
template <class T>
struct Held {
    operator T&() const { return *object; }

    std::shared_ptr<T> object;
};

template <class T>
constexpr Parameter describe() {
    if constexpr (std::same_as<T, Interpreter>) return {Role::Interpreter, ""};
    if constexpr (std::same_as<T, Args>) return {Role::Rest, "arg ..."};
    if constexpr (kIsInstance<T, std::optional>)
        return {Role::Optional, describe<typename T::value_type>().noun};
    if constexpr (HostObject<T> || kIsInstance<T, std::shared_ptr>) return {Role::Required, "object"};
    if constexpr (std::same_as<T, bool>) return {Role::Required, "boolean"};
    if constexpr (Integer<T>) return {Role::Required, "integer"};
    if constexpr (std::floating_point<T>) return {Role::Required, "number"};
    if constexpr (kIsInstance<T, std::vector>) return {Role::Required, "list"};
    if constexpr (kIsInstance<T, std::map>) return {Role::Required, "dictionary"};
    return {Role::Required, std::same_as<T, Value> ? "value" : "string"};
}

template <class... Types>
constexpr bool areInOrder() {
    Role last = Role::Interpreter;
    for (const Role role : std::initializer_list<Role>{describe<Types>().role...}) {
        if (role < last || last == Role::Rest) return false;
        last = role;
    }
    return true;
}

// Takes the arguments for one parameter from the front of `args`.
template <class T>
decltype(auto) take(Interpreter& interpreter, Args& args) {
    if constexpr (std::same_as<T, Interpreter>) {
        return (interpreter);
    } else if constexpr (std::same_as<T, Args>) {
        return Args(args);
    } else if constexpr (kIsInstance<T, std::optional>) {
        return args.empty() ? T() : T(take<typename T::value_type>(interpreter, args));
    } else if constexpr (kIsInstance<T, std::shared_ptr>) {
        using Object = typename T::element_type;
        const Value& handle = std::exchange(args, args.subspan(1)).front();
        return std::static_pointer_cast<Object>(unwrapObject(interpreter, handle, typeid(Object)));
    } else if constexpr (HostObject<T>) {
        return Held<T>{take<std::shared_ptr<T>>(interpreter, args)};
    } else if constexpr (std::same_as<T, std::string_view>) {
        return std::exchange(args, args.subspan(1)).front().str();
    } else {
        return std::exchange(args, args.subspan(1)).front().as<T>();
    }
}

// The unnamed parameter only carries the signature.
template <class Function, class Answer, class... Types>
HostCommand bind(Function function, std::function<Answer(Types...)>* /*signature*/) {
    static_assert(areInOrder<std::remove_cvref_t<Types>...>(),
                  "a command takes Interpreter& first, optionals after other arguments, and Args last");
    // Shared, because std::function would refuse one that cannot be copied.
    auto run = [shared = std::make_shared<Function>(std::move(function))](
                   [[maybe_unused]] Interpreter& interpreter, [[maybe_unused]] Args args) -> Value {
        // Braces convert from left to right.
        std::tuple<decltype(take<std::remove_cvref_t<Types>>(interpreter, args))...> arguments{
            take<std::remove_cvref_t<Types>>(interpreter, args)...};
        if constexpr (std::is_void_v<Answer>) {
            std::apply(*shared, std::move(arguments));
            return {};
        } else if constexpr (kIsInstance<std::remove_cvref_t<Answer>, std::shared_ptr>) {
            using Object = typename std::remove_cvref_t<Answer>::element_type;
            return wrapObject(interpreter, std::apply(*shared, std::move(arguments)), typeid(Object));
        } else {
            return std::apply(*shared, std::move(arguments));
        }
    };
    return {{describe<std::remove_cvref_t<Types>>()...}, std::move(run)};
}

template <class Function>
HostCommand makeCommand(ParameterNames names, Function function) {
    using Signature = decltype(std::function(std::declval<Function>()));
    HostCommand command = detail::bind(std::move(function), static_cast<Signature*>(nullptr));
    command.names = std::move(names);
    return command;
}

}  // namespace detail
}  // namespace feather
