// reference/install, against a stand-in for apt: these tests fetch nothing.
#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

// Runs `command` where there is no Tcl 9, and where downloading a package runs `download`.
Outcome withoutTcl9(const Workspace& workspace, const std::string& download, const std::string& command) {
    workspace.write(
        "bin/apt-get",
        "#!/bin/bash\ncase \"$*\" in\nindextargets*) echo file:/mirror Debian/Debian ;;\n*download*) " +
            download + " ;;\nesac\n");
    constexpr const char* kBareMachine = R"sh(chmod +x bin/apt-get
        for tool in apt-config awk basename bash cat cp dirname dpkg dpkg-deb env find flock id ln ls mkdir mv \
            patchelf readlink rm sed sleep touch; do
            ln -sf "$(type -P $tool)" bin
        done
        ln -sf "$(type -P tclsh8.6)" bin/tclsh
        unset TCLCONFORM_TCL9
        export XDG_CACHE_HOME=$PWD/cache PATH=$PWD/bin HERE=$PWD install=$SOURCE/reference/install
    )sh";
    return workspace.shell(kBareMachine + command);
}

TEST_CASE("a Tcl 9 that is named, or on PATH, is used, and nothing else is") {
    const Workspace workspace;
    CHECK(withoutTcl9(workspace, "exit 1", R"sh([[ $(TCLCONFORM_TCL9=$TCL9 "$install") == "$TCL9" ]])sh")
              .status == 0);
    CHECK_CONTAINS(withoutTcl9(workspace, "exit 1", R"(TCLCONFORM_TCL9=tclsh "$install")").err,
                   "not a Tcl 9");
    CHECK_CONTAINS(withoutTcl9(workspace, "exit 1", R"(ln -s "$TCL9" bin/tclsh9.0; "$install")").out,
                   "bin/tclsh9.0");
    CHECK_FALSE(workspace.has("cache"));
}

TEST_CASE("a failed download says how else to get Tcl 9") {
    const Workspace workspace;
    const Outcome outcome = withoutTcl9(workspace, "exit 100", R"("$install")");
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_CONTAINS(outcome.err, "TCLCONFORM_TCL9");
}

TEST_CASE("an interrupted download leaves nothing that looks installed, nor anything in the way") {
    for (const std::string signal : {"TERM", "KILL"}) {
        const Workspace workspace;
        withoutTcl9(workspace, "touch \"$HERE/downloading\"; sleep 600",
                    R"(set -m; "$install" & until [[ -e downloading ]]; do sleep 0.05; done; kill -)" +
                        signal + " -- -$!; wait");
        CHECK_FALSE(workspace.has("cache/tclconform/tcl9"));
        CHECK_CONTAINS(withoutTcl9(workspace, "exit 100", R"("$install")").err, "could not download");
        CHECK(workspace.shell("ls cache/tclconform").out == "install.lock\n");
    }
}

}  // namespace
}  // namespace tclconform::testing
