#include "vm/machine/inner_context.h"

#include <algorithm>

#include "value/index.h"
#include "value/text.h"
#include "vm/machine/sites.h"

namespace feather::core {

namespace {

struct CompiledCommand {
    std::string_view name;
    std::string_view subcommand;
    const char* instruction;
};

// The commands that Tcl compiles to an instruction which shows no operands, and that feather calls.
constexpr CompiledCommand kCompiledCommands[] = {
    {"array", "set", "arrayMakeImm"},
    {"const", "", "constImm"},
    {"dict", "append", "dictAppend"},
    {"dict", "create", "invokeReplace"},
    {"dict", "get", "dictGet"},
    {"dict", "getdef", "dictGetDef"},
    {"dict", "getwithdefault", "dictGetDef"},
    {"dict", "incr", "dictIncrImm"},
    {"dict", "lappend", "dictLappend"},
    {"dict", "merge", "verifyDict"},
    {"dict", "set", "dictSet"},
    {"dict", "unset", "dictUnset"},
    {"info", "level", "infoLevelArgs"},
    {"info", "object", "tclooClass"},
    {"lindex", "", "lindexMulti"},
    {"linsert", "", "lreplace4"},
    {"lreplace", "", "lreplace4"},
    {"lset", "", "lsetFlat"},
    {"namespace", "eval", "invokeReplace"},
    {"namespace", "inscope", "invokeReplace"},
    {"namespace", "origin", "originCmd"},
    {"namespace", "upvar", "nsupvar"},
    {"string", "first", "invokeReplace"},
    {"string", "insert", "invokeReplace"},
    {"string", "last", "invokeReplace"},
    {"string", "range", "strrange"},
    {"string", "replace", "strreplace"},
    {"yield", "", "yield"},
    {"yieldto", "", "yieldToInvoke"},
};

// In the order of BinaryOperator. Those that cannot fail have no name.
constexpr const char* kBinaryInstructions[] = {"add",    "sub",    "mult",   "div",   "mod",   "expon",
                                               "lshift", "rshift", "bitand", "bitor", "bitxor"};
constexpr const char* kUnaryInstructions[] = {"uminus", "uplus", "bitnot", "not"};

const char* accessName(const Instruction& instruction, bool hasSlot) {
    constexpr const char* kNames[][4] = {
        {"loadScalar1", "loadArray1", "loadStk", "loadArrayStk"},
        {"storeScalar1", "storeArray1", "storeStk", "storeArrayStk"},
        {"incrScalar1", "incrArray1", "incrStk", "incrArrayStk"},
        {"appendScalar1", "appendArray1", "appendStk", "appendArrayStk"},
        {"lappendScalar1", "lappendArray1", "lappendStk", "lappendArrayStk"},
        {"existScalar", "existArray", "existStk", "existArrayStk"},
        {"unsetScalar", "unsetArray", "unsetStk", "unsetArrayStk"},
    };
    constexpr const char* kConstantIncrements[] = {"incrScalar1Imm", "incrArray1Imm", "incrStkImm",
                                                   "incrArrayStkImm"};
    constexpr const char* kListAppends[] = {"lappendList", "lappendListArray", "lappendListStk",
                                            "lappendListArrayStk"};
    const bool hasKey = instruction.has(Instruction::kHasKey);
    const int form = (hasSlot ? 0 : 2) + (hasKey ? 1 : 0);
    const int values = instruction.pops - (hasKey || instruction.op == Op::AccessByName ? 1 : 0);
    const auto access = static_cast<Access>(instruction.b);
    if (access == Access::Increment && values == 0) return kConstantIncrements[form];
    if (access == Access::ListAppend && instruction.c == 0) return kListAppends[form];
    return kNames[instruction.b][form];
}

// Null for those that show operands, or are calls.
const char* nameWithoutOperands(const CodeActivation& activation) {
    const Instruction& instruction = activation.waiting;
    const bool followsConstant =
        activation.next - activation.code->instructions.data() > 1 && activation.next[-2].op == Op::Push;
    if (instruction.op >= Op::Load && instruction.op <= Op::AccessByName)
        return accessName(instruction, instruction.op != Op::AccessByName && instruction.a >= 0);
    switch (instruction.op) {
        case Op::Branch: return instruction.has(Instruction::kJumpsIfTrue) ? "jumpTrue1" : "jumpFalse1";
        case Op::InvokeList: return "invokeExpanded";
        case Op::Upvar:
        case Op::UpvarByName: return "upvar";
        case Op::LinkGlobal: return "nsupvar";
        case Op::LinkVariable: return "variable";
        case Op::ListLength: return "listLength";
        case Op::ListIndex:
            if (instruction.pops != 2) return "lindexMulti";
            return followsConstant && readIndex(activation.stackTop[-1]).ok() ? "listIndexImm" : "listIndex";
        case Op::ListSet: return instruction.pops == 2 ? "lsetList" : "lsetFlat";
        case Op::DictGet: return "dictGet";
        case Op::ListItem: return "listIndexImm";
        case Op::BeginForeach: return "foreach_start";
        case Op::StepForeach: return "foreach_step";
        case Op::BeginDictFor: return "dictFirst";
        case Op::BindDict: return instruction.a != 0 ? "dictUpdateStart" : "dictExpand";
        case Op::UnbindDict: return "dictRecombineImm";
        default: return nullptr;
    }
}

const char* binaryName(BinaryOperator op) {
    if (op >= BinaryOperator::In) return op == BinaryOperator::In ? "listIn" : "listNotIn";
    return op < BinaryOperator::Less ? kBinaryInstructions[static_cast<size_t>(op)] : "lt";
}

// None if it cannot be read without running a script.
Value peek(const CodeActivation& activation, int32_t operand) {
    Code& code = *activation.code;
    Variable* record = operand >= 0
                           ? activation.executing->slots + operand
                           : (code.isStale() ? nullptr : lookUp(code.variableSites[~operand], *code.interp));
    return record != nullptr ? record->followLinks().value : Value::none();
}

void noteOperator(const CodeActivation& activation, Abrupt& failure, Args operands) {
    const Instruction& instruction = activation.waiting;
    const Operation operation = operationOf(instruction.op);
    const std::array<Value, 2> values{
        operation.namesLeft() ? peek(activation, instruction.a) : operands[0],
        operation.form == Operands::Stack
            ? operands[1]
            : (operation.hasConstant() ? instruction.b : peek(activation, instruction.b))};
    if (values[0].exists() && values[1].exists()) {
        failure.noteStack("INNER", values, binaryName(operation.op));
    } else {
        const int32_t missing = values[0].isNone() ? instruction.a : instruction.b;
        failure.noteStack("INNER", {}, missing >= 0 ? "loadScalar1" : "loadStk");
    }
}

void noteCall(const CodeActivation& activation, Abrupt& failure, Args words) {
    const Instruction& instruction = activation.waiting;
    const bool isSubcommand =
        instruction.op == Op::CallBuiltin && instruction.has(Instruction::kIsSubcommand);

    std::string_view name = instruction.op == Op::InvokeComputed || words.empty() ? "" : words[0].str();
    if (name.starts_with("::")) name.remove_prefix(2);
    if (instruction.op == Op::CallBuiltin && !isSubcommand &&
        (name == "error" || name == "throw" || name == "return")) {
        const std::array operands{failure.value, failure.options.exists() ? failure.options : Value()};
        failure.noteStack("INNER", operands, "returnImm");
        return;
    }
    const bool isUsageError = failure.errorCode.equals("TCL WRONGARGS");
    const auto* compiled = std::find_if(
        std::begin(kCompiledCommands), std::end(kCompiledCommands), [&](const CompiledCommand& each) {
            return each.name == name &&
                   (each.subcommand.empty() || (words.size() > 1 && words[1].is(each.subcommand)));
        });
    const bool isEnsemble =
        name == "string" || name == "dict" || name == "info" || name == "array" || name == "namespace";
    if (isEnsemble && (!isSubcommand || isUsageError)) {
        failure.noteStack("INNER", {}, "invokeReplace");
    } else if (compiled != std::end(kCompiledCommands) && !isUsageError) {
        failure.noteStack("INNER", {}, compiled->instruction);
    } else if (name == "lrange" && words.size() == 4 && activation.next[-2].op == Op::Push &&
               activation.next[-3].op == Op::Push) {
        failure.noteStack("INNER", {}, "listRangeImm");
    } else if (isSubcommand) {
        PooledVector<Value> direct(words.begin() + 1, words.end());
        direct[0] = cat("::tcl::", name, "::", words[1]);
        failure.noteStack("INNER", direct, "invokeStk1");
    } else {
        failure.noteStack("INNER", words, "invokeStk1");
    }
}

}  // namespace

void noteInnerContext(const CodeActivation& activation, Abrupt& failure) {
    const Instruction& instruction = activation.waiting;
    const Args operands(activation.stackTop - instruction.pops, instruction.pops);
    if (failure.isUncatchable) return;
    if (activation.code->kind == Code::Kind::Direct) return failure.noteStack("INNER", operands);
    if (const char* name = nameWithoutOperands(activation)) return failure.noteStack("INNER", {}, name);
    if (instruction.op >= Op::AddStack) return noteOperator(activation, failure, operands);
    switch (instruction.op) {
        case Op::Binary:
            return failure.noteStack("INNER", operands,
                                     binaryName(static_cast<BinaryOperator>(instruction.a)));
        case Op::Unary: return failure.noteStack("INNER", operands, kUnaryInstructions[instruction.a]);
        case Op::Canonical: return failure.noteStack("INNER", operands, "tryCvtToNumeric");
        case Op::StringIndex: return failure.noteStack("INNER", operands, "strindex");
        case Op::Expand: return failure.noteStack("INNER", operands, "expandStkTop");
        case Op::SyntaxError:
        case Op::ConstantError:
            return failure.noteStack(
                "INNER", std::array{failure.value, failure.options.exists() ? failure.options : Value()},
                "syntax");
        default: return noteCall(activation, failure, operands);
    }
}

}  // namespace feather::core
