// Watching must not change what a program does, nor the line of any command.
#include <algorithm>
#include <array>
#include <random>

#include "found.h"
#include "locate/watcher.h"
#include "locate/workloads.h"

namespace tclconform::testing {
namespace {

// @ is a script, and % a word.
constexpr std::array kOddCommands{
    "incr n",
    "append log a]b",
    "append log \"{\" %;append log \"}\"",
    "lappend log % \\\n  %",
    "# a comment ; [nothing]\nappend log c",
    "if {% eq %} then {@} elseif {$n % 2} {@} else {@}",
    "foreach i {1 2} {@;if {$n % 3 == 0} continue;append log f}",
    "for {set j 0} {$j < 2} {incr j} {append log [catch {@}]; break}",
    "switch -- [expr {$n % 2}] {\n0 {@}\n1 - default {@}\n}",
    "append log [catch {@;error %} m] $m",
    "try {@} finally {append log t}",
    "twice {append log %;@}",
    "append log [apply {{} {global n log;@;return %}}]",
    "proc p$n {} {global n log;@;tailcall list %};append log [p$n]",
    "append log [scan {1 2} {%d %d} a b] $a $b",
    "set data {incr n [llength $log]};append log $data",
    "uplevel 0 {@}",
    "append log {*}[list % %]",
};
constexpr std::array kOddWords{
    "$n", "[incr n]", "\"<$n [list a]>\"", "{a $b}", "[expr {$n > 2 && [incr n]}]", "[]", "[set n;set n]"};

std::string oddScript(std::mt19937& random, int depth) {
    const std::string_view form = depth == 0 ? kOddCommands[0] : kOddCommands[random() % kOddCommands.size()];
    std::string script;
    for (std::size_t i = 0; i < form.size(); ++i) {
        const bool isOperator = form.substr(i).starts_with("% 2") || form.substr(i).starts_with("% 3") ||
                                form.substr(i).starts_with("%d");
        if (form[i] == '@') {
            script += oddScript(random, depth - 1) + "\n" + oddScript(random, depth - 1);
        } else if (form[i] == '%' && !isOperator) {
            script += kOddWords[random() % kOddWords.size()];
        } else {
            script += form[i];
        }
    }
    return script;
}

}  // namespace

TEST_CASE("odd programs give the same answer under every kind of watch") {
    using Pass = locate::Instrumentation::Pass;
    const Workspace space;
    std::mt19937 random(12);
    std::string program = "set n 0;set log {}\nproc twice {body} {uplevel 1 $body;uplevel 1 $body}\n";
    for (int i = 0; i < 40; ++i) program += "puts [catch {" + oddScript(random, 3) + "}]$n$log;set log {}\n";
    space.write("odd.tcl", program);
    const Project project({space.path()});
    Limits limits;
    limits.timeoutSeconds = 100;
    const auto workload = locate::scriptWorkload({*openEngine("tcl9", {}),
                                                  *openEngine("tclsh8.6", {}),
                                                  {"odd.tcl", {}, space.path()},
                                                  project,
                                                  limits,
                                                  {}},
                                                 "odd");
    locate::Sources sources;
    locate::Watcher watcher(*workload, sources, space.path());
    const locate::SourceFile& file = *watcher.mainFile();

    std::vector<locate::WatchPlan> plans(3);
    plans[0].instrumentation.pass = Pass::Survey;
    plans[1].instrumentation.pass = plans[2].instrumentation.pass = Pass::Detail;
    for (int site = 0; site < static_cast<int>(file.sites.size()); ++site) {
        for (locate::WatchPlan* plan : {&plans[1], &plans[2]}) {
            plan->instrumentation.watched.insert(site);
            plan->windows[""][site] = site % 3;
        }
        plans[2].instrumentation.hot.insert(site);
    }
    for (const Side side : {Side::Reference, Side::Subject}) {
        const Observation plain = workload->run(side, {}).at("");
        REQUIRE(plain.code == 0);
        for (const locate::WatchPlan& plan : plans) {
            const locate::WatchedRun run = watcher.run(side, plan);
            CHECK(run.answers.at("").output == plain.output);
            CHECK(run.trace.segments.at(0).steps + run.trace.segments.at(0).events.size() > 200);
            const std::string copy = instrument(file, plan.instrumentation, {});
            CHECK(std::count(copy.begin(), copy.end(), '\n') ==
                  std::count(program.begin(), program.end(), '\n'));
        }
    }
}

}  // namespace tclconform::testing
