// The bundled corpus.
#include <set>

#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

TEST_CASE("on Tcl 9 the corpus agrees with itself, and every case has a feature and every feature a case") {
    const Report report = Workspace().run("--subject tcl9", 0);
    CHECK(report.summary.match >= 1000);
    CHECK(report.summary.inconclusive == 0);
    std::set<std::string> used;
    for (const Case& item : report.cases) {
        CHECK_MESSAGE(!item.features.empty(), item.id, " has no feature");
        CHECK_MESSAGE(!item.description.empty(), item.id, " has no description");
        CHECK_MESSAGE(!item.stale, item.id, " does not expect what Tcl 9 gives");
        used.insert(item.features.begin(), item.features.end());
    }
    for (const Feature& feature : report.features)
        CHECK_MESSAGE(used.contains(feature.name), feature.name, " has no case");
    for (const FileInfo& file : report.files) CHECK_MESSAGE(file.problems.empty(), file.path);
}

}  // namespace
}  // namespace tclconform::testing
