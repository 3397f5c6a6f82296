#include "shell/os/posix_error.h"

#include <cctype>
#include <cstring>

namespace feather::shell {

std::string posixReason(int number) {
    std::string reason = std::strerror(number);
    if (!reason.empty()) reason[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(reason[0])));
    return reason;
}

Failure posixError(int number) {
    const char* name = strerrorname_np(number);
    const Value reason = posixReason(number);
    return error(reason, {"POSIX", name != nullptr ? name : "unknown error", reason});
}

Failure posixError(int number, std::string_view context) {
    Failure failure = posixError(number);
    failure->value = cat(context, ": ", failure->value);
    return failure;
}

Failure posixError(int number, std::string_view action, const Value& subject) {
    return explained(posixError(number), action, subject);
}

bool isPosixError(const Abrupt& failure) {
    return failure.errorCode.exists() && failure.errorCode.str().starts_with("POSIX ");
}

bool hasErrorNumber(const Abrupt& failure, int number) {
    return failure.errorCode.exists() && failure.errorCode.equals(posixError(number)->errorCode);
}

Failure explained(Failure failure, std::string_view action, const Value& subject) {
    if (isPosixError(*failure)) {
        failure->value = cat(action, " \"", subject, "\": ", failure->value);
    }
    return failure;
}

}  // namespace feather::shell
