// proc, apply and rename.
#include <algorithm>

#include "commands/builtins.h"
#include "value/list_text.h"
#include "value/text.h"
#include "vm/location.h"
#include "vm/procedure.h"

namespace feather::core {

namespace {

Outcome procCommand(Interp& interp, Args args) {
    const std::string_view name = args[1].str();
    Namespace* space = findHolder(interp, name, interp.currentNamespace());
    if (space == nullptr) {
        return error(cat("can't create procedure \"", name, "\": unknown namespace"),
                     {"TCL", "VALUE", "COMMAND"});
    }
    const std::string_view tail = splitQualifiedName(name).tail;
    Result<Ref<Procedure>> procedure = Procedure::create(interp, args[2], args[3]);
    if (!procedure.ok()) {
        procedure.abrupt().note(cat("(creating proc \"", tail, "\")"));
        return procedure.takeFailure();
    }

    createCommand(interp, *space, tail, makeRef<ProcedureCallable>(procedure.take()));
    return {};
}

struct LambdaRep final : RepOf<LambdaRep> {
    // A lambda that was built as a list keeps its elements, and so needs no text.
    void format(std::string& text) const override { text += parts.toValue().str(); }

    List parts;
    Ref<Procedure> procedure;
    Value namespaceName = Value::none();  // absolute; none for the global namespace
};

// `whole` is the origin of `lambda`, a well-formed list.
SourceOrigin originOfBody(const SourceOrigin& whole, std::string_view lambda) {
    size_t offset = 0;
    (void)nextListElement(lambda, offset, "list");
    const size_t start = nextListElement(lambda, offset, "list")->value_or(ListElement()).start;
    SourceOrigin origin{whole.file, whole.line};
    int linesBefore = static_cast<int>(std::count(lambda.begin(), lambda.begin() + start, '\n'));
    for (const uint32_t join : whole.joins)
        join < start ? void(++linesBefore) : origin.joins.push_back(join - start);
    if (origin.file.exists()) origin.line += linesBefore;
    return origin;
}

// Closures are built afresh, as lists of the same literal parameters and body. They can share a Procedure.
class RecentLambdas {
public:
    Result<Ref<Procedure>> procedureFor(Interp& interp, const Value& parameters, const Value& body) {
        if (!body.isLiteral()) return Procedure::create(interp, parameters, body);
        Entry& entry = entries_[body.word() / alignof(std::max_align_t) % entries_.size()];
        if (!entry.procedure || !entry.procedure->body.isIdenticalTo(body) ||
            !entry.parameters.isIdenticalTo(parameters)) {
            Ref<Procedure> procedure = TRY(Procedure::create(interp, parameters, body));
            entry = {parameters, std::move(procedure)};
        }
        return entry.procedure;
    }

private:
    struct Entry {
        Value parameters;
        Ref<Procedure> procedure;
    };

    std::array<Entry, 31> entries_;
};

Result<LambdaRep*> convertToLambda(Interp& interp, const Value& value) {
    const Result<List> parts = toList(value);
    if (!parts.ok() || parts->size() < 2 || parts->size() > 3) {
        return error(cat("can't interpret \"", value, "\" as a lambda expression"),
                     {"TCL", "VALUE", "LAMBDA"});
    }
    Result<Ref<Procedure>> procedure =
        value.isLiteral() ? Procedure::create(interp, (*parts)[0], (*parts)[1])
                          : interp.state<RecentLambdas>().procedureFor(interp, (*parts)[0], (*parts)[1]);
    if (!procedure.ok()) {
        procedure.abrupt().note(cat("(parsing lambda expression \"", value, "\")"));
        return procedure.takeFailure();
    }
    const auto lambda = makeRef<LambdaRep>();
    lambda->parts = *parts;
    lambda->procedure = procedure.take();
    if (parts->size() == 3) {
        const Value& name = (*parts)[2];
        lambda->namespaceName = name.str().starts_with("::") ? name : Value(cat("::", name));
    }
    if (const SourceOrigin whole = originOfArgument(interp, value); whole.isKnown())
        lambda->procedure->origin = originOfBody(whole, value.str());
    value.cacheEquivalent(lambda);
    return lambda.get();
}

Started applyCommand(Interp& interp, Args args) {
    const LambdaRep* lambda = args[1].rep<LambdaRep>();
    if (lambda == nullptr) lambda = TRY(convertToLambda(interp, args[1]));
    Namespace& space = lambda->namespaceName.exists() ? *TRY(toNamespace(interp, lambda->namespaceName))
                                                      : interp.globalNamespace();
    return startProcedure(interp, *lambda->procedure, {Frame::Kind::Lambda, space, args, 2});
}

Outcome renameBuiltin(Interp& interp, Args args) {
    TRY(renameCommand(interp, args[1], args[2]));
    return {};
}

constexpr Builtin kProcedureCommands[] = {
    {"apply", 1, kAnyCount, "lambdaExpr ?arg ...?", applyCommand},
    {"proc", 3, 3, "name args body", procCommand},
    {"rename", 2, 2, "oldName newName", renameBuiltin},
};

}  // namespace

void defineProcedureCommands(Interp& interp) {
    defineCommands(interp, kProcedureCommands);
}

}  // namespace feather::core
