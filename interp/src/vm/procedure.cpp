#include "vm/procedure.h"

#include "scope/lookup.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/code_cache.h"
#include "vm/compiler/compile.h"

#include "vm/location.h"
#include "vm/machine/code_activation.h"

namespace feather::core {

namespace {

Failure badParameter(const std::string& message) {
    return error(message, {"TCL", "OPERATION", "PROC", "FORMALARGUMENTFORMAT"});
}

Result<Procedure::Parameter> readParameter(const Value& specifier) {
    const List fields = TRY(toList(specifier));
    if (fields.size() > 2)
        return badParameter(cat("too many fields in argument specifier \"", specifier, '"'));
    if (fields.empty() || fields[0].isEmpty()) return badParameter("argument with no name");
    const std::string_view name = fields[0].str();
    const size_t qualifier = name.find("::");
    if (namesElement(name) && name.find('(') < qualifier) {
        return badParameter(cat("formal parameter \"", name, "\" is an array element"));
    }
    if (qualifier != name.npos)
        return badParameter(cat("formal parameter \"", name, "\" is not a simple name"));
    return Procedure::Parameter{fields[0], fields.size() == 2 ? fields[1] : Value::none()};
}

Failure wrongArgumentCount(Interp& interp, const Procedure& procedure, const ProcedureCall& call) {
    std::vector<Value> shown(call.words.begin(), call.words.begin() + static_cast<ptrdiff_t>(call.nameWords));
    if (call.kind == Frame::Kind::Lambda) shown.back() = "lambdaExpr";
    std::vector<Value> parameters;
    std::string_view usage;
    for (const Procedure::Parameter& parameter : procedure.parameters) {
        if (parameter.fallback.exists()) {
            parameters.emplace_back(cat('?', parameter.name, '?'));
        } else if (procedure.isVariadic && &parameter == &procedure.parameters.back()) {
            usage = "?arg ...?";
        } else {
            parameters.push_back(parameter.name);
        }
    }
    return wrongArgs(interp, call.words, shown, parameters, usage);
}

void compileProcedure(Interp& interp, Procedure& procedure, const ProcedureCall& call) {
    PooledVector<Value> names;
    names.reserve(procedure.parameters.size());
    for (const Procedure::Parameter& parameter : procedure.parameters) names.push_back(parameter.name);
    const auto compile = [&] { return compileBody(interp, call.space, procedure.body, names); };
    if (call.kind == Frame::Kind::Lambda && !procedure.origin.isKnown()) {
        const auto suits = [&](const Code& code) {
            bool isSame = code.kind == Code::Kind::Body && code.parameterCount == names.size();
            for (size_t i = 0; isSame && i < names.size(); ++i) isSame = code.slotNames[i].equals(names[i]);
            return isSame && code.suits(interp, call.space);
        };
        procedure.code = interp.codeCache().find(procedure.body.str(), suits, compile);
        return;
    }
    procedure.code = compile();
    procedure.code->origin = procedure.origin;
    procedure.code->command = call.command;
}

}  // namespace

Result<Ref<Procedure>> Procedure::create(Interp& interp, const Value& parameterList, const Value& body) {
    auto procedure = makeRef<Procedure>();
    const List specifiers = TRY(toList(parameterList));
    procedure->parameters.reserve(specifiers.size());
    for (const Value& specifier : specifiers) procedure->parameters.push_back(TRY(readParameter(specifier)));
    procedure->isVariadic = !specifiers.empty() && procedure->parameters.back().name.is("args");
    procedure->fixedCount = specifiers.size() - (procedure->isVariadic ? 1 : 0);
    for (size_t i = 0; i < procedure->fixedCount; ++i) {
        if (procedure->parameters[i].fallback.isNone()) procedure->requiredCount = i + 1;
    }
    procedure->body = body;
    procedure->origin = originOfArgument(interp, body);
    return procedure;
}

Started startProcedure(Interp& interp, Procedure& procedure, ProcedureCall call) {
    const Args arguments = call.words.subspan(call.nameWords);
    if (!procedure.accepts(arguments.size())) return wrongArgumentCount(interp, procedure, call);
    if (!procedure.code || !procedure.code->suits(interp, call.space))
        compileProcedure(interp, procedure, call);

    ProcedureActivation& activation = ProcedureActivation::create(procedure, arguments);
    activation.push(interp, call.kind, call.space, call.words);
    if (call.method) {
        activation.frame.method = std::move(call.method);
        activation.frame.method->linkDeclaredVariables(activation.frame, procedure.parameters.size());
    }
    return Started::pending();
}

Started ProcedureCallable::invoke(Interp& interp, Command& command, Args args) {
    Namespace& space = command.space != nullptr ? *command.space : interp.globalNamespace();
    return startProcedure(interp, *procedure, {Frame::Kind::Procedure, space, args, 1, nullptr, &command});
}

}  // namespace feather::core
