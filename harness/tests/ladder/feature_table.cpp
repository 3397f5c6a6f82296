// A suite's features.toml, and its parts in the folders below.
#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

std::string featureEntry(const std::string& name, const std::string& globs) {
    return "[[feature]]\nname = \"" + name + "\"\ncases = [" + globs + "]\n";
}

TEST_CASE("a features.toml in a folder of the suite adds to the suite's own, and does not move its root") {
    const Workspace workspace;
    workspace.write("s/features.toml", featureEntry("z.top", R"("*-1", "a-*")"));
    workspace.write("s/b/features.toml", featureEntry("b.all", R"("[ab]-?")"));
    workspace.write("s/a/features.toml",
                    featureEntry("a.one", R"("a-1")") + featureEntry("a.ten", R"("a-10")"));
    workspace.write("s/a/a.test", "test a-1 {} {} {}\ntest a-10 {} {} {}\ntest c {} {} {}");
    const Report report = workspace.run("s/a --subject tcl9", 0);
    REQUIRE(report.cases.size() == 3);
    CHECK(report.cases[0].id == "a/a.test::a-1");
    CHECK(report.cases[0].features == std::vector<std::string>{"z.top", "a.one", "b.all"});
    CHECK(report.cases[1].features == std::vector<std::string>{"z.top", "a.ten"});
    CHECK(report.cases[2].features.empty());

    workspace.write("s/b/features.toml", "\n" + featureEntry("a.one", ""));
    const Outcome twice = workspace.tclconform("run s --subject tcl9");
    CHECK(twice.status == 2);
    CHECK_CONTAINS(twice.err, "s/b/features.toml:2: there is already a feature named a.one");
}

}  // namespace
}  // namespace tclconform::testing
