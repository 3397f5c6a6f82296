// Inlining loops, and the commands that leave them.
//
// Each loop starts with a jump to its test, which stands last. So a turn costs one jump, and no jump
// goes back to the first instruction of a command that encloses it, which stale code would run anew.
#include "vm/compiler/inliners.h"

namespace feather::core {

namespace {

class LoopBuilder {
public:
    explicit LoopBuilder(Compiler& compiler) : compiler_(compiler) {
        compiler_.emitJump(test_);
        compiler_.place(top_);
    }

    // `collectsAt` is how far down the stack the list of the body's results lies, if there is one. It is
    // a dict if there is a `keySlot`.
    void body(SourceRange range, std::optional<int32_t> collectsAt = std::nullopt,
              std::optional<int32_t> keySlot = std::nullopt) {
        body_ = {.onBreak = &end_, .onContinue = &next_};
        compiler_.open(body_);
        compiler_.script(range, collectsAt ? Use::Result : Use::Discard);
        compiler_.close(body_);
        if (keySlot) compiler_.emitAccess(Access::Load, {*keySlot}, 0);
        if (collectsAt)
            compiler_.emitEffect(keySlot ? Op::CollectEntry : Op::Collect, keySlot ? 2 : 1, *collectsAt);
        compiler_.place(next_);
    }

    void step(SourceRange range) {
        step_ = {.onBreak = &end_};
        compiler_.open(step_);
        compiler_.script(range, Use::Discard);
        compiler_.close(step_);
    }

    void repeatWhile(SourceRange condition) {
        compiler_.place(test_);
        compiler_.condition(condition, true, top_);
        finish();
    }

    void repeatWhile(Op op, int32_t a, int32_t b = 0) {
        compiler_.place(test_);
        compiler_.emitJump({op, Instruction::kJumpsIfTrue, 0, a, b}, top_);
        finish();
    }

private:
    void finish() {
        compiler_.place(end_);
        compiler_.resolve(body_);
        if (step_.onBreak != nullptr) compiler_.resolve(step_);
    }

    Compiler& compiler_;
    Label top_;
    Label next_;
    Label test_;
    Label end_;
    Compiler::Enclosure body_;
    Compiler::Enclosure step_;
};

bool inlineListLoop(Compiler& compiler, const Call& call, bool collects) {
    const std::optional<SourceRange> body = verbatimRange(*call.words.back());
    if (!body || call.argumentCount() % 2 == 0) return false;
    std::vector<std::vector<std::string>> nameLists;
    for (size_t i = 1; i + 1 < call.words.size(); i += 2) {
        std::optional<std::vector<std::string>> names = slotNamesIn(compiler, call[i]);
        if (!names || names->empty()) return false;
        nameLists.push_back(std::move(*names));
    }

    Loop loop;
    for (const std::vector<std::string>& names : nameLists) {
        loop.emplace_back();
        for (const std::string& name : names) loop.back().push_back(compiler.slot(name));
    }
    const auto index = static_cast<int32_t>(compiler.code().loops.size());
    const auto stateSize = static_cast<int32_t>(loop.size() + 1);
    const int32_t onlySlot = loop.size() == 1 && loop[0].size() == 1 ? loop[0][0] : -1;
    compiler.code().loops.push_back(std::move(loop));

    if (collects) compiler.emitValue(Op::MakeList, 0, 4);
    for (size_t i = 2; i + 1 < call.words.size(); i += 2) compiler.word(call[i]);
    compiler.emitValue(Op::BeginForeach, 0, index, onlySlot);
    LoopBuilder builder(compiler);
    builder.body(*body, collects ? std::optional(stateSize + 1) : std::nullopt);
    builder.repeatWhile(Op::StepForeach, index, onlySlot);
    compiler.emitPop(stateSize);
    collects ? compiler.yieldValue(call.use) : compiler.yieldEmpty(call.use);
    return true;
}

bool inlineDictLoop(Compiler& compiler, const Call& call, bool collects) {
    const std::optional<std::vector<std::string>> names = slotNamesIn(compiler, call[1]);
    const std::optional<SourceRange> body = verbatimRange(call[3]);
    if (!names || names->size() != 2 || !body) return false;
    const int32_t keySlot = compiler.slot((*names)[0]);
    const int32_t valueSlot = compiler.slot((*names)[1]);
    if (collects) compiler.emitPush(Value());
    compiler.word(call[2]);
    compiler.emitValue(Op::BeginDictFor, 0);
    LoopBuilder builder(compiler);
    collects ? builder.body(*body, 3, keySlot) : builder.body(*body);
    builder.repeatWhile(Op::StepDictFor, keySlot, valueSlot);
    compiler.emitPop(2);
    collects ? compiler.yieldValue(call.use) : compiler.yieldEmpty(call.use);
    return true;
}

bool inlineLoopExit(Compiler& compiler, const Call& call, Label* Compiler::Enclosure::*exit) {
    const Compiler::Enclosure* loop = compiler.enclosure();
    if (loop == nullptr || loop->*exit == nullptr) return false;
    const uint32_t depth = compiler.depth();
    compiler.emitPop(depth - loop->depth);
    compiler.emitJump(*(loop->*exit));
    compiler.setDepth(depth + (call.use == Use::Result ? 1 : 0));
    return true;
}

}  // namespace

bool inlineWhile(Compiler& compiler, const Call& call) {
    const std::optional<SourceRange> condition = verbatimRange(call[1]);
    const std::optional<SourceRange> body = verbatimRange(call[2]);
    if (!condition || !body) return false;
    LoopBuilder builder(compiler);
    builder.body(*body);
    builder.repeatWhile(*condition);
    compiler.yieldEmpty(call.use);
    return true;
}

bool inlineFor(Compiler& compiler, const Call& call) {
    const std::optional<SourceRange> start = verbatimRange(call[1]);
    const std::optional<SourceRange> condition = verbatimRange(call[2]);
    const std::optional<SourceRange> step = verbatimRange(call[3]);
    const std::optional<SourceRange> body = verbatimRange(call[4]);
    if (!condition || !step || !body) return false;
    if (start) {
        compiler.script(*start, Use::Discard);
    } else {
        compiler.word(call[1]);
        compiler.emitEffect(Op::Evaluate, 1);
    }
    LoopBuilder builder(compiler);
    builder.body(*body);
    builder.step(*step);
    builder.repeatWhile(*condition);
    compiler.yieldEmpty(call.use);
    return true;
}

bool inlineForeach(Compiler& compiler, const Call& call) {
    return inlineListLoop(compiler, call, false);
}

bool inlineLmap(Compiler& compiler, const Call& call) {
    return inlineListLoop(compiler, call, true);
}

bool inlineDictFor(Compiler& compiler, const Call& call) {
    return inlineDictLoop(compiler, call, false);
}

bool inlineDictMap(Compiler& compiler, const Call& call) {
    return inlineDictLoop(compiler, call, true);
}

bool inlineBreak(Compiler& compiler, const Call& call) {
    return inlineLoopExit(compiler, call, &Compiler::Enclosure::onBreak);
}

bool inlineContinue(Compiler& compiler, const Call& call) {
    return inlineLoopExit(compiler, call, &Compiler::Enclosure::onContinue);
}

}  // namespace feather::core
