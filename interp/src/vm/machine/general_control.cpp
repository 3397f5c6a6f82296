// The general implementations of jumps, calls, and the handling of outcomes.
#include <algorithm>

#include "syntax/expression.h"
#include "value/dict.h"
#include "value/glob.h"
#include "value/list.h"
#include "value/number.h"
#include "vm/completion.h"
#include "vm/dispatch.h"
#include "vm/machine/error_trace.h"
#include "vm/machine/general.h"
#include "vm/machine/sites.h"
#include "vm/machine/transfer.h"

namespace feather::core::general {

namespace {

Outcome outcomeOf(const Value& operand) {
    if (const auto* caught = operand.rep<CaughtRep>()) return caught->failure;
    return operand;
}

}  // namespace

Started nothing(const Step& /*step*/) {
    return {};
}

Started switchOnText(const Step& step) {
    const auto& distances = *reinterpret_cast<const DictRep*>(step.instruction.word());
    if (const Value* distance = distances.find(step.operands[0]))
        step.activation.next += distance->smallInt();
    return {};
}

// Before a `finally` script, the options of the success on the stack are put away with it.
Started beginCatch(const Step& step) {
    if (step.instruction.a != 0 && step.interp.successOptions.exists() &&
        step.operands[-1].rep<CaughtRep>() == nullptr) {
        const auto success = makeRef<Abrupt>(kOk, step.operands[-1]);
        success->options = step.interp.successOptions;
        step.operands[-1] = Value(makeRef<CaughtRep>(success));
    }
    step.interp.endSuccessOptions();
    return {};
}

Started caughtResult(const Step& step) {
    return resultOf(outcomeOf(step.operands[-1]));
}

Started caughtCode(const Step& step) {
    step.interp.endSuccessOptions();
    return outcomeOf(step.operands[0]).status();
}

Started alwaysTrue(const Step& /*step*/) {
    return true;
}

Started truthOf(const Step& step) {
    return TRY(toBool(step.operands[0]));
}

Started match(const Step& step) {
    TextBuffer buffer;
    const bool ignoresCase = step.instruction.a != 0;
    if (step.instruction.b != 0)
        return TRY(step.interp.matchRegexp(step.interp, step.operands[-1], step.operands[0], ignoresCase));
    return matchesGlob(step.operands[-1].str(buffer), step.operands[0].str(), ignoresCase);
}

Started finish(const Step& step) {
    return leave(step.interp, step.activation, std::move(step.operands[0]));
}

Started syntaxError(const Step& step) {
    const auto kind = static_cast<Code::Kind>(step.instruction.c);
    const std::string_view source = step.code().source.str();
    const SourceRange range{static_cast<uint32_t>(step.instruction.a),
                            static_cast<uint32_t>(step.instruction.b)};
    if (kind == Code::Kind::Script) return raiseSyntaxError(step.interp, step.code().source, range);

    Failure failure = kind == Code::Kind::Template ? error(step.operands[0]) : nullptr;
    if (kind == Code::Kind::Expression) {
        Result<Expression> parsed = parseExpression(source, range);
        failure = parsed.ok() ? error(kTooDeeplyNested) : parsed.takeFailure();
    }
    if (!failure->hasInfo()) failure->setInfo(failure->value);
    return failure;
}

// Tcl finds the error while it compiles, and so has begun its trace.
Started constantError(const Step& step) {
    const Interp::OptionNames& names = step.interp.optionNames;
    const std::array<Value, 10> options{
        names.code,      int{kError},      names.level,     0, names.errorCode, step.operands[1],
        names.errorInfo, step.operands[0], names.errorLine, 1};
    Failure failure = error(step.operands[0]);
    failure->errorCode = step.operands[1];
    failure->options = makeList(options);
    failure->setInfo(failure->value);
    return failure;
}

Started reevaluate(const Step& step) {
    Code& code = step.code();
    code.staleCommands.resize(code.commands.size(), Value::none());
    Value& source = code.staleCommands[step.instruction.a];
    if (source.isNone()) source = code.commands[step.instruction.a].range.in(code.source.str());
    return step.interp.startScript(source);
}

Started evaluate(const Step& step) {
    const Nesting nesting(step.interp);
    if (nesting.isAtLimit()) TRY(step.interp.checkLimits());
    return step.interp.startScript(step.operands[0]);
}

Started invoke(const Step& step) {
    CallSite& site = step.code().callSites[step.instruction.a];
    Command* command = commandAt(site, step.interp, step.operands[0]);
    if (command == nullptr) command = refill(site, step.interp, step.operands[0]);
    if (command == nullptr) return startUnknown(step.interp, step.args(), step.interp.currentNamespace());
    return dispatch(step.interp, *command, step.args(), CallContext(step.activation));
}

Started invokeComputed(const Step& step) {
    return step.interp.startCommand(step.args());
}

Started invokeList(const Step& step) {
    return step.interp.startCommand(step.operands[0].rep<ListRep>()->items());
}

Started callBuiltin(const Step& step) {
    const Nesting nesting(step.interp);
    if (nesting.isAtLimit()) TRY(step.interp.checkLimits());
    const size_t skipped = step.instruction.has(Instruction::kIsSubcommand) ? 1 : 0;
    const Args words = step.args().subspan(skipped);
    const Rewrite rewrite(step.interp.rewrite, step.args(), skipped + 1, words, 1);
    return step.instruction.builtin().run(step.interp, words, CallContext(step.activation));
}

Started tailCall(const Step& step) {
    CallSite& site = step.code().callSites[step.instruction.a];
    if (commandAt(site, step.interp, step.operands[0]) == nullptr)
        refill(site, step.interp, step.operands[0]);  // for next time
    step.interp.scope->tailCall = makeList(step.args());
    return leave(step.interp, step.activation, {});
}

Started tailCallList(const Step& step) {
    step.interp.scope->tailCall = std::move(step.operands[0]);
    return leave(step.interp, step.activation, {});
}

Started caughtOptions(const Step& step) {
    return optionsOf(step.interp, outcomeOf(step.operands[-1]));
}

Started matchHandler(const Step& step) {
    return matchesHandler(outcomeOf(step.operands[-1]), step.instruction.a, step.operands[0]);
}

Started supersede(const Step& step) {
    const Outcome later = outcomeOf(step.operands[1]);
    const bool isFinally = step.instruction.a != 0;
    if (later.status() == kError) noteSuperseded(step.interp, later.abrupt(), outcomeOf(step.operands[0]));
    return std::move(step.operands[isFinally && later.ok() ? 0 : 1]);
}

Started rethrow(const Step& step) {
    Outcome outcome = outcomeOf(step.operands[0]);
    if (outcome.ok()) return outcome;
    if (outcome.status() != kOk) {
        noteRethrown(step.interp, outcome.abrupt());
        return outcome;
    }
    step.interp.successOptions = outcome.abrupt().options;  // see beginCatch()
    return outcome.abrupt().value;
}

Started substitute(const Step& step) {
    Outcome outcome = outcomeOf(step.operands[0]);
    if (outcome.status() == kError) return rethrow(step);
    if (outcome.status() == kBreak) return true;
    if (outcome.status() != kContinue) step.operands[-1].appendAll({&resultOf(outcome), 1});
    return false;
}

}  // namespace feather::core::general
