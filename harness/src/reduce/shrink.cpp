#include "reduce/shrink.h"

#include <algorithm>
#include <limits>
#include <unordered_set>

#include "reduce/script_edits.h"
#include "support/digest.h"

namespace tclconform {
namespace {

class Shrinker {
public:
    Shrinker(std::string& script, const ShrinkJudge& judge) : script_(script), judge_(judge) {}

    void run() {
        tidy();
        do {
            while (sweep(commandEdits)) {
            }
        } while (sweep(wordEdits));
        tidy();
    }

private:
    // Edits are tried in falling order of rank.
    using Rank = std::pair<std::size_t, std::size_t>;
    static Rank rankOf(const Edit& edit) { return {edit.saving(), edit.start}; }

    // One pass from the largest edit to the smallest. After a success it goes on from there, since what
    // was refused a moment ago is likely to be refused again.
    bool sweep(std::vector<Edit> (*findEdits)(std::string_view)) {
        bool shrunk = false;
        Rank limit = {std::numeric_limits<std::size_t>::max(), 0};
        while (!ended_) {
            std::vector<Edit> edits = findEdits(script_);
            std::erase_if(edits, [&](const Edit& edit) { return rankOf(edit) > limit; });
            std::stable_sort(edits.begin(), edits.end(),
                             [](auto& a, auto& b) { return rankOf(a) > rankOf(b); });
            const std::vector<Edit> accepted = firstAccepted(edits);
            if (accepted.empty()) break;
            limit = rankOf(accepted.front());
            applyMost(accepted);
            shrunk = true;
        }
        return shrunk;
    }

    // The edits that pass, each on its own, in the first batch where any does.
    std::vector<Edit> firstAccepted(const std::vector<Edit>& edits) {
        std::vector<Edit> accepted;
        for (auto edit = edits.begin(); edit != edits.end() && accepted.empty() && !ended_;) {
            std::vector<Edit> batch;
            std::vector<std::string> scripts;
            for (; edit != edits.end() && batch.size() < judge_.batchSize; ++edit) {
                std::string script = edited(script_, {&*edit, 1});
                if (!tried_.insert(stableHash(script)).second) continue;
                if (judge_.admits && !judge_.admits(script)) continue;
                batch.push_back(*edit);
                scripts.push_back(std::move(script));
            }
            const std::vector<bool> verdicts = ask(scripts);
            for (std::size_t i = 0; i < verdicts.size(); ++i) {
                if (verdicts[i]) accepted.push_back(batch[i]);
            }
        }
        return accepted;
    }

    // Takes the first edit, and as many of the others as pass together with it.
    void applyMost(const std::vector<Edit>& accepted) {
        std::vector<Edit> together;
        std::vector<std::string> scripts;
        for (const Edit& edit : accepted) {
            const auto overlaps = [&](const Edit& other) { return edit.overlaps(other); };
            if (std::any_of(together.begin(), together.end(), overlaps)) continue;
            together.push_back(edit);
            scripts.push_back(edited(script_, together));
        }
        script_ = std::move(scripts.front());
        scripts.erase(scripts.begin());
        const std::vector<bool> verdicts = ask(scripts);
        for (std::size_t i = 0; i < verdicts.size(); ++i) {
            if (verdicts[i]) script_ = scripts[i];
        }
    }

    void tidy() {
        std::string script = tidied(script_);
        if (script != script_ && ask({script}) == std::vector{true}) script_ = std::move(script);
    }

    std::vector<bool> ask(const std::vector<std::string>& scripts) {
        if (ended_ || scripts.empty()) return {};
        std::vector<bool> verdicts = judge_.accepts(scripts);
        ended_ = verdicts.empty();
        return verdicts;
    }

    std::string& script_;
    const ShrinkJudge& judge_;
    std::unordered_set<std::uint64_t> tried_;
    bool ended_ = false;
};

}  // namespace

void shrink(std::string& script, const ShrinkJudge& judge) {
    Shrinker(script, judge).run();
}

}  // namespace tclconform
