#include "shell/channel/script_handler.h"

#include <algorithm>

#include "value/bytes.h"

namespace feather::shell {

Status ScriptHandler::initialize(Access access, Keywords known, Keywords required) {
    const Value names = TRY(call("initialize", {describeAccess(access)}));
    const Result<List> methods = toList(names);
    if (!methods.ok())
        return error(cat("chan handler \"", prefix_.toValue(), " initialize\" returned non-list: ", names));
    for (size_t i = methods->size(); i-- > 0;) {
        const Value& name = (*methods)[i];
        Result<size_t> index = toKeyword(name, known, "method", Abbreviation::Refused);
        if (!index.ok()) {
            Value& message = index.abrupt().value;
            message = cat("chan handler \"", prefix_.toValue(), " initialize\" returned ", message);
            return index.takeFailure();
        }
        methods_.push_back(known[*index]);
    }
    for (const std::string_view method : required) {
        if (!has(method)) return refusal("does not support all required methods");
    }
    return {};
}

bool ScriptHandler::has(std::string_view method) const {
    return std::find(methods_.begin(), methods_.end(), method) != methods_.end();
}

Failure ScriptHandler::refusal(std::string_view complaint) const {
    return error(cat("chan handler \"", prefix_.toValue(), "\" ", complaint));
}

Outcome ScriptHandler::call(std::string_view method, std::initializer_list<Value> arguments) const {
    if (interp_->isDeleted) return error("Owner lost");
    ListBuilder words;
    words.append(prefix_);
    words.push(method);
    words.push(handle_);
    words.append(Args(arguments.begin(), arguments.size()));
    const Ref<Interp> interp = interp_;
    const ScopeChange global(*interp, interp->globalFrame());
    Outcome outcome = interp->invokeNow(words.items());
    if (outcome.ok()) return outcome;
    Failure failure = outcome.status() == kError
                          ? outcome.takeFailure()
                          : error(cat("chan handler returned bad code: ", outcome.status()));
    if (!std::exchange(failure->isLogged, false)) failure->noteCommand(makeList(words.items()));
    failure->note(cat("(chan handler subcommand \"", method, "\")"));
    return failure;
}

Status ScriptHandler::callForBytes(std::string_view method, std::initializer_list<Value> arguments,
                                   std::string& bytes) const {
    const Value answer = TRY(call(method, arguments));
    bytes += TRY(toBytes(answer)).view();
    return {};
}

Value describeAccess(Access access) {
    ListBuilder names;
    if (access.reads) names.push("read");
    if (access.writes) names.push("write");
    return names.finish();
}

}  // namespace feather::shell
