#include "locate/vocabulary.h"

#include <cctype>
#include <set>

#include "support/text.h"

namespace tclconform::locate {
namespace {

using Roles = std::vector<Role>;

void markIf(const Statement& statement, Roles& roles) {
    for (std::size_t i = 1; i < roles.size();) {
        roles[i++] = Role::Condition;
        if (statement.literal(i) == "then") ++i;
        if (i < roles.size()) roles[i++] = Role::Block;
        if (statement.literal(i) == "elseif") {
            ++i;
            continue;
        }
        if (i < roles.size()) roles.back() = Role::Block;
        break;
    }
}

void markTry(const Statement& statement, Roles& roles) {
    roles[1] = Role::Block;
    for (std::size_t i = 2; i < roles.size();) {
        i += statement.literal(i) == "finally" ? 1 : 3;
        if (i < roles.size()) roles[i++] = Role::Block;
    }
}

void markSwitch(const Statement& statement, Roles& roles) {
    std::size_t i = 1;
    while (i + 2 < roles.size() && statement.literal(i).starts_with('-')) {
        const std::string_view option = statement.literal(i++);
        if (option == "--") break;
        if (option == "-matchvar" || option == "-indexvar") ++i;
    }
    if (statement.name == "case" && statement.literal(i + 1) == "in") ++i;
    if (i + 2 == roles.size()) roles.back() = Role::Arms;
    for (i += 2; i < roles.size(); i += 2) roles[i] = Role::Block;
}

void markCase(const Statement& statement, Roles& roles) {
    const std::size_t count = roles.size();
    if (statement.literal(3).starts_with('-')) {
        for (std::size_t i = 3; i + 1 < count; i += 2) {
            if (isOneOf(statement.literal(i), {"-setup", "-body", "-cleanup"}))
                roles[i + 1] = Role::Inherited;
        }
    } else if (count == 5 || count == 6) {
        roles[count - 2] = Role::Inherited;
    }
    if (count == 4) {
        roles[3] = trimmed(statement.literal(3)).starts_with('-') ? Role::CaseOptions : Role::Inherited;
    }
}

// A definition in a class, whose keyword is the word at `first`.
void markDefinition(const Statement& statement, std::size_t first, Roles& roles) {
    while (first + 1 < roles.size() &&
           isOneOf(statement.literal(first), {"self", "public", "private", "protected"})) {
        ++first;
    }
    const std::string_view keyword = statement.literal(first);
    const std::size_t count = roles.size() - first;
    if (count == 1 && first > 0) {
        roles.back() = Role::Definitions;
    } else if ((count >= 4 &&
                isOneOf(keyword, {"method", "typemethod", "classmethod", "proc", "onconfigure"})) ||
               (count >= 3 && isOneOf(keyword, {"constructor", "oncget"})) ||
               (count == 2 && isOneOf(keyword, {"destructor", "typeconstructor"}))) {
        roles.back() = Role::Method;
    }
}

bool markObjectSystem(const Statement& statement, Roles& roles) {
    const std::string& name = statement.name;
    const std::size_t count = roles.size();
    if (isOneOf(name, {"oo::define", "oo::objdefine"}) && count >= 3) {
        markDefinition(statement, 2, roles);
    } else if ((isOneOf(name, {"oo::class", "oo::abstract", "oo::singleton", "oo::configurable"}) &&
                count == (statement.literal(1) == "new" ? 3U : 4U)) ||
               (isOneOf(name, {"snit::type", "snit::widget", "snit::widgetadaptor", "itcl::class"}) &&
                count == 3)) {
        roles.back() = Role::Definitions;
    } else if (isOneOf(name, {"snit::method", "snit::typemethod", "itcl::body"}) && count >= 4) {
        roles.back() = Role::Method;
    } else {
        return false;
    }
    return true;
}

// The role of the last word, for the commands whose only code is there.
Role roleOfLastWord(const Statement& statement) {
    const std::string& name = statement.name;
    const std::string_view second = statement.literal(1);
    const std::size_t count = statement.words.size();
    if (name == "proc" && count == 4) return Role::Procedure;
    if (name == "expr" && count == 2) return Role::Expression;
    if (name == "eval" && count == 2) return Role::Block;
    if (name == "foreach" && count >= 4) return Role::Loop;
    if (name == "lmap" && count >= 4) return Role::Block;
    if (name == "array" && second == "for") return Role::Loop;
    if (name == "dict" && count >= 4 && isOneOf(second, {"for", "map", "with", "update"})) return Role::Block;
    if (name == "dict" && second == "filter" && statement.literal(3) == "script") return Role::Block;
    if (name == "namespace" && count == 4 && second == "eval") return Role::Namespace;
    if (name == "after" && count == 3 && !isOneOf(second, {"cancel", "info"})) return Role::Global;
    if (name == "fileevent" && count == 4) return Role::Global;
    if (name == "chan" && second == "event" && count == 5) return Role::Global;
    if (name == "uplevel" && count == 2) return Role::Elsewhere;
    if (name == "uplevel" && count == 3) {
        if (second == "#0") return Role::Global;
        const bool isLevel = second.empty() || second[0] == '#' || std::isdigit(second[0] & 0x7f) != 0;
        if (isLevel) return Role::Elsewhere;
    }
    return Role::Data;
}

bool mayPassCodeOn(const Statement& statement) {
    if (statement.name.starts_with("critcl::")) return false;
    return !isBuiltin(statement.name) ||
           isOneOf(statement.name, {"set", "variable", "list", "lappend", "return", "dict", "interp", "lsort",
                                    "coroutine", "tailcall", "trace", "append", "concat"});
}

std::size_t firstWordAfterOptions(const Statement& statement) {
    std::size_t i = 1;
    while (statement.literal(i).starts_with('-')) {
        const std::string_view option = statement.literal(i++);
        if (option == "--") break;
        if (option == "-start") ++i;
    }
    return i;
}

}  // namespace

bool mapsString(const Statement& statement) {
    return statement.name == "string" && statement.literal(1) == "map" && statement.words.size() == 4 &&
           !statement.hasExpansion();
}

const Word* interpreterEvaluating(const Statement& statement) {
    const std::size_t count = statement.words.size();
    if (statement.literal(1) != "eval" || statement.hasExpansion()) return nullptr;
    if (statement.name == "interp") return count == 4 ? &statement.words[2] : nullptr;
    return count == 3 && !isBuiltin(statement.name) ? statement.words.data() : nullptr;
}

std::vector<Role> rolesOf(const Statement& statement, bool inDefinitions) {
    const std::string& name = statement.name;
    const std::size_t count = statement.words.size();
    Roles roles(count, Role::Data);
    if (count < 2) return roles;
    if (inDefinitions) {
        markDefinition(statement, 0, roles);
    } else if (statement.isCase) {
        markCase(statement, roles);
    } else if (name == "if") {
        markIf(statement, roles);
    } else if (name == "while" && count == 3) {
        roles = {Role::Data, Role::Condition, Role::Loop};
    } else if (name == "for" && count == 5) {
        roles = {Role::Data, Role::Block, Role::Condition, Role::Loop, Role::Loop};
    } else if (name == "catch" || name == "time") {
        roles[1] = Role::Block;
    } else if (name == "try") {
        markTry(statement, roles);
    } else if (name == "switch" || name == "case") {
        markSwitch(statement, roles);
    } else if (!markObjectSystem(statement, roles)) {
        if (mayPassCodeOn(statement)) std::fill(roles.begin() + 1, roles.end(), Role::Unknown);
        if (mapsString(statement)) roles.back() = Role::Unknown;
        if (const Role last = roleOfLastWord(statement); last != Role::Data) roles.back() = last;
        for (std::size_t i = 1; i < count; ++i) {
            if (isOneOf(statement.literal(i - 1), {"apply", "::apply"})) roles[i] = Role::Lambda;
        }
    }
    return roles;
}

bool isBuiltin(std::string_view name) {
    static const std::set<std::string_view> kNames = [] {
        const std::vector<std::string_view> names = splitText(
            "after append apply array binary break case catch cd chan clock close concat const continue "
            "coroutine dict encoding eof error eval exec exit expr fblocked fconfigure fcopy file fileevent "
            "flush for foreach format gets glob global if incr info interp join lappend lassign ledit lindex "
            "linsert list llength lmap load lpop lrange lremove lrepeat lreplace lreverse lsearch lseq lset "
            "lsort namespace open package pid proc puts pwd read regexp regsub rename return scan seek set "
            "socket source split string subst switch tailcall tell throw time trace try unload unset update "
            "uplevel upvar variable vwait while yield yieldto zlib",
            " ");
        return std::set(names.begin(), names.end());
    }();
    return kNames.contains(name);
}

std::size_t variableWordOf(const Statement& statement) {
    const std::size_t count = statement.words.size();
    if (count < 2) return 0;
    if (isOneOf(statement.name, {"set", "incr", "append", "lappend", "lset", "ledit", "lpop"})) return 1;
    const std::string_view second = statement.literal(1);
    const bool isDict =
        statement.name == "dict" && isOneOf(second, {"set", "unset", "append", "lappend", "incr"});
    const bool isArray = statement.name == "array" && isOneOf(second, {"get", "names", "size", "set"});
    return count > 2 && (isDict || isArray) ? 2 : 0;
}

bool changesVariable(const Statement& statement) {
    if (variableWordOf(statement) == 0) return false;
    if (statement.name == "set") return statement.words.size() > 2;
    if (statement.name == "array") return statement.literal(1) == "set";
    return !isOneOf(statement.name, {"incr", "lpop"});
}

std::vector<std::size_t> outputWordsOf(const Statement& statement) {
    const std::string& name = statement.name;
    std::size_t first = statement.words.size();
    if (name == "gets" || name == "lassign") first = 2;
    if (name == "scan" || (name == "chan" && statement.literal(1) == "gets")) first = 3;
    if (name == "binary" && statement.literal(1) == "scan") first = 4;
    if (name == "regexp") first = firstWordAfterOptions(statement) + 2;
    if (name == "regsub") first = firstWordAfterOptions(statement) + 3;
    std::vector<std::size_t> words;
    if (statement.hasExpansion()) return words;
    for (std::size_t i = first; i < statement.words.size(); ++i) words.push_back(i);
    return words;
}

bool asksForVersion(const Statement& statement) {
    const std::string_view second = statement.literal(1);
    if (statement.name == "set") return statement.words.size() == 2 && isVersionVariable(second);
    if (statement.name == "info") {
        return second.size() >= 2 && (std::string_view("tclversion").starts_with(second) ||
                                      std::string_view("patchlevel").starts_with(second));
    }
    return statement.name == "package" && isOneOf(second, {"provide", "present", "require"}) &&
           isOneOf(statement.literal(2), {"Tcl", "tcl"});
}

bool isVersionVariable(std::string_view name) {
    return isOneOf(name, {"tcl_version", "::tcl_version", "tcl_patchLevel", "::tcl_patchLevel"});
}

}  // namespace tclconform::locate
