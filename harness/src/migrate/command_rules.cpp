#include <cstdlib>

#include "locate/instrument.h"
#include "locate/vocabulary.h"
#include "migrate/rules.h"
#include "support/pattern.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

using namespace locate;

bool abbreviates(std::string_view word, std::string_view whole, std::size_t shortest) {
    return word.size() >= shortest && whole.starts_with(word);
}

// "8.5" and "8-9" end before Tcl 9. "8.5-" and "8.5-10" do not.
bool admitsOnlyEight(const Statement& statement, std::size_t first) {
    for (std::size_t i = first; i < statement.words.size(); ++i) {
        const std::string_view requirement = statement.literal(i);
        const std::size_t dash = requirement.find('-');
        if (!requirement.starts_with('8') || requirement.starts_with("8.7") || requirement.ends_with('-'))
            return false;
        if (dash == std::string_view::npos) continue;
        if (std::strtod(std::string(requirement.substr(dash + 1)).c_str(), nullptr) > 9) return false;
    }
    return first < statement.words.size();
}

void readPackage(const Reading& reading) {
    static const Pattern kVersion(R"(package +\w+ +T(cl|k)\b|info +(tcl|pa)|t(cl|k)_(version|patchLevel))");
    const Statement& statement = reading.statement;
    if (statement.literal(1) == "vsatisfies" && admitsOnlyEight(statement, 3) &&
        kVersion.find(toText(reading.textOf(statement.words[2].span)))) {
        // A bare 8 or 8.6 may be meant to tell the two versions apart.
        const bool isMinimum = !isOneOf(statement.literal(3), {"8", "8.6"}) &&
                               statement.literal(3).find('-') == std::string_view::npos;
        reading.suspect("version-check", isMinimum ? Certainty::Likely : Certainty::Hint);
    }
    if (!isOneOf(statement.literal(1), {"require", "present"})) return;
    const std::size_t name = statement.literal(2) == "-exact" ? 3 : 2;
    if (isOneOf(statement.literal(name), {"Tcl", "Tk"}) && admitsOnlyEight(statement, name + 1)) {
        reading.suspect("version-check", Certainty::Likely);
    } else if (statement.literal(name) == "zlib" ||
               (statement.literal(name) == "http" && statement.literal(name + 1).starts_with('1'))) {
        reading.suspect("missing-package", reading.caught ? Certainty::Hint : Certainty::Certain);
    }
}

void readVersionGuard(const Reading& reading) {
    static const Pattern kEquality(
        R"x((tcl_version\}?|info +tcl\w*\])"? *(!=|ne) *"?8\.6|! *\[string +match +"?8\.\S* +\S*(tcl_|info +(tcl|pa)))x");
    const Statement& statement = reading.statement;
    const Statement* guard = versionGuardOf(statement);
    const bool asksTcl =
        guard != nullptr && reading.textOf(guard->span).find("Tcl") != std::string_view::npos;
    if ((asksTcl && admitsOnlyEight(*guard, 3)) ||
        kEquality.find(toText(reading.textOf(statement.words[1].span)))) {
        reading.report("version-check", Certainty::Likely, statement.words[1].span);
    }
}

void readChannelOptions(const Reading& reading) {
    const Statement& statement = reading.statement;
    for (std::size_t i = 1; i + 1 < statement.words.size(); ++i) {
        const Word& value = statement.words[i + 1];
        if (abbreviates(statement.literal(i), "-encoding", 3)) {
            if (value.is("binary") || value.is("")) reading.suspect("binary-encoding", Certainty::Certain);
            if (value.is("identity")) reading.suspect("identity-encoding", Certainty::Certain);
        } else if (abbreviates(statement.literal(i), "-eofchar", 3) && !value.is("")) {
            const std::string_view text = trimmed(statement.literal(i + 1));
            const bool isPair = (text.size() > 1 && text.find(' ') != std::string_view::npos) ||
                                reading.textOf(value.span).starts_with("[list ");
            reading.suspect("eofchar", isPair ? Certainty::Certain : Certainty::Hint);
        }
    }
}

// Of the words of `exec`, Tcl 8 expanded a tilde only in a program's name and in a redirection.
void readPipeline(const Reading& reading) {
    static const Pattern kHomeAsPath(R"((^\S+(\s+-\S+)*\s|\s(\|&?\s|<|2?>>?&?))\s*["{]?~[\w-]*/)");
    if (kHomeAsPath.find(toText(reading.textOf(reading.statement.span))))
        reading.suspect("tilde", Certainty::Likely);
}

void readTildes(const Reading& reading) {
    static const Pattern kHome(R"(^["{]?~([a-z][\w-]*)?/)");
    const Statement& statement = reading.statement;
    const bool takesPaths = isOneOf(statement.name, {"file", "open", "glob", "cd", "source", "load", "unload",
                                                     "tcl::tm::path", "tcl::tm::roots"});
    const bool keepsValues =
        isOneOf(statement.name, {"set", "variable", "lappend", "list", "return", "dict"});
    if (isOneOf(statement.literal(1), {"tildeexpand", "home"}) || statement.isCase) return;
    if (!takesPaths && !keepsValues && isBuiltin(statement.name)) return;

    for (const Word& word : statement.words) {
        const std::string_view text = reading.textOf(word.span);
        const bool isHome =
            text.substr(0, 2).find('~') != std::string_view::npos &&
            (kHome.find(toText(text)) ||
             (takesPaths && (word.is("~") || text.starts_with("~$") || text.starts_with("{~ "))));
        if (!isHome) continue;
        const bool expandsThem = reading.file.text.find("tildeexpand") != std::string::npos;
        reading.suspect("tilde", takesPaths || !expandsThem ? Certainty::Likely : Certainty::Hint);
    }
}

bool isNowAmbiguous(const Statement& statement) {
    const std::string call = statement.name + " " + std::string(statement.literal(1));
    return isOneOf(call, {"string in", "dict g", "dict ge", "array d", "package f", "file te", "file tem",
                          "file temp", "lsearch -st", "info cm", "info cmd"}) ||
           (call == "string is" && statement.literal(2) == "di");
}

const char* removedFormOf(const Reading& reading) {
    const Statement& statement = reading.statement;
    const std::string& name = statement.name;
    const std::string_view second = statement.literal(1);
    const std::size_t count = statement.words.size();
    if (name == "trace" && (abbreviates(second, "variable", 2) || abbreviates(second, "vdelete", 2) ||
                            abbreviates(second, "vinfo", 2))) {
        return "trace-variable";
    }
    if (name == "case" && count >= 3 && (!statement.words[1].text || !reading.scope.guessed) &&
        !reading.names.procedures.contains("::case") &&
        !reading.names.procedures.contains(qualified(reading.scope.space, "case"))) {
        return "case-command";
    }
    if (name == "string" && abbreviates(second, "bytelength", 1)) return "string-bytelength";
    if (statement.words.back().is("nonewline") &&
        ((name == "puts" && count == 4 && second != "-nonewline") || (name == "read" && count == 3))) {
        return "nonewline";
    }
    if (name == "tcl::unsupported::inject") return "coroutine-inject";
    if (name == "encoding" && statement.literal(2) == "identity" && (count == 4 || second == "system")) {
        return "identity-encoding";
    }
    const bool inMethod = reading.scope.space == "?" && reading.scope.frame == Frame::Procedure;
    if (inMethod && isOneOf(statement.literal(0), {"callback", "classvariable", "link", "mymethod"}) &&
        reading.names.procedures.contains("::" + name)) {
        return "new-command";
    }
    return isNowAmbiguous(statement) ? "abbreviation" : nullptr;
}

}  // namespace

void readCommandRules(const Reading& reading) {
    const Statement& statement = reading.statement;
    const std::string& name = statement.name;
    const std::string_view second = statement.literal(1);
    const auto has = [&](std::string_view option, std::size_t shortest) {
        return std::any_of(statement.words.begin(), statement.words.end(), [&](const Word& word) {
            return word.text && abbreviates(*word.text, option, shortest);
        });
    };
    if (const char* change = removedFormOf(reading)) reading.suspect(change, Certainty::Certain);
    if (name == "package") readPackage(reading);
    if (name == "if" && statement.words.size() > 2) readVersionGuard(reading);
    if (name == "fconfigure" || (name == "chan" && second == "configure")) readChannelOptions(reading);
    if (name == "glob" && !has("-nocomplain", 2)) {
        reading.suspect("glob-no-match", reading.caught ? Certainty::Likely : Certainty::Hint);
    }
    if (name == "exec") readPipeline(reading);
    if (name == "load") {
        std::size_t file = 1;
        while (statement.literal(file).starts_with('-')) ++file;
        const std::string_view prefix = statement.literal(file + 1);
        if (!prefix.empty() && prefix[0] >= 'a' && prefix[0] <= 'z')
            reading.suspect("compiled-extension", Certainty::Certain);
    }
    if (name == "encoding" && second.starts_with("convert") && !has("-profile", 2)) {
        const bool cannotFail = (second == "convertto" && statement.literal(2) == "utf-8") ||
                                (second == "convertfrom" && statement.literal(2) == "iso8859-1");
        if (!cannotFail) reading.suspect("strict-encoding", Certainty::Hint);
    }
    if (name == "file" && statement.words.size() == 4 &&
        abbreviates(statement.literal(3), "-permissions", 2)) {
        reading.suspect("permissions", Certainty::Hint);
    }
    readTildes(reading);
}

}  // namespace tclconform::migrate
