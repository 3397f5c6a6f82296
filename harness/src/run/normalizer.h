// Rewrites what differs between engines by accident, the same way on both sides: the names that they make
// up for channels and objects, the process id in a failed `exec`, and whatever the user's rules describe.
// Paths are dealt with earlier, by the engine that knows them. Too wide a rule would hide a divergence, so
// the built-in ones are narrow.
#pragma once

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

    void normalize(Observation& observation, const CaseSource& source, bool sharedChannels) const;

private:
    struct Rule {
        Pattern pattern;
        RewriteRule definition;
    };

    Pattern channelMaker_;
    Pattern channelName_;
    Pattern objectName_;
    Pattern childId_;
    std::vector<Rule> rules_;
};

}  // namespace tclconform
