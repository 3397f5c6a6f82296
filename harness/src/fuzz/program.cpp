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

constexpr std::array<std::string_view, 5> kHelpers = {"log", "note", "more", "show", "showNamespaces"};

constexpr std::string_view kLogHelper = R"(proc log {step code result options} {
    if {$code == 1} {append result " | "; catch {append result [dict get $options -errorcode]}}
    if {$code == 2} {append result " -code [dict get $options -code] -level [dict get $options -level]"}
    append ::log "$step | $code | $result\n"
    return
}
)";

constexpr std::string_view kPlainLogHelper = R"(proc log {step code result} {
    if {$code == 1} {append result " | "}
    append ::log "$step | $code | $result\n"
    return
}
)";

constexpr std::string_view kNoteHelper = R"(proc note args {
    append ::log "note | 0 | $args\n"
    incr ::notes
}
)";

// The condition of every loop that could be endless. No edit of the reducer's can make it always true.
constexpr std::string_view kMoreHelper = R"(proc more {} {
    expr {[incr ::turns] < 60 && $::turns % 4 != 0}
}
)";

constexpr std::string_view kShowHelper = R"(proc show args {
    foreach name $args {catch {
        if {![uplevel 1 [list ::info exists $name]]} {
        } elseif {[uplevel 1 [list ::array exists $name]]} {
            set pairs [uplevel 1 [list ::array get $name]]
            append ::log "show | 0 | $name is an array\n"
            foreach key [lsort [dict keys $pairs]] {
                append ::log "show | 0 | ${name}($key) = [dict get $pairs $key]\n"
            }
        } else {
            append ::log "show | 0 | $name = [uplevel 1 [list ::set $name]]\n"
        }
    }}
    return
}
)";

constexpr std::string_view kPlainShowHelper = R"(proc show args {
    for {set i 0} {$i < [llength $args]} {incr i} {
        catch {append ::log "show | 0 | [lindex $args $i] = [uplevel 1 [list ::set [lindex $args $i]]]\n"}
    }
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
        // "array anymore" and "log(2)" call no helper.
        if (mentions(program, name == "more" ? "[more]" : name == "log" ? "log " : name))
            names.push_back(name);
    }
    return names;
}

// Without uplevel only qualified names are shown, which mean the same in every frame.
std::string showHelper(const Helpers& helpers) {
    std::string helper(helpers.showsArrays ? kShowHelper : kPlainShowHelper);
    if (!helpers.showsLocals) replaceAll(helper, "uplevel 1", "if 1");
    return helper;
}

std::string definitionsOf(const std::vector<std::string_view>& names, const Helpers& helpers) {
    std::string script;
    for (const std::string_view name : names) {
        if (name == "log") script += helpers.logsOptions ? kLogHelper : kPlainLogHelper;
        if (name == "note") script += kNoteHelper;
        if (name == "more") script += kMoreHelper;
        if (name == "show") script += showHelper(helpers);
        if (name == "showNamespaces") script += kShowNamespacesHelper;
    }
    return script;
}

bool isLetter(char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0;
}

// Elsewhere, as in the formats of `binary`, @ stands for itself.
bool startsWithCommandMark(std::string_view text) {
    return text.size() > 2 && text[0] == '@' && isLetter(text[1]) && isLetter(text[2]);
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
        const bool isCommand = startsWithCommandMark(program);
        program.remove_prefix(1);
        std::string_view name = program.substr(0, isCommand || first == '$' ? nameLength(program) : 0);
        if (name.starts_with("tcl::mathop::")) name = program.substr(0, program.find(' '));
        if (isCommand) {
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
    for (const std::string_view name : {"x_", "y_", "z_", "w_", "u_", "v_", "l_", "d_", "s_", "i_"}) {
        // "array anymore" and "log(2)" call no helper.
        if (mentions(program, name == "more" ? "[more]" : name == "log" ? "log " : name))
            names.append(" ").append(1, name.front());
    }
    if (mentions(program, "} r")) names += " r o";
    return unsetting(names);
}

std::string removalOfArraysAndLog(std::string_view program) {
    std::string names;
    if (mentions(program, "a_")) names += " a";
    if (mentions(program, "b_")) names += " b";
    if (mentions(program, "note")) names += " notes";
    if (mentions(program, "[more]")) names += " turns";
    if (!helperNames(program).empty()) names += " log";
    return unsetting(names);
}

// The marked command that `text` starts with, and its subcommand if it has those.
std::string needAt(std::string_view text) {
    constexpr std::array<std::string_view, 8> kEnsembles = {"array",  "binary",    "dict",   "info",
                                                            "interp", "namespace", "string", "trace"};
    if (text.starts_with("@tcl::mathop")) return "tcl::mathop";
    const std::string_view command = text.substr(1, nameLength(text.substr(1)));
    const std::string_view rest = text.substr(std::min(command.size() + 2, text.size()));
    const bool hasSubcommand =
        std::find(kEnsembles.begin(), kEnsembles.end(), command) != kEnsembles.end() && nameLength(rest) > 0;
    return hasSubcommand ? fmt::format("{} {}", command, rest.substr(0, nameLength(rest)))
                         : std::string(command);
}

// A step that only stores the result of a command is named after that command. One that defines a
// procedure of the program's own goes on to call it.
std::string labelOf(std::string_view command) {
    constexpr std::string_view kStoring = "@set x_ [";
    const bool stores = command.starts_with("@set ") && command.size() > kStoring.size() &&
                        mentions("ldsy", command.substr(5, 1)) && command.substr(6).starts_with("_ [@");
    if (stores) command.remove_prefix(kStoring.size());
    std::string label =
        startsWithCommandMark(command) && !command.starts_with("@proc p") ? needAt(command) : "call";
    replaceAll(label, " ", "-");
    return label;
}

}  // namespace

std::string loggedStep(std::string_view command, const Helpers& helpers) {
    return fmt::format("log {} [catch {{{}}} {}\n", labelOf(command), command,
                       helpers.logsOptions ? "r o] $r $o" : "r] $r");
}

bool logsWholeSteps(std::string_view program) {
    const auto count = [&](std::string_view part) { return splitText(program, part).size() - 1; };
    const std::size_t steps = count("log ");
    return steps == count(" [catch {") && steps == count("} r o] $r $o") + count("} r] $r\n");
}

std::string withoutLogging(std::string_view program) {
    constexpr std::string_view kOpening = " [catch {";
    std::string bare;
    for (std::string_view line : splitText(program, "\n")) {
        if (trimmed(line).starts_with("log ") && mentions(line, kOpening)) {
            bare += line.substr(0, line.find("log "));
            line.remove_prefix(line.find(kOpening) + kOpening.size());
        }
        for (const std::string_view closing : {"} r o] $r $o", "} r] $r"}) {
            if (line.ends_with(closing)) line.remove_suffix(closing.size());
        }
        bare.append(line).append("\n");
    }
    return std::string(trimmed(bare)) + "\n";
}

std::string withoutMarks(std::string_view text, std::string_view suffix) {
    std::string literal;
    literal.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '_' && i > 0 && isLetter(text[i - 1])) {
            literal += suffix;
        } else if (!startsWithCommandMark(text.substr(i))) {
            literal += text[i];
        }
    }
    return literal;
}

NeedSet needsOfProgram(std::string_view text) {
    NeedSet needs;
    for (std::size_t at = text.find('@'); at != std::string_view::npos; at = text.find('@', at + 1)) {
        if (startsWithCommandMark(text.substr(at))) needs.insert(needAt(text.substr(at)));
    }
    return needs;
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

std::string allHelpers(const Helpers& helpers) {
    return definitionsOf({kHelpers.begin(), kHelpers.end()}, helpers);
}

CaseSource sharingCase(std::string_view program, Form form, std::string_view suffix) {
    CaseSource source;
    source.body = form == Form::Computed ? computedForm(program) : program;
    source.cleanup = removalOfCommands(program) + removalOfNamespaces(program);
    if (!helperNames(program).empty()) {
        source.setup = mentions(program, "note") ? "set log {}\nset notes 0\n" : "set log {}\n";
        if (mentions(program, "[more]")) source.setup += "set turns 0\n";
        if (helperNames(program) != std::vector<std::string_view>{"more"}) source.body += "\nset log\n";
    }
    source.body = withoutMarks(source.body, suffix);
    return source;
}

CaseSource standaloneCase(std::string_view program, Form form, const Helpers& helpers) {
    CaseSource source = sharingCase(program, form, "");
    source.setup.insert(0, definitionsOf(helperNames(program), helpers));
    // Arrays go last: Tcl 9.0.1 panics when a link to an element is unset after its array.
    source.cleanup = removalOfCommands(program) + removalOfScalars(program) + removalOfNamespaces(program) +
                     removalOfArraysAndLog(program);
    if (!helpers.canBeRemoved) return source;
    for (const std::string_view name : helperNames(program))
        source.cleanup += fmt::format("rename {} {{}}\n", name);
    return source;
}

}  // namespace tclconform
