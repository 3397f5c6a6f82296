// `tclconform install` with the real apt, against a signed mirror that each test makes in its own folder.
#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

// The mirror's "jimsh" is the system's, and depends on a package of the libraries that it loads.
constexpr const char* kMakeMirror = R"sh(set -e
    pack() {
        mkdir -p "$1/DEBIAN"
        printf 'Package: %s\nVersion: 1\nArchitecture: all\nMaintainer: m\nDescription: d\n%b' "$1" "$2" \
            >"$1/DEBIAN/control"
        dpkg-deb -Znone --build "$1" mirror/pool >/dev/null
    }
    index=main/binary-$(dpkg --print-architecture)/Packages
    mkdir -p jimsh/usr/bin libraries/usr/lib mirror/pool "mirror/dists/forky/${index%/*}"
    cp "$(type -P jimsh)" jimsh/usr/bin
    ldd jimsh/usr/bin/jimsh | grep -o '/[^ ]*' | xargs cp -L -t libraries/usr/lib
    pack jimsh 'Depends: libraries\n'
    pack libraries ''
    (cd mirror && dpkg-scanpackages pool >"dists/forky/$index")
    cd mirror/dists/forky
    printf 'Origin: Debian\nLabel: Debian\nCodename: forky\nDate: %s\nSHA256:\n %s %s %s\n' "$(date -Ru)" \
        "$(sha256sum <"$index" | cut -c -64)" "$(wc -c <"$index")" "$index" >"$OLDPWD/Release"
    cd "$OLDPWD"
    GNUPGHOME=$(env -u TMPDIR mktemp -d) # it holds a socket, whose path must be short
    export GNUPGHOME
    trap 'gpgconf --kill gpg-agent; rm -rf "$GNUPGHOME"' EXIT
    for key in debian stranger; do
        gpg --batch --passphrase '' --quick-generate-key $key ed25519 sign never
        gpg --export $key >$key.gpg
    done
    gpg --local-user debian --clearsign <Release >mirror/dists/forky/InRelease
)sh";

// A system whose apt has hooks, a default release, and the sources of sources.list.
constexpr const char* kOnSystem = R"sh(mkdir -p lists/partial
    touch sources.list
    cat >apt.conf <<END
Dir::Etc::sourcelist "$PWD/sources.list";
Dir::Etc::sourceparts "/dev/null";
Dir::Etc::parts "$PWD/apt.conf.d";
Dir::State::lists "$PWD/lists";
Dir::Cache "$PWD/apt-cache";
APT::Default-Release "noble";
APT::Update::Pre-Invoke {"touch $PWD/hook-ran";};
END
    mkdir -p apt.conf.d apt-cache
    unset TCLCONFORM_DEBIAN_MIRROR
    export APT_CONFIG=$PWD/apt.conf XDG_CACHE_HOME="$PWD/my cache" TCLCONFORM_TCL9=$TCL9
)sh";

class System : public Workspace {
public:
    System() {
        const Outcome made = shell(kMakeMirror);
        REQUIRE_MESSAGE(made.status == 0, made.err);
    }

    Outcome does(const std::string& command) const { return shell(kOnSystem + command); }
};

TEST_CASE("an engine comes from the mirror that is named, and is then known by its name") {
    const System system;
    CHECK_CONTAINS(system.does("tclconform engines").out, "`tclconform install jim`");
    const Outcome unnamed = system.does("tclconform install jim --keyring debian.gpg");
    CHECK(unnamed.status == 2);
    CHECK_CONTAINS(unnamed.err, "--mirror URL");

    const Outcome named =
        system.does("tclconform install jim --keyring debian.gpg --mirror file:$PWD/mirror");
    REQUIRE_MESSAGE(named.status == 0, named.err);
    CHECK(named.out.starts_with("jim 0."));
    CHECK_FALSE(system.has("hook-ran"));

    system.write("a.test", "test a-1 {} -body {exists -command ref} -result 1\n");
    CHECK(system.does("tclconform run a.test --subject jim --reference expected").status == 0);

    // What is there needs no mirror, and outlasts an update that fails.
    CHECK(system.does("tclconform install jim").status == 0);
    CHECK(system.does("tclconform install jim --update --keyring debian.gpg --mirror file:/none").status ==
          2);
    CHECK(system.does("tclconform run a.test --subject jim --reference expected").status == 0);
}

TEST_CASE("a vendor's repository is not taken for Debian's, nor a mirror with other keys") {
    const System system;
    const Outcome forged =
        system.does("tclconform install jim --keyring stranger.gpg --mirror file:$PWD/mirror");
    CHECK(forged.status == 2);
    CHECK_CONTAINS(forged.err, "could not read a signed index");
    CHECK_FALSE(system.has("my cache/tclconform/jim"));

    const Outcome found = system.does(R"sh(ln -s mirror debian
        printf 'deb file:%s main\n' "$PWD/vendor stable" "$PWD/debian forky" >sources.list
        tclconform install jim --keyring debian.gpg)sh");
    CHECK_MESSAGE(found.status == 0, found.err);
    CHECK_FALSE(contains(found.err, "vendor"));
}

TEST_CASE("an unknown name is refused with the known ones, before anything is fetched") {
    const Workspace workspace;
    const Outcome outcome = workspace.shell("XDG_CACHE_HOME=$PWD/cache tclconform install jim tcl7");
    CHECK(outcome.status == 2);
    for (const char* name : {"\"tcl7\"", "jim ", "tcl8.5 ", "tcl8.6 ", "tcl9 ", "tcl9.0 ", "tcl9.1 "}) {
        CHECK_CONTAINS(outcome.err, name);
    }
    CHECK_FALSE(workspace.has("cache"));
}

}  // namespace
}  // namespace tclconform::testing
