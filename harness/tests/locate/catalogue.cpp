// Every entry of the catalogue, on a live 8.6 and a live 9.
#include "findings/catalogue.h"

#include <map>

#include "found.h"

namespace tclconform::testing {
namespace {

std::string scriptThatShows(const std::string& code) {
    return "set code [catch {\n" + code + "\n} result]\nputs [list $code $result]\n";
}

// The changes that were found in each file.
std::map<std::string, std::string> changesByFile(const Found& found) {
    std::map<std::string, std::string> changes;
    for (const nlohmann::json& item : found.document.at("findings")) {
        std::string& known = changes[item.at("file")];
        const std::string change = item.value("change", "none");
        if (known != change) known += change;
    }
    return changes;
}

}  // namespace

TEST_CASE("each example changes in Tcl 9, and its fix keeps the old answer on both versions") {
    const Workspace space;
    for (const Tcl9Change& change : tcl9Changes()) {
        CAPTURE(change.id);
        if (change.id == "compiled-extension") continue;
        space.write("example.tcl", scriptThatShows(change.example));
        space.write("fix.tcl", scriptThatShows(change.fix));
        const std::string before = space.shell("tclsh8.6 example.tcl").out;
        CHECK(before.starts_with("0 "));
        CHECK(space.shell("$TCL9 example.tcl").out != before);
        CHECK(space.shell("tclsh8.6 fix.tcl; $TCL9 fix.tcl").out == before + before);
    }
}

TEST_CASE("a run of each example is put down to its own change, and the text of a readable one too") {
    const Workspace space;
    std::map<std::string, std::string> all;
    std::map<std::string, std::string> readable;
    for (const Tcl9Change& change : tcl9Changes()) {
        if (change.example.empty()) continue;
        const std::string name = "examples/" + change.id + ".tcl";
        space.write(name,
                    "if {[catch {\n" + change.example + "\n} result]} {set result failed}\nputs $result\n");
        space.write("plain/" + change.id + ".tcl", change.example + "\n");
        space.write("fixes/" + change.id + ".tcl", change.fix + "\n");
        all[name] = change.id;
        if (change.readable) readable["plain/" + change.id + ".tcl"] = change.id;
    }
    std::map<std::string, std::string> seen = changesByFile(findingsOf(space, "migrate examples", 1));
    for (const auto& [name, id] : all) CHECK(seen[name] == id);
    CHECK(changesByFile(findingsOf(space, "migrate plain --read-only", 1)) == readable);
    CHECK(findingsOf(space, "migrate fixes --read-only", 0).places().empty());
}

}  // namespace tclconform::testing
