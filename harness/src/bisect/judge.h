// Judges one commit of a bisection. The subject comes from that commit's checkout, while the case, the
// reference and the configuration stay the user's, so that nothing else varies.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bisect/bisection.h"
#include "run/runner.h"

namespace tclconform {

struct WantedCase {
    std::string spelling;  // a name or an id within the suite
    Suite suite;           // only the files that may hold it
};

// `spelling` is a name, an id, or PATH::NAME. Without `paths` it is looked for in the bundled corpus, and
// then in the working folder. Throws Error if no file can hold it.
WantedCase locateCase(const std::string& spelling, const std::vector<std::filesystem::path>& paths,
                      const Config& config);

// Opens the subject as if `checkout` were the working folder, which it then is.
EnginePtr openSubjectIn(const std::filesystem::path& checkout, const std::string& spelling, Config config);

// Throws Error if the case is not there, or is neither a match nor a divergence.
CommitVerdict judgeCase(const Runner& runner, const WantedCase& wanted);

}  // namespace tclconform
