#include "embedding/bridge.h"
#include "value/list.h"

namespace feather {

struct Error::Details {
    std::string message;
    std::vector<std::string> errorCode;
    std::string trace;
    int line = 1;
    std::string file = {};
    int lineInFile = 0;  // none without a file

    // The rest lets a completion go on its way after it has crossed a command written in C++.
    int code = core::kError;
    int level = 0;
    bool hasTrace = false;
    bool isUncatchable = false;
    std::string options = {};
};

Error::Error(const std::string& message, std::vector<std::string> errorCode)
    : Error(std::make_shared<const Details>(Details{message, std::move(errorCode), message})) {}

Error::Error(std::shared_ptr<const Details> details)
    : std::runtime_error(details->message), details_(std::move(details)) {}

Error::~Error() = default;

const std::string& Error::message() const {
    return details_->message;
}

const std::vector<std::string>& Error::errorCode() const {
    return details_->errorCode;
}

const std::string& Error::trace() const {
    return details_->trace;
}

int Error::line() const {
    return details_->line;
}

const std::string& Error::file() const {
    return details_->file;
}

int Error::lineInFile() const {
    return details_->lineInFile != 0 ? details_->lineInFile : details_->line;
}

Code Error::code() const {
    return details_->level > 0 ? Code::Return : static_cast<Code>(details_->code);
}

Error detail::Bridge::toError(const core::Abrupt& failure) {
    auto details = std::make_shared<Error::Details>();
    details->line = failure.line;
    details->file = failure.file.str();
    details->lineInFile = failure.lineInFile;
    details->code = failure.code;
    details->level = failure.level;
    details->isUncatchable = failure.isUncatchable;
    try {
        details->trace = details->message = failure.value.str();
        const core::Value errorCode = failure.errorCode.exists() ? failure.errorCode : core::Value("NONE");
        if (const core::Result<core::List> words = core::toList(errorCode); words.ok()) {
            for (const core::Value& word : *words) details->errorCode.emplace_back(word.str());
        }
        if (failure.options.exists()) details->options = failure.options.str();
        if (failure.isError() || failure.hasInfo()) details->trace = failure.info().str();
        details->hasTrace = failure.hasInfo() || details->trace != details->message;
    } catch (const core::ResourceError& tooLarge) {
        if (details->message.empty()) details->trace = details->message = tooLarge.what();
    }
    return Error(std::move(details));
}

core::Failure detail::Bridge::toFailure(const Error& error) {
    const Error::Details& details = *error.details_;
    auto failure = core::makeRef<core::Abrupt>(details.code, inner(Value(details.message)));
    failure->level = details.level;
    failure->lineInFile = details.lineInFile;
    if (details.lineInFile != 0) failure->file = details.file;
    failure->isUncatchable = details.isUncatchable;
    if (details.code == core::kError) failure->errorCode = inner(Value(details.errorCode));
    if (details.hasTrace) failure->setInfo(details.trace);
    if (!details.options.empty()) failure->options = details.options;
    return failure;
}

}  // namespace feather
