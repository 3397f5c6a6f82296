#include "vm/completion.h"

#include <algorithm>
#include <utility>

#include "scope/access.h"
#include "value/alarm.h"
#include "value/dict.h"
#include "value/list.h"
#include "value/number.h"
#include "value/text.h"
#include "vm/interp.h"
#include "vm/machine/error_trace.h"

namespace feather::core {

namespace {

constexpr Key kErrorCode(std::string_view("errorCode"));
constexpr Key kErrorInfo(std::string_view("errorInfo"));

Failure badOption(std::string_view option, std::string_view expected, const Value& given,
                  std::string_view code) {
    return error(cat("bad ", option, " value: expected ", expected, " but got \"", given, '"'),
                 {"TCL", "RESULT", code});
}

// The options of a `return`, as they are gathered from its words.
class ReturnOptions {
public:
    Status add(const Value& name, const Value& value) {
        if (name.is("-options")) return merge(value);
        if (name.is("-code")) {
            code_ = value;
        } else if (name.is("-level")) {
            level_ = value;
        } else {
            if (!others_) others_ = makeRef<DictRep>();
            others_->put(name, value);
        }
        return {};
    }

    Status applyTo(Abrupt& abrupt, const Interp::OptionNames& names) const {
        abrupt.code = TRY(toResultCode(code_));
        const Result<int> level = toInt32(level_);
        if (!level.ok() || *level < 0)
            return badOption("-level", "non-negative integer", level_, "ILLEGAL_LEVEL");
        abrupt.level = *level;
        if (abrupt.code == kReturn) {
            abrupt.code = kOk;
            abrupt.level += abrupt.level < INT_MAX ? 1 : 0;
        }
        return others_ ? applyOthers(abrupt, names) : Status();
    }

private:
    Status merge(const Value& options) {
        pollLimits();
        checkStack();
        const Result<Ref<const DictRep>> dict = toDict(options);
        if (!dict.ok()) return badOption("-options", "dictionary", options, "ILLEGAL_OPTIONS");
        if ((*dict)->find("-options") != nullptr) {  // which may repeat, and counts each time
            const List pairs = TRY(toList(options));
            for (size_t i = 0; i < pairs.size(); i += 2) TRY(add(pairs[i], pairs[i + 1]));
            return {};
        }
        for (const DictEntry& entry : **dict) TRY(add(entry.key, entry.value));
        return {};
    }

    Status applyOthers(Abrupt& abrupt, const Interp::OptionNames& names) const {
        const Value* errorCode = others_->find(names.errorCode);
        if (errorCode != nullptr && !toList(*errorCode).ok()) {
            return badOption("-errorcode", "a list", *errorCode, "ILLEGAL_ERRORCODE");
        }
        const Value* stack = others_->find(names.errorStack);
        if (stack != nullptr && !Abrupt::isUnread(*stack)) {
            const Result<List> items = toList(*stack);
            if (!items.ok()) return badOption("-errorstack", "a list", *stack, "NONLIST_ERRORSTACK");
            if (items->size() % 2 != 0) {
                return error(cat("forbidden odd-sized list for -errorstack: \"", *stack, '"'),
                             {"TCL", "RESULT", "ODDSIZEDLIST_ERRORSTACK"});
            }
        }
        abrupt.options = Value(others_);
        if (abrupt.code != kError) return {};

        if (errorCode != nullptr) abrupt.errorCode = *errorCode;
        if (stack != nullptr) abrupt.setStack(*stack);
        if (const Value* info = others_->find(names.errorInfo);
            info != nullptr && (Abrupt::isUnread(*info) || !info->isEmpty())) {
            abrupt.setInfo(*info);
            abrupt.isLogged = true;
        }
        if (const Value* line = others_->find(names.errorLine)) {
            if (const Result<int> number = toInt32(*line); number.ok()) abrupt.line = *number;
        }
        return {};
    }

    Value code_ = int{kOk};
    Value level_ = 1;
    Ref<DictRep> others_;
};

// A completion that has no levels left to leave takes effect.
Outcome takeEffect(Interp& interp, Failure abrupt) {
    if (abrupt->status() != kOk) return abrupt;
    interp.successOptions = abrupt->options;

    return std::move(abrupt->value);
}

DictRep& editableOptions(Value& options) {
    if (options.isNone()) options = Value();
    return **editDict(options);
}

// Only the order of these counts: optionsOf() fills them in.
void reserveErrorOptions(const Interp& interp, Abrupt& failure) {
    DictRep& options = editableOptions(failure.options);
    const Interp::OptionNames& names = interp.optionNames;
    for (const Value* name : {&names.errorStack, &names.errorCode, &names.errorInfo, &names.errorLine}) {
        if (!failure.isError() && name != &names.errorCode) continue;
        if (Value& place = options.findOrAdd(*name); place.isNone()) place = Value();
    }
}

void publish(Interp& interp, Key name, Value value) {
    VariableTable& globals = interp.globalNamespace().variables;
    Variable* record = globals.find(name);
    if (record == nullptr) record = &globals.add(name);
    if (record->has(Variable::kSlowToWrite)) {
        (void)writePlace(interp, {&record->followLinks()}, Value(cat("::", name.text)), std::move(value));
    } else {
        record->value = std::move(value);
    }
}

const Value& errorCodeOf(const Interp& interp, const Abrupt& failure) {
    return failure.errorCode.exists() ? failure.errorCode : interp.noErrorCode;
}

void publishError(Interp& interp, const Abrupt& failure) {
    publish(interp, kErrorCode, errorCodeOf(interp, failure));
    publish(interp, kErrorInfo, failure.info());
}

}  // namespace

Result<int> toResultCode(const Value& code) {
    constexpr std::string_view kNames[] = {"ok", "error", "return", "break", "continue"};
    if (!code.isSmallInt()) {
        const auto* name = std::find(std::begin(kNames), std::end(kNames), code.str());
        if (name != std::end(kNames)) return static_cast<int>(name - kNames);
    }
    if (Result<int> number = toInt32(code); number.ok()) return number;
    return error(
        cat("bad completion code \"", code, "\": must be ok, error, return, break, continue, or an integer"),
        {"TCL", "RESULT", "ILLEGAL_CODE"});
}

Outcome makeReturn(Interp& interp, Args optionWords, Value result) {
    ReturnOptions options;
    for (size_t i = 0; i + 1 < optionWords.size(); i += 2)
        TRY(options.add(optionWords[i], optionWords[i + 1]));
    auto abrupt = makeRef<Abrupt>(kOk, std::move(result));
    if (interp.lastError) abrupt->line = interp.lastError->line;  // which stands if the trace is given
    TRY(options.applyTo(*abrupt, interp.optionNames));
    if (abrupt->hasStack()) interp.lastError = abrupt;
    return takeEffect(interp, std::move(abrupt));
}

Value optionsOf(Interp& interp, const Outcome& outcome) {
    const Abrupt* failure = outcome.ok() ? nullptr : &outcome.abrupt();
    Value options = failure != nullptr ? failure->options : interp.successOptions;
    DictRep& dict = editableOptions(options);
    const Interp::OptionNames& names = interp.optionNames;
    dict.reserve(dict.size() + 6);
    dict.put(names.code, failure != nullptr ? failure->code : kOk);
    dict.put(names.level, failure != nullptr ? failure->level : 0);
    if (failure == nullptr || failure->code != kError) return options;

    if (failure->isError()) dict.put(names.errorStack, failure->stack());
    dict.put(names.errorCode, errorCodeOf(interp, *failure));
    if (failure->isError() || failure->hasInfo()) {
        dict.put(names.errorInfo, failure->info());
        dict.put(names.errorLine, failure->line);
    }
    return options;
}

void recordCaught(Interp& interp, Abrupt& failure, bool ignoresOptions) {
    if (!failure.isError()) return;
    interp.lastError = &failure;
    const bool wasPublished = std::exchange(failure.isPublished, false);
    if (!wasPublished || !ignoresOptions) publishError(interp, failure);
}

void publishIfWatched(Interp& interp, Abrupt& failure) {
    const Variable* record = interp.globalNamespace().variables.find(kErrorInfo);
    if (record == nullptr || !record->has(Variable::kTracesWrite)) return;
    publishError(interp, failure);
    failure.isPublished = true;
}

bool matchesHandler(const Outcome& outcome, int code, const Value& errorCodePrefix) {
    if (outcome.status() != code) return false;
    const List prefix = toList(errorCodePrefix).take();
    if (prefix.empty()) return true;
    pollLimits();
    const Value& errorCode = outcome.abrupt().errorCode;
    const Result<List> actual = toList(errorCode.exists() ? errorCode : Value("NONE"));
    return actual.ok() && actual->size() >= prefix.size() &&
           std::equal(prefix.begin(), prefix.end(), actual->begin(), std::mem_fn(&Value::equals));
}

void noteSuperseded(Interp& interp, Abrupt& failure, const Outcome& earlier) {
    const Value during = optionsOf(interp, earlier);
    reserveErrorOptions(interp, failure);
    editableOptions(failure.options).put("-during", during);
}

void noteRethrown(const Interp& interp, Abrupt& failure) {
    failure.isLogged = true;
    if (failure.code == kError) reserveErrorOptions(interp, failure);
}

void noteFailedCall(Interp& interp, Abrupt& failure, Args words) {
    if (failure.isError() && !std::exchange(failure.isLogged, false))
        logFailure(interp, failure, makeList(words));
}

Outcome leaveLevel(Interp& interp, Outcome outcome) {
    if (outcome.ok() || outcome.abrupt().level <= 0) return outcome;
    --outcome.abrupt().level;
    return takeEffect(interp, outcome.takeFailure());
}

Outcome leaveTopLevel(Interp& interp, Outcome outcome) {
    outcome = leaveLevel(interp, std::move(outcome));
    const int status = outcome.status();
    if (status == kOk || status == kError) return outcome;
    const bool isLoopExit = status == kBreak || status == kContinue;
    return error(isLoopExit
                     ? cat("invoked \"", status == kBreak ? "break" : "continue", "\" outside of a loop")
                     : cat("command returned bad code: ", status),
                 {"TCL", "UNEXPECTED_RESULT_CODE", status});
}

}  // namespace feather::core
