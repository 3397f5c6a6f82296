// Makes a command of a C++ function, by its signature. Interpreter::define() says what that may be.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>

#include "feather/value.h"

namespace feather {

class Interpreter;

// Arguments of a command, without its name. They last until the command returns.
using Args = std::span<const Value>;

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
};

template <class T>
constexpr Parameter describe() {
    if constexpr (std::same_as<T, Interpreter>) return {Role::Interpreter, ""};
    if constexpr (std::same_as<T, Args>) return {Role::Rest, "arg ..."};
    if constexpr (kIsInstance<T, std::optional>)
        return {Role::Optional, describe<typename T::value_type>().noun};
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
        } else {
            return std::apply(*shared, std::move(arguments));
        }
    };
    return {{describe<std::remove_cvref_t<Types>>()...}, std::move(run)};
}

}  // namespace detail
}  // namespace feather
