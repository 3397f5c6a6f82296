// JUnit XML that follows Jenkins xUnit's junit-10.xsd, with a test suite per file. A test fails, or is an
// error if it was inconclusive, exactly if it departs from the baseline. Known divergences and cases without
// a judgement are skipped tests, so that only a match counts as a pass.
#pragma once

#include <filesystem>
#include <map>

#include "gate/ruling.h"
#include "support/spool.h"

namespace tclconform {

class JunitWriter {
public:
    // `suiteRoot` is as seen from the top of the repository. Nothing appears at the destination before
    // `commit`.
    JunitWriter(const std::filesystem::path& destination, std::filesystem::path suiteRoot);

    void add(const Finding& finding);
    void commit(const std::string& name);

private:
    struct Counts {
        std::size_t tests = 0;
        std::size_t failures = 0;
        std::size_t errors = 0;
        std::size_t skipped = 0;
    };

    std::string pathOf(const std::string& file) const;
    void park();

    AtomicFile destination_;
    std::filesystem::path suiteRoot_;
    Spool spool_;
    std::map<std::string, Counts> counts_;
    std::string pendingFile_;
    std::string pending_;
};

}  // namespace tclconform
