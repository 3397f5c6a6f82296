// For the parsers that sit behind commands. An input is cut at each 0xFF into three words, which go to a
// lambda that uses the commands. Their errors are expected; it calls `require` on what must hold otherwise.
#pragma once

#include "commands/builtins.h"
#include "require.h"
#include "value/list.h"
#include "value/unicode.h"

namespace feather::core {

class CommandFuzzer {
public:
    explicit CommandFuzzer(const char* body, void (*addCommands)(Interp&) = nullptr)
        : lambda_(makeList({"a b c", body})) {
        if (addCommands != nullptr) addCommands(*interp_);
        static constexpr Builtin kRequire[] = {{"require", 2, 2, "claim truth", requireCommand}};
        defineCommands(*interp_, kRequire);
        interp_->limits.valueBytes = size_t{1} << 16;
    }
    CommandFuzzer(const CommandFuzzer&) = delete;
    CommandFuzzer& operator=(const CommandFuzzer&) = delete;

    int run(std::string_view input) {
        std::array<Value, 5> words{"apply", lambda_};
        for (Value& word : std::span(words).subspan(2)) {
            const size_t end = std::min(input.find('\xFF'), input.size());
            word = withoutStrayBytes(input.substr(0, end));
            input.remove_prefix(std::min(end + 1, input.size()));
        }
        // Work that this cannot stop is reported by libFuzzer's own, longer, timeout.
        interp_->setDeadline(Timer::Clock::now() + std::chrono::milliseconds(200));
        const Outcome outcome = interp_->invokeNow(words);
        if (!outcome.ok() && !outcome.abrupt().isUncatchable)
            require(false, outcome.abrupt().info().str().data());
        return 0;
    }

private:
    static Outcome requireCommand(Interp& /*interp*/, Args args) {
        require(args[2].is("1"), args[1].str().data());
        return {};
    }

    const Ref<Interp> interp_ = createInterp();
    const Value lambda_;
};

}  // namespace feather::core
