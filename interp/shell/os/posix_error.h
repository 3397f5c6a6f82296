// The operating system's errors as Tcl errors, whose -errorcode is {POSIX NAME reason}.
#pragma once

#include <cerrno>

#include "shell/core.h"

namespace feather::shell {

// "no such file or directory"
std::string posixReason(int number);

// The message is the reason alone.
Failure posixError(int number);
// The message is `CONTEXT: reason`.
Failure posixError(int number, std::string_view context);
// The message is `ACTION "SUBJECT": reason`.
Failure posixError(int number, std::string_view action, const Value& subject);

bool isPosixError(const Abrupt& failure);
bool hasErrorNumber(const Abrupt& failure, int number);

// Puts `ACTION "SUBJECT": ` before the message of a POSIX error, and leaves any other as it is.
Failure explained(Failure failure, std::string_view action, const Value& subject);

template <class T>
Result<T> explained(Result<T> result, std::string_view action, const Value& subject) {
    if (result.ok()) return result;
    return explained(result.takeFailure(), action, subject);
}

// Repeats a system call that a signal has interrupted.
template <class Call>
auto uninterrupted(Call call) {
    auto answer = call();
    while (answer == -1 && errno == EINTR) answer = call();
    return answer;
}

}  // namespace feather::shell
