#include <cctype>

#include "locate/vocabulary.h"
#include "migrate/rules.h"

namespace tclconform::migrate {
namespace {

using namespace locate;

bool isTclsGlobal(std::string_view name) {
    return isOneOf(name, {"env", "argc", "argv", "argv0", "auto_path", "auto_index", "errorCode", "errorInfo",
                          "tcl_interactive", "tcl_library", "tcl_patchLevel", "tcl_pkgPath", "tcl_platform",
                          "tcl_version", "tk_library", "tk_patchLevel", "tk_version"});
}

void readRelativeName(const Reading& reading, std::string_view name, Span at) {
    const std::string_view path = name.substr(0, name.rfind("::"));
    const std::string& space = reading.scope.space;
    if (space != "?" && reading.names.namespaces.contains(qualified(space, path))) return;
    const bool isGlobal = reading.names.namespaces.contains(qualified("::", path));
    reading.report("relative-namespace", isGlobal ? Certainty::Certain : Certainty::Hint, at);
}

void readPlainName(const Reading& reading, std::string_view name, bool sets, Span at) {
    const std::string fullName = qualified(reading.scope.space, name);
    if (reading.scope.frame != Frame::Namespace || reading.names.declared.contains(fullName)) return;
    if (isTclsGlobal(name)) {
        reading.report("namespace-variable", sets ? Certainty::Likely : Certainty::Certain, at);
    } else if (reading.names.globals.at(&reading.file).contains(name)) {
        if (sets) reading.report("namespace-variable", Certainty::Likely, at);
        if (!reading.names.assigned.contains(fullName))
            reading.report("namespace-variable", Certainty::Certain, at);
    }
}

// `text` is the name as it is written, with any index.
void readName(const Reading& reading, std::string_view text, bool sets, Span at) {
    const std::string_view name = withoutIndex(text);
    if (tailOf(name) == "tcl_precision") return reading.report("precision", Certainty::Likely, at);
    if (text.ends_with("tcl_platform(threaded)"))
        return reading.report("platform-threaded", Certainty::Likely, at);
    const std::string& space = reading.scope.space;
    const bool isLiteral = !name.empty() && (std::isalpha(name[0] & 0x7f) != 0 || name[0] == '_') &&
                           name.find_first_of("$[") == std::string_view::npos;
    if (space.empty() || space == "::" || !isLiteral) return;
    if (name.find("::") != std::string_view::npos) return readRelativeName(reading, name, at);
    if (space != "?") readPlainName(reading, name, sets, at);
}

}  // namespace

void readVariableRules(const Reading& reading) {
    const Statement& statement = reading.statement;
    for (const Word& word : statement.words) {
        for (const VariableUse& variable : word.variables) {
            const std::string_view text = reading.textOf(variable.span);
            readName(reading, text.starts_with("${") ? variable.name : text.substr(1), false, variable.span);
        }
    }
    for (const std::size_t index : namingWordsOf(statement)) {
        const Word& word = statement.words[index];
        const bool sets = changesVariable(statement) || statement.name == "incr";
        readName(reading, word.text ? *word.text : reading.textOf(word.span), sets, word.span);
    }
}

}  // namespace tclconform::migrate
