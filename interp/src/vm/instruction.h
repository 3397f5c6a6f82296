// The instruction set: a stack machine whose operands may also be variables and constants.
//
// Every instruction has a general implementation (machine/general.h), which takes `pops` values and
// gives one outcome, and may have a fast path (machine/fast_*.h), which does the common case or
// declines. No script may be able to tell which of the two ran; the checked build (value/checks.h) tests
// that.
#pragma once

#include <cstdint>

#include "value/arithmetic.h"

namespace feather::core {

struct Builtin;

// Where a binary operator finds its operands. The left variable is `a`; the right one, or the
// constant, is `b`.
enum class Operands : uint8_t { Stack, StackConstant, StackVariable, VariableConstant, Variables };
inline constexpr int kOperandForms = 5;

struct Operation {
    BinaryOperator op;
    Operands form;

    constexpr bool namesLeft() const {
        return form == Operands::VariableConstant || form == Operands::Variables;
    }
    constexpr bool hasConstant() const {
        return form == Operands::VariableConstant || form == Operands::StackConstant;
    }
};

// What an instruction does to the variable that it names.
enum class Access : uint8_t { Load, Store, Increment, Append, ListAppend, Exists, Unset };

// clang-format off
#define FEATHER_OPERATOR_FORM(X, name, form) \
    X(name##form, operate<(Operation{BinaryOperator::name, Operands::form})>, \
      operate<(Operation{BinaryOperator::name, Operands::form})>)
#define FEATHER_OPERATOR(X, name) \
    FEATHER_OPERATOR_FORM(X, name, Stack) FEATHER_OPERATOR_FORM(X, name, StackConstant) \
    FEATHER_OPERATOR_FORM(X, name, StackVariable) FEATHER_OPERATOR_FORM(X, name, VariableConstant) \
    FEATHER_OPERATOR_FORM(X, name, Variables)

// X(name, fast path, general implementation). A variable operand is a slot, or ~ the index of a
// VariableSite. A jump's distance is in `c`, counted from the next instruction.
#define FEATHER_INSTRUCTIONS(X) \
    X(Push,              push,              push)            /* `word`: a literal */ \
    X(Pop,               drop,              nothing)         /* drops `pops` values, which may be none */ \
    X(Jump,              jump,              alwaysTrue) \
    X(Branch,            branch,            truthOf)         /* condition */ \
    X(Switch,            switchOnText,      switchOnText)    /* text; `word`: a dict of distances; a: its longest key */ \
    X(Match,             decline,           match)           /* pattern, text beneath; a: ignore case; b: regexp */ \
    X(Finish,            finish,            finish)          /* result */ \
    X(SyntaxError,       decline,           syntaxError)     /* a, b: the range; c: a Code::Kind */ \
    X(ConstantError,     decline,           constantError)   /* message, -errorcode: of a constant expression */ \
    X(Reevaluate,        decline,           reevaluate)      /* a: a command whose inlining is stale */ \
    X(Evaluate,          decline,           evaluate)        /* script */ \
    X(Invoke,            invoke,            invoke)          /* words; a: a CallSite */ \
    X(InvokeComputed,    invokeComputed,    invokeComputed)  /* words */ \
    X(InvokeList,        invokeList,        invokeList)      /* a list of words */ \
    X(CallBuiltin,       callBuiltin,       callBuiltin)     /* words; a: see kNamesSlot; `builtin` */ \
    X(TailCall,          tailCall,          tailCall)        /* words; a: a CallSite */ \
    X(TailCallList,      decline,           tailCallList)    /* a list of words */ \
    X(Join,              join,              join)            /* texts */ \
    X(MakeList,          buildList,         buildList)       /* items */ \
    X(Collect,           collect,           collect)         /* item, for the list `a` below it */ \
    X(CollectEntry,      decline,           collectEntry)    /* value, key, for the dict `a` below them */ \
    X(Expand,            expand,            expand)          /* list, for the list beneath */ \
    X(Load,              load,              access)          /* a: variable; b: Access; so for all of these */ \
    X(Store,             store,             access)          /* value */ \
    X(Increment,         increment,         access)          /* amount, or else `c` */ \
    X(Append,            append,            access)          /* text */ \
    X(ListAppend,        listAppend,        access)          /* items; c: 1 to skip read traces */ \
    X(Exists,            exists,            access) \
    X(Unset,             unset,             access)          /* c: 1 to ignore a missing variable */ \
    X(LoadElement,       loadElement,       access)          /* key, then as above */ \
    X(StoreElement,      storeElement,      access) \
    X(IncrementElement,  incrementElement,  access) \
    X(AppendElement,     appendElement,     access) \
    X(ListAppendElement, listAppendElement, access) \
    X(ExistsElement,     existsElement,     access) \
    X(UnsetElement,      unsetElement,      access) \
    X(AccessByName,      accessByName,      accessByName)    /* name, then as above */ \
    X(Upvar,             upvar,             upvar)           /* name; a: slot; b: level; c: 1 if absolute */ \
    X(UpvarByName,       decline,           upvarByName)     /* the same, but a: a VariableSite */ \
    X(LinkGlobal,        linkGlobal,        linkGlobal)      /* a: slot; b: a VariableSite */ \
    X(LinkVariable,      linkVariable,      linkVariable)    /* the same, for `variable` */ \
    X(ListLength,        listLength,        intrinsic)       /* the arguments of `builtin`; so for all these */ \
    X(ListIndex,         listIndex,         intrinsic) \
    X(ListSet,           listSet,           intrinsic)       /* a: the variable */ \
    X(StringLength,      stringLength,      intrinsic) \
    X(StringIndex,       stringIndex,       intrinsic) \
    X(StringCompare,     stringCompare,     intrinsic) \
    X(DictGet,           dictGet,           intrinsic) \
    X(DictExists,        dictExists,        intrinsic) \
    X(ListItem,          listItem,          listItem)        /* item `a` of the list `b` below the top */ \
    X(ListRest,          decline,           listRest)        /* list; its items from `a` on */ \
    X(BeginForeach,      beginForeach,      beginForeach)    /* a: a Loop, whose lists stay; gives a counter */ \
    X(StepForeach,       stepForeach,       stepForeach)     /* jumps unless it is done; b, for both: the only slot, or -1 */ \
    X(BeginDictFor,      decline,           beginDictFor)    /* the dict stays; gives a counter */ \
    X(StepDictFor,       stepDictFor,       stepDictFor)     /* a, b: slots; jumps unless it is done */ \
    X(BindDict,          decline,           bindDict)        /* words less the body; a: 1 for `update`; b: 1 if named literally */ \
    X(UnbindDict,        decline,           unbindDict)      /* bindings, outcome */ \
    X(BeginCatch,        beginCatch,        beginCatch)      /* a: 1 before a `finally` script */      \
    X(CaughtResult,      caughtResult,      caughtResult)    /* of the outcome on top, which stays */ \
    X(CaughtOptions,     decline,           caughtOptions)   /* the same */ \
    X(CaughtCode,        caughtCode,        caughtCode)      /* outcome */ \
    X(MatchHandler,      decline,           matchHandler)    /* -errorcode prefix, outcome beneath; a: code */ \
    X(Supersede,         decline,           supersede)       /* outcome, later outcome; a: 1 for `finally` */ \
    X(Rethrow,           rethrow,           rethrow)         /* outcome */ \
    X(Substitute,        decline,           substitute)      /* outcome, for the text beneath; jumps on break */ \
    X(Unary,             unary,             unary)           /* operand; a: a UnaryOperator */ \
    X(Canonical,         canonical,         canonical)       /* the lone operand of an expression */ \
    X(Binary,            decline,           binary)          /* left, right; a: a BinaryOperator */ \
    X(CompareText,       compareText,       binary)          /* the same, for eq and ne */ \
    FEATHER_OPERATOR(X, Add)       FEATHER_OPERATOR(X, Subtract)    FEATHER_OPERATOR(X, Multiply) \
    FEATHER_OPERATOR(X, Divide)    FEATHER_OPERATOR(X, Modulo) \
    FEATHER_OPERATOR(X, ShiftLeft) FEATHER_OPERATOR(X, ShiftRight) \
    FEATHER_OPERATOR(X, BitAnd)    FEATHER_OPERATOR(X, BitOr)       FEATHER_OPERATOR(X, BitXor) \
    FEATHER_OPERATOR(X, Less)      FEATHER_OPERATOR(X, Greater)     FEATHER_OPERATOR(X, LessOrEqual) \
    FEATHER_OPERATOR(X, GreaterOrEqual) FEATHER_OPERATOR(X, Equal)  FEATHER_OPERATOR(X, NotEqual)
// clang-format on

enum class Op : uint8_t {
#define FEATHER_OPCODE(name, fast, general) name,
    FEATHER_INSTRUCTIONS(FEATHER_OPCODE)
#undef FEATHER_OPCODE
};

// For the opcodes from AddStack on, which follow BinaryOperator's order but have no Power.
constexpr Operation operationOf(Op op) {
    const int index = static_cast<int>(op) - static_cast<int>(Op::AddStack);
    const int row = index / kOperandForms;
    return {static_cast<BinaryOperator>(row < static_cast<int>(BinaryOperator::Power) ? row : row + 1),
            static_cast<Operands>(index % kOperandForms)};
}

struct Instruction {
    // What becomes of the outcome.
    enum Flag : uint8_t {
        kStep = 1 << 0,  // the jump closes a loop, so taking it counts against the step limit
        kPushes = 1 << 1,
        kJumpsIfTrue = 1 << 2,
        kJumpsIfFalse = 1 << 3,
        kJumpsAlways = kJumpsIfTrue | kJumpsIfFalse,
        kHasKey = 1 << 4,        // an access to an element
        kNamesSlot = 1 << 5,     // the built-in's first argument is the name of the slot `a`
        kIsSubcommand = 1 << 6,  // the ensemble's name comes before the built-in's
    };
    static constexpr size_t kMaxPops = UINT16_MAX;

    Op op = Op::Pop;
    uint8_t flags = 0;
    uint16_t pops = 0;
    int32_t a = 0;
    int32_t b = 0;
    int32_t c = 0;

    bool has(uint8_t flag) const { return (flags & flag) != 0; }
    bool jumpsOn(bool truth) const { return has(truth ? kJumpsIfTrue : kJumpsIfFalse); }

    // A literal's word, or a pointer, takes the place of `b` and `c`.
    uint64_t word() const { return std::bit_cast<uint64_t>(std::array{b, c}); }
    FEATHER_INLINE Value literal() const {
        Value value = Value::fromWord(word());
        if (value.isObject()) ++value.object()->references;
        return value;
    }
    const Builtin& builtin() const { return *reinterpret_cast<const Builtin*>(word()); }
    Instruction withWord(uint64_t bits) const {
        const auto halves = std::bit_cast<std::array<int32_t, 2>>(bits);
        return {op, flags, pops, a, halves[0], halves[1]};
    }
};

}  // namespace feather::core
