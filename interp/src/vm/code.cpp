#include "vm/code.h"

#include <algorithm>

#include "vm/interp.h"

namespace feather::core {

Code::Code(Interp& owner, Kind itsKind, Value itsSource)
    : interp(&owner),
      kind(itsKind),
      source(std::move(itsSource)),
      next_(std::exchange(owner.compiledCode, this)),
      previousLink_(&owner.compiledCode) {
    if (next_ != nullptr) next_->previousLink_ = &next_;
}

Code::~Code() {
    if (!isStale()) unlist();
}

void Code::unlist() {
    *previousLink_ = next_;
    if (next_ != nullptr) next_->previousLink_ = previousLink_;
    interp = nullptr;
}

void Code::makeStale() {
    unlist();
    // Backwards, so that of commands that start together the outermost wins.
    for (size_t index = commands.size(); index-- > 0;) {
        const CommandSpan& span = commands[index];
        if (!span.isInlined) continue;
        instructions[span.firstInstruction] = {
            .op = Op::Reevaluate,
            .flags = static_cast<uint8_t>(Instruction::kJumpsAlways |
                                          (span.pushesResult ? Instruction::kPushes : 0)),
            .a = static_cast<int32_t>(index),
            .c = static_cast<int32_t>(span.endInstruction - span.firstInstruction - 1)};
    }
}

const CommandSpan* Code::commandAt(size_t instruction) const {
    const auto after =
        std::upper_bound(commands.begin(), commands.end(), instruction,
                         [](size_t at, const CommandSpan& span) { return at < span.firstInstruction; });
    auto index = static_cast<uint32_t>(after - commands.begin() - 1);
    while (index != CommandSpan::kNoParent && commands[index].endInstruction <= instruction) {
        index = commands[index].parent;
    }
    return index == CommandSpan::kNoParent ? nullptr : &commands[index];
}

}  // namespace feather::core
