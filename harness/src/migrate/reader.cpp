#include "migrate/reader.h"

#include <algorithm>

#include "locate/description.h"
#include "locate/vocabulary.h"
#include "support/interrupt.h"
#include "support/pattern.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

using locate::Script;
using locate::SourceFile;
using locate::Span;
using locate::Statement;
using locate::Use;
using locate::Word;

class FileReader {
public:
    FileReader(const SourceFile& file, const ProjectNames& names, std::vector<Suspected>& found)
        : file_(file), names_(names), found_(found) {}

    void run() {
        read(file_.outline.script, {});
        if (file_.decodingSite != locate::kNoSite &&
            names_.recoded.find(file_.path.filename().string()) == std::string::npos) {
            add("source-encoding", Certainty::Certain, file_.commandAt(file_.site(file_.decodingSite)), {},
                file_.outline.script.entrySite);
        }
    }

private:
    struct Surroundings {
        bool caught = false;
        bool chosen = false;  // by the version, or by what the engine has, so the author may know
    };

    void add(const char* change, Certainty certainty, Span command, const locate::CodeScope& scope,
             int site) {
        CodeFinding finding = locate::findingAt(file_, command, scope);
        finding.observed = false;
        finding.change = change;
        found_.push_back({std::move(finding), certainty, site});
    }

    bool choosesByVersion(const Statement& statement) const {
        static const Pattern kChoice(
            R"(tcl_version|tcl_patchLevel|info +(tclv|pa)|package +(vsatisfies|vcompare|\w+ +Tcl\b)|info +exists +(::)?tcl_(precision|platform\(wordSize)|(?i)tcl_?[89]|catch +\{\s*(trace +(add|remove|info)|file +(home|tilde)))");
        if (statement.name != "if" && statement.name != "switch") return false;
        return std::any_of(statement.words.begin(), statement.words.end(), [&](const Word& word) {
            return word.use != Use::Code && kChoice.find(toText(word.span.in(file_.text)));
        });
    }

    void read(const Script& script, Surroundings around) {
        for (const Statement& statement : script.statements) {
            const bool isCommentedOut =
                statement.name == "if" && statement.words.size() == 3 && trimmed(statement.literal(1)) == "0";
            if (isCommentedOut) continue;
            if (script.kind != locate::ScriptKind::Definitions) applyRules(statement, script, around);
            Surroundings inside = around;
            inside.caught = around.caught || statement.name == "catch" || statement.name == "try";
            inside.chosen = around.chosen || locate::tailOf(statement.name) == "testConstraint";
            const bool chooses = choosesByVersion(statement);
            for (const Word& word : statement.words) {
                for (const Script& inner : word.scripts) {
                    const bool isLater = inner.kind == locate::ScriptKind::Procedure;
                    read(inner,
                         {inside.caught && !isLater, inside.chosen || (chooses && word.use == Use::Code)});
                }
            }
        }
    }

    void applyRules(const Statement& statement, const Script& script, Surroundings around) {
        const auto report = [&](const char* change, Certainty certainty, Span at) {
            const Span command = file_.commandAt({locate::SiteKind::Quiet, at, &script, &statement});
            add(change, around.chosen ? Certainty::Hint : certainty, command, script.scope, statement.site);
        };
        const Reading reading{file_, names_, statement, script.scope, around.caught, report};
        readCommandRules(reading);
        readNumberRules(reading);
        readVariableRules(reading);
        for (const Word& word : statement.words) {
            for (const locate::VariableUse& variable : word.variables) {
                const auto isInside = [&](std::uint32_t at) {
                    return variable.span.start <= at && at < variable.span.end;
                };
                const std::vector<std::uint32_t>& old = file_.outline.oldIndexes;
                if (std::any_of(old.begin(), old.end(), isInside)) {
                    report("array-index", script.scope.guessed ? Certainty::Hint : Certainty::Certain,
                           variable.span);
                }
            }
        }
    }

    const SourceFile& file_;
    const ProjectNames& names_;
    std::vector<Suspected>& found_;
};

}  // namespace

std::vector<Suspected> readFiles(const std::vector<const SourceFile*>& files) {
    const ProjectNames names(files);
    std::vector<Suspected> found;
    for (const SourceFile* file : files) {
        throwIfInterrupted();
        FileReader(*file, names, found).run();
    }
    return found;
}

}  // namespace tclconform::migrate
