#include "migrate/names.h"

#include <sstream>

#include "locate/vocabulary.h"

namespace tclconform::migrate {
namespace {

using namespace locate;

void addNamespace(ProjectNames& names, std::string name) {
    while (name.size() > 2 && name.starts_with("::")) {
        names.namespaces.insert(name);
        name.resize(name.rfind("::"));
    }
}

void addVariables(ProjectNames& names, const SourceFile& file, const Statement& statement,
                  const CodeScope& scope) {
    const bool declares = statement.name == "variable" ||
                          (scope.frame == Frame::Namespace &&
                           isOneOf(statement.name, {"upvar", "namespace", "foreach", "lmap", "lassign",
                                                    "catch", "regexp", "scan", "gets", "try"}));
    for (const Word& word : statement.words) {
        if (!declares || !word.text || word.use == Use::Code) continue;
        std::istringstream parts(*word.text);
        for (std::string part; parts >> part;) names.declared.insert(qualified(scope.space, part));
    }
    if (!changesVariable(statement) && statement.name != "incr") return;
    const std::string_view name = withoutIndex(statement.literal(variableWordOf(statement)));
    if (name.starts_with("::")) {
        names.declared.emplace(name);
        if (tailOf(name) == name.substr(2)) names.globals[&file].emplace(tailOf(name));
    } else if (scope.frame == Frame::Global && scope.procedure.empty()) {
        names.globals[&file].emplace(name);
    } else if (scope.frame == Frame::Namespace) {
        names.assigned.insert(qualified(scope.space, name));
    }
}

void addNumbers(ProjectNames::Set& numbers, const SourceFile& file, const Statement& statement) {
    static const auto kIsArithmetic = [](std::string_view text) {
        return text.find_first_of("&|^~+*/%") != std::string_view::npos &&
               text.find("&&") == std::string_view::npos && text.find("||") == std::string_view::npos;
    };
    const bool formatsNumber = statement.name == "format" &&
                               statement.literal(1).find_first_of("oxd") != std::string_view::npos &&
                               statement.literal(1).find("%s") == std::string_view::npos;
    for (const Word& word : statement.words) {
        bool computes = formatsNumber || statement.name == "expr";
        for (const Span between : word.operators) computes = computes || kIsArithmetic(between.in(file.text));
        for (const VariableUse& variable : word.variables) {
            if (computes) numbers.emplace(tailOf(variable.span.in(file.text).substr(1)));
        }
    }
}

}  // namespace

ProjectNames::ProjectNames(const std::vector<const SourceFile*>& files) {
    for (const char* name : {"::tcl", "::oo", "::tcltest", "::tk", "::ttk"}) namespaces.insert(name);
    for (const SourceFile* file : files) {
        globals[file];
        Set& computed = numbers[file];
        forEachStatement(file->outline.script, [&](const Statement& statement, const Script& script) {
            const CodeScope& scope = script.scope;
            addNamespace(*this, scope.space);
            if (statement.name == "namespace" && statement.literal(1) == "eval") {
                addNamespace(*this, qualified(scope.space, statement.literal(2)));
            } else if (statement.name == "package" && statement.literal(1) == "require") {
                addNamespace(*this, qualified("::", statement.literal(2)));
            } else if (statement.name == "proc") {
                procedures.insert(qualified(scope.space, statement.literal(1)));
            }
            const std::string_view text = statement.span.in(file->text);
            if (isOneOf(statement.name, {"source", "list"}) &&
                text.find("source -enc") != std::string_view::npos) {
                recoded.append(text).push_back('\n');
            }
            addVariables(*this, *file, statement, scope);
            addNumbers(computed, *file, statement);
        });
    }
}

std::string_view withoutIndex(std::string_view name) {
    return name.substr(0, name.find('('));
}

std::vector<std::size_t> namingWordsOf(const Statement& statement) {
    std::vector<std::size_t> words = outputWordsOf(statement);
    const std::size_t count = statement.words.size();
    const bool inThird = statement.name == "array" ||
                         (statement.name == "info" && statement.literal(1) == "exists") ||
                         (statement.name == "dict" && isOneOf(statement.literal(1), {"with", "update"}));
    if (const std::size_t word = variableWordOf(statement); word != 0) {
        words.push_back(word);
    } else if (inThird && count > 2) {
        words.push_back(2);
    } else if (statement.name == "trace" && statement.literal(2) == "variable" && count > 3) {
        words.push_back(3);
    } else if (statement.name == "unset") {
        for (std::size_t i = 1; i < count; ++i) words.push_back(i);
    }
    return words;
}

}  // namespace tclconform::migrate
