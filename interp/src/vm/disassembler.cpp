#include "vm/disassembler.h"

#include <algorithm>

#include "value/dict.h"
#include "value/list_text.h"
#include "value/text.h"
#include "vm/callable.h"

namespace feather::core {

namespace {

#define FEATHER_NAME(name, fastPath, generalPath) #name,
constexpr const char* kOpNames[] = {FEATHER_INSTRUCTIONS(FEATHER_NAME)};
#undef FEATHER_NAME

std::string excerpt(std::string_view text) {
    constexpr size_t kShownCharacters = 50;
    std::string shown = abbreviate(text, kShownCharacters);
    std::replace_if(shown.begin(), shown.end(), isSpace, ' ');
    return shown;
}

// A slot is %name, and a variable that is found by name is $name.
std::string describeVariable(const Code& code, int32_t operand) {
    return operand >= 0 ? cat(" %", code.slotNames[operand]) : cat(" $", code.variableSites[~operand].name);
}

std::string describeOperands(const Code& code, const Instruction& instruction, size_t position) {
    if (instruction.op >= Op::AddStack) {
        const Operation operation = operationOf(instruction.op);
        if (operation.form == Operands::Stack) return {};
        return cat(operation.namesLeft() ? describeVariable(code, instruction.a) : "",
                   operation.hasConstant() ? cat(' ', instruction.b) : describeVariable(code, instruction.b));
    }
    if (instruction.op >= Op::Load && instruction.op < Op::AccessByName)
        return describeVariable(code, instruction.a);
    switch (instruction.op) {
        case Op::Push: return cat(" \"", excerpt(instruction.literal().str()), '"');
        case Op::CallBuiltin: return cat(' ', instruction.builtin().name, '/', instruction.pops);
        case Op::Upvar:
        case Op::LinkGlobal:
        case Op::LinkVariable:
        case Op::ListSet: return describeVariable(code, instruction.a);
        case Op::Unary: return cat(' ', spellingOf(static_cast<UnaryOperator>(instruction.a)));
        case Op::Binary:
        case Op::CompareText: return cat(' ', spellingOf(static_cast<BinaryOperator>(instruction.a)));
        case Op::ListItem:
        case Op::ListRest: return cat(' ', instruction.a);
        case Op::Pop:
        case Op::Join:
        case Op::MakeList:
        case Op::Invoke:
        case Op::InvokeComputed:
        case Op::TailCall: return cat(' ', instruction.pops);
        case Op::Switch: {
            std::string arms;
            for (const DictEntry& arm : *reinterpret_cast<const DictRep*>(instruction.word()))
                arms += cat(" \"", excerpt(arm.key.str()), "\" to ", position + 1 + arm.value.smallInt());
            return arms;
        }
        default: return {};
    }
}

std::string describeJump(const Instruction& instruction, size_t position) {
    if (!instruction.has(Instruction::kJumpsAlways)) return {};
    const char* condition =
        !instruction.jumpsOn(false) ? " if true" : (!instruction.jumpsOn(true) ? " if false" : "");
    return cat(condition, " to ", position + 1 + instruction.c);
}

std::string describeGuard(const Guard& guard) {
    std::string text =
        cat(guard.catchesAll ? "catch " : "loop ", guard.firstInstruction, " up to ", guard.endInstruction);
    if (guard.breakTarget != Guard::kNowhere) text += cat(", break to ", guard.breakTarget);
    if (guard.continueTarget != Guard::kNowhere) text += cat(", continue to ", guard.continueTarget);
    return text + '\n';
}

}  // namespace

std::string disassemble(const Code& code) {
    std::string text = cat("stack ", code.stackSize, ", slots");
    for (size_t slot = 0; slot < code.slotNames.size(); ++slot) text += cat(' ', code.slotNames[slot]);
    text += code.slotNames.size() == 0 ? " none\n" : "\n";
    auto command = code.commands.begin();
    for (size_t position = 0; position < code.instructions.size(); ++position) {
        for (; command != code.commands.end() && command->firstInstruction == position; ++command)
            text += cat("# line ", command->line, ": ", excerpt(command->range.in(code.source.str())), '\n');
        const Instruction& instruction = code.instructions[position];
        text += cat("  ", position, ' ', kOpNames[static_cast<size_t>(instruction.op)],
                    describeOperands(code, instruction, position), describeJump(instruction, position), '\n');
        checkValueSize(text.size());
    }
    for (const Guard& guard : code.guards) text += describeGuard(guard);
    return text;
}

}  // namespace feather::core
