#include "fuzz/program.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <iterator>
#include <set>

#include "diff/highlight.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::array<std::string_view, 4> kHelpers = {"log", "note", "show", "showNamespaces"};

constexpr std::string_view kLogHelper = R"(proc log {step code result options} {
    if {$code == 1} {append result " | [dict get $options -errorcode]"}
    if {$code == 2} {append result " -code [dict get $options -code] -level [dict get $options -level]"}
    lappend ::log "$step | $code | $result"
    return
}
)";

constexpr std::string_view kNoteHelper = R"(proc note args {
    lappend ::log "note | 0 | $args"
    incr ::notes
}
)";

constexpr std::string_view kShowHelper = R"(proc show args {
    foreach name $args {catch {
        if {![uplevel 1 [list ::info exists $name]]} {
        } elseif {[uplevel 1 [list ::array exists $name]]} {
            set pairs [uplevel 1 [list ::array get $name]]
            lappend ::log "show | 0 | $name is an array"
            foreach key [lsort [dict keys $pairs]] {
                lappend ::log "show | 0 | ${name}($key) = [dict get $pairs $key]"
            }
        } else {
            lappend ::log "show | 0 | $name = [uplevel 1 [list ::set $name]]"
        }
    }}
    return
}
)";

constexpr std::string_view kShowNamespacesHelper = R"(proc showNamespaces args {
    foreach space $args {
        if {[namespace exists $space]} {show {*}[lsort [info vars "${space}::\[abwxyz\]*"]]}
        if {[namespace exists $space]} {showNamespaces {*}[lsort [namespace children $space]]}
    }
}
)";

bool mentions(std::string_view program, std::string_view text) {
    return program.find(text) != std::string_view::npos;
}

std::vector<std::string_view> helperNames(std::string_view program) {
    std::vector<std::string_view> names;
    for (const std::string_view name : kHelpers) {
        if (mentions(program, name)) names.push_back(name);
    }
    return names;
}

// Without uplevel only qualified names are shown, which mean the same in every frame.
std::string showHelper(TopicSet without) {
    std::string helper(kShowHelper);
    if (without.touches("@array")) replaceAll(helper, "[uplevel 1 [list ::array exists $name]]", "0");
    if (without.touches("@uplevel")) replaceAll(helper, "uplevel 1", "eval");
    return helper;
}

std::string definitionsOf(const std::vector<std::string_view>& helpers, TopicSet without) {
    std::string script;
    for (const std::string_view name : helpers) {
        if (name == "log") script += kLogHelper;
        if (name == "note") script += kNoteHelper;
        if (name == "show") script += showHelper(without);
        if (name == "showNamespaces") script += kShowNamespacesHelper;
    }
    return script;
}

bool isNameCharacter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == ':' || c == '_';
}

// The length of the name that `text` starts with.
std::size_t nameLength(std::string_view text) {
    return std::find_if_not(text.begin(), text.end(), isNameCharacter) - text.begin();
}

// `$x` is compiled as `set x` is, so it too has a computed form.
std::string computedForm(std::string_view program) {
    std::string text;
    while (!program.empty()) {
        const char first = program.front();
        program.remove_prefix(1);
        std::string_view name = program.substr(0, first == '@' || first == '$' ? nameLength(program) : 0);
        if (first == '@') {
            text.append("[list ").append(name).append("]");
        } else if (name.ends_with('_')) {
            if (program.substr(name.size()).starts_with("(k)")) name = program.substr(0, name.size() + 3);
            text.append("[[list set] ").append(name).append("]");
        } else {
            text.append(1, first).append(name);
        }
        program.remove_prefix(name.size());
    }
    // Tcl remembers what a literal name led to, and so can still find a child of a namespace that is being
    // deleted. A name that is put together anew cannot.
    replaceAll(text, "n::m", "n::[list m]");
    return text;
}

// Routines, handlers and coroutines are named p1, h2, c3.
bool isGeneratedCommand(std::string_view word) {
    return word.size() > 1 && mentions("phc", word.substr(0, 1)) &&
           word.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

// Commands go first, and callbacks are told that they have acted enough, so that the traces which fire
// meanwhile leave nothing behind.
std::string removalOfCommands(std::string_view program) {
    const std::vector<std::string_view> words = splitWords(program);
    std::set<std::string_view> commands;
    std::copy_if(words.begin(), words.end(), std::inserter(commands, commands.end()), isGeneratedCommand);
    std::string script = mentions(program, "[note h") ? "set notes 1000\n" : "";
    for (const std::string_view name : commands) script += fmt::format("catch {{rename {} {{}}}}\n", name);
    return script;
}

std::string removalOfNamespaces(std::string_view program) {
    std::string script;
    for (const std::string name : {"n", "m", "k"}) {
        if (!mentions(program, "::" + name) && !mentions(program, "namespace eval " + name)) continue;
        script += fmt::format("catch {{namespace delete {}}}\n", name);
    }
    return script;
}

std::string unsetting(const std::string& names) {
    return names.empty() ? "" : fmt::format("unset -nocomplain{}\n", names);
}

std::string removalOfScalars(std::string_view program) {
    std::string names;
    for (const std::string_view name : {"x_", "y_", "z_", "w_"}) {
        if (mentions(program, name)) names.append(" ").append(1, name.front());
    }
    if (mentions(program, "} r")) names += " r o";
    return unsetting(names);
}

std::string removalOfArraysAndLog(std::string_view program) {
    std::string names;
    if (mentions(program, "a_")) names += " a";
    if (mentions(program, "b_")) names += " b";
    if (mentions(program, "note")) names += " notes";
    if (!helperNames(program).empty()) names += " log";
    return unsetting(names);
}

}  // namespace

std::string loggedStep(std::string_view command) {
    constexpr std::array<std::string_view, 5> kEnsembles = {"array", "dict", "info", "namespace", "trace"};
    std::string label = "call";
    if (command.starts_with('@')) label = command.substr(1, nameLength(command.substr(1)));
    if (std::find(kEnsembles.begin(), kEnsembles.end(), label) != kEnsembles.end()) {
        const std::string_view rest = command.substr(label.size() + 2);
        label.append("-").append(rest.substr(0, nameLength(rest)));
    }
    return fmt::format("log {} [catch {{{}}} r o] $r $o\n", label, command);
}

// Tcl hashes a name as the number that its bytes spell in base 9, and the small tables of generated
// programs use its last four bits. Six more bytes that hash to a multiple of 16 leave those as they are.
std::vector<std::string> nameSuffixes(std::size_t count) {
    std::vector<std::string> suffixes;
    for (int number = 0; suffixes.size() < count; ++number) {
        std::string suffix = fmt::format("_{:05}", number);
        unsigned hash = 0;
        for (const char c : suffix) hash = hash * 9 + c;
        if (hash % 16 == 0) suffixes.push_back(std::move(suffix));
    }
    return suffixes;
}

std::string allHelpers(TopicSet without) {
    return definitionsOf({kHelpers.begin(), kHelpers.end()}, without);
}

CaseSource sharingCase(std::string_view program, Form form, std::string_view suffix) {
    CaseSource source;
    source.body = form == Form::Computed ? computedForm(program) : program;
    source.cleanup = removalOfCommands(program) + removalOfNamespaces(program);
    if (!helperNames(program).empty()) {
        source.setup = mentions(program, "note") ? "set log {}\nset notes 0\n" : "set log {}\n";
        source.body += "\njoin $log \\n\n";
    }
    replaceAll(source.body, "@", "");
    replaceAll(source.body, "_", suffix);
    return source;
}

CaseSource standaloneCase(std::string_view program, Form form, TopicSet without) {
    CaseSource source = sharingCase(program, form, "");
    source.setup.insert(0, definitionsOf(helperNames(program), without));
    // Arrays go last: Tcl 9.0.1 panics when a link to an element is unset after its array.
    source.cleanup = removalOfCommands(program) + removalOfScalars(program) + removalOfNamespaces(program) +
                     removalOfArraysAndLog(program);
    for (const std::string_view name : helperNames(program))
        source.cleanup += fmt::format("rename {} {{}}\n", name);
    return source;
}

}  // namespace tclconform
