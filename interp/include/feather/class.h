// Lets scripts call the methods of the host's objects. Interpreter::defineClass() gives a Class.
#pragma once

#include "feather/command.h"

namespace feather {

namespace detail {

class HostClass;

void addMethod(HostClass& host, std::string_view name, HostCommand method);

template <class T, class Member, class Answer, class... Types>
auto callMember(Member member, std::function<Answer(Types...)>* /*signature*/) {
    return [member](T& self, Types... arguments) -> Answer {
        return (self.*member)(std::forward<Types>(arguments)...);
    };
}

template <class Owner, class Answer, class... Types>
std::function<Answer(Types...)>* signatureOf(Answer (Owner::*member)(Types...));
template <class Owner, class Answer, class... Types>
std::function<Answer(Types...)>* signatureOf(Answer (Owner::*member)(Types...) const);

}  // namespace detail

template <class T>
class Class {
public:
    // Has `$object NAME ARG...` call `function`: a member function of T, or what Interpreter::define()
    // takes, with the object as its first argument. `names` are those of the other arguments.
    template <class Function>
    Class& method(std::string_view name, ParameterNames names, Function function) {
        if constexpr (std::is_member_function_pointer_v<Function>) {
            using Signature = decltype(detail::signatureOf(function));
            return method(name, std::move(names), detail::callMember<T>(function, Signature()));
        } else {
            detail::addMethod(*host_, name, detail::makeCommand(std::move(names), std::move(function)));
            return *this;
        }
    }
    template <class Function>
    Class& method(std::string_view name, Function function) {
        return method(name, {}, std::move(function));
    }

private:
    friend class Interpreter;

    explicit Class(std::shared_ptr<detail::HostClass> host) : host_(std::move(host)) {}

    std::shared_ptr<detail::HostClass> host_;
};

}  // namespace feather
