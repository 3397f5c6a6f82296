// Rewrites what differs between engines by accident, the same way on both sides: the names that they make
// up for channels and objects, the process id in a failed `exec`, and whatever the user's rules describe.
// Paths are dealt with earlier, by the engine that knows them. Too wide a rule would hide a divergence, so
// the built-in ones are narrow.
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "config/config.h"
#include "report/report.h"
#include "support/pattern.h"

namespace tclconform {

class Normalizer {
public:
    // Throws Error for a malformed rule.
    explicit Normalizer(const std::vector<RewriteRule>& rules);

    // Whether the file's code outside its cases could make a channel.
    bool sharesChannels(std::string_view fileText) const;

    // `channels` are the names that `open` gave. Any other name, or any at all without them, is taken for a
    // channel's if the case, or with `sharedChannels` the file, could have made such a channel.
    void normalize(Observation& observation, const CaseSource& source, bool sharedChannels,
                   const std::set<std::string>* channels = nullptr) const;

    // Only the user's.
    void applyRules(std::string& text) const;

private:
    struct Rule {
        Pattern pattern;
        RewriteRule definition;
    };

    bool namesChannel(std::string_view name, const CaseSource& source, bool sharedChannels,
                      const std::set<std::string>* channels) const;

    Pattern channelMaker_;
    Pattern channelName_;
    Pattern objectName_;
    Pattern childId_;
    std::vector<Rule> rules_;
};

}  // namespace tclconform
