#include "locate/sources.h"

#include <algorithm>
#include <set>

#include "locate/vocabulary.h"
#include "support/error.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform::locate {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kLargestSource = 32 << 20;

class SiteNumberer {
public:
    explicit SiteNumberer(SourceFile& file) : file_(file) {
        forEachStatement(file.outline.script, [&](const Statement& statement, const Script&) {
            if (statement.name == "proc" && statement.holdsCode())
                procedures_.insert(tailOf(statement.literal(1)));
        });
    }

    void run() {
        number(file_.outline.script);
        const auto valid = static_cast<std::uint32_t>(validPrefixLength(file_.text));
        if (valid < file_.text.size()) {
            file_.decodingSite = add({SiteKind::Decoding, {valid, valid}, &file_.outline.script});
        }
    }

private:
    // The last marker of a script, and the sites that have been passed since.
    struct Chain {
        int marker = kNoSite;
        std::vector<int> open;
    };

    int add(const Site& site) {
        file_.sites.push_back(site);
        return file_.firstSite + static_cast<int>(file_.sites.size()) - 1;
    }

    int add(Site site, Chain& chain) {
        site.after = chain.marker;
        chain.open.push_back(add(site));
        return chain.open.back();
    }

    void close(Chain& chain, int marker) {
        for (const int site : chain.open) file_.sites[site - file_.firstSite].until = marker;
        chain = {marker, {}};
    }

    void number(Script& script) {
        if (script.kind == ScriptKind::Definitions) {
            for (Statement& statement : script.statements) numberBodies(statement);
            return;
        }
        if (script.statements.empty()) return;
        script.entrySite = add({SiteKind::Boundary, script.span, &script});
        Chain chain{script.entrySite, {}};
        for (Statement& statement : script.statements) number(statement, script, chain, true);
        if (!chain.open.empty() && script.statements.back().fitsInBrackets) {
            script.endSite = add({SiteKind::Boundary, script.span, &script});
            close(chain, script.endSite);
        }
    }

    void numberBodies(Statement& statement) {
        for (Word& word : statement.words) {
            for (Script& script : word.scripts) {
                if (script.kind != ScriptKind::Brackets) number(script);
            }
        }
    }

    // An expression may skip its operands, so a command in one is not `certain` to run.
    void number(Statement& statement, const Script& script, Chain& chain, bool certain) {
        bool readsVariables = false;
        for (Word& word : statement.words) {
            const bool isExpression = word.use == Use::Expression || word.use == Use::Condition;
            readsVariables = readsVariables || !word.variables.empty();
            for (VariableUse& variable : word.variables) {
                if (!isVersionVariable(variable.name) || variable.indexHasCommand) continue;
                variable.site = add({SiteKind::Version, variable.span, &script, &statement}, chain);
            }
            for (Script& inner : word.scripts) {
                if (inner.kind != ScriptKind::Brackets) continue;
                // A variable that cannot be read stops the command before its later substitutions.
                const bool sure = certain && !isExpression && !readsVariables;
                for (Statement& nested : inner.statements) number(nested, inner, chain, sure);
            }
            if (word.use == Use::Condition) {
                word.site = add({SiteKind::Condition, word.span, &script, &statement, &word}, chain);
            }
        }
        numberBodies(statement);
        if (statement.isCase) {
            // Markers are counted case by case, so one ends the last case and the next starts this one.
            close(chain, add({SiteKind::Boundary, statement.span, &script, &statement}));
            statement.site = add({SiteKind::Boundary, statement.span, &script, &statement});
            chain = {statement.site, {}};
        } else if (readsVariables || !cannotDiffer(statement, script)) {
            const SiteKind kind = kindOf(statement, script);
            statement.site = add({kind, statement.span, &script, &statement}, chain);
            if (kind != SiteKind::Quiet && certain) close(chain, statement.site);
        }
    }

    static bool cannotDiffer(const Statement& statement, const Script& script) {
        const std::size_t count = statement.words.size();
        if (isOneOf(statement.name, {"return", "break", "continue"})) return count <= 2;
        return statement.name == "set" && count == 3 && statement.words[1].text &&
               script.scope.frame != Frame::Namespace &&
               statement.literal(1).find("::") == std::string::npos &&
               statement.literal(1) != "tcl_precision";
    }

    SiteKind kindOf(const Statement& statement, const Script& script) const {
        if (!statement.fitsInBrackets) return SiteKind::Quiet;
        if (isOneOf(statement.name, {"return", "tailcall"})) {
            const Word& last = statement.words.back();
            return last.expanded || statement.words.size() == 1 ? SiteKind::Quiet : SiteKind::Leaving;
        }
        if (setsNamespaceVariable(statement, script)) return SiteKind::Valued;
        const bool callsOwnProcedure = procedures_.contains(tailOf(statement.name)) &&
                                       !statement.name.empty() && !isBuiltin(statement.name);
        const bool quiet =
            statement.holdsCode() || changesVariable(statement) || callsOwnProcedure ||
            isOneOf(statement.name, {"global", "variable", "upvar", "unset", "yield", "yieldto"});
        return quiet ? SiteKind::Quiet : SiteKind::Valued;
    }

    SourceFile& file_;
    std::set<std::string_view> procedures_;
};

std::unique_ptr<SourceFile> readSource(const fs::path& path, int firstSite) {
    std::error_code failure;
    if (!fs::is_regular_file(path, failure) || fs::file_size(path, failure) > kLargestSource) return nullptr;
    auto file = std::make_unique<SourceFile>();
    std::string& text = file->text;
    try {
        text = readBytes(path);
    } catch (const Error&) {
        return nullptr;
    }
    text.resize(std::min(text.size(), text.find('\x1a')));  // where `source` stops
    if (text.find('\0') != std::string::npos) return nullptr;
    file->hasByteOrderMark = text.starts_with("\xef\xbb\xbf");
    if (file->hasByteOrderMark) text.erase(0, 3);
    replaceAll(text, "\r\n", "\n");
    std::replace(text.begin(), text.end(), '\r', '\n');
    file->path = path;
    file->lineStarts.push_back(0);
    for (std::uint32_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\n') file->lineStarts.push_back(i + 1);
    }
    file->outline = outlineOf(text, path.extension() == ".test" || text.find("tcltest") != std::string::npos);
    file->firstSite = firstSite;
    SiteNumberer(*file).run();
    return file;
}

}  // namespace

int SourceFile::lineAt(std::uint32_t offset) const {
    return static_cast<int>(std::upper_bound(lineStarts.begin(), lineStarts.end(), offset) -
                            lineStarts.begin());
}

std::string_view SourceFile::line(int number) const {
    if (number < 1 || number > static_cast<int>(lineStarts.size())) return {};
    const std::string_view rest = std::string_view(text).substr(lineStarts[number - 1]);
    return firstLineOf(rest);
}

Span SourceFile::commandAt(const Site& site) const {
    if (site.kind == SiteKind::Decoding) {
        const int number = lineAt(site.span.start);
        const std::uint32_t start = lineStarts[number - 1];
        return {start, start + static_cast<std::uint32_t>(line(number).size())};
    }
    if (site.statement == nullptr) return site.span;
    const std::vector<Word>& words = site.statement->words;
    for (std::size_t i = 1; i < words.size(); ++i) {
        const bool holdsSite = words[i].span.start <= site.span.start && site.span.end <= words[i].span.end;
        if (words[i].use != Use::Condition || !holdsSite) continue;
        return {(words[i - 1].is("elseif") ? words[i - 1] : words[0]).span.start, words[i].span.end};
    }
    return site.statement->span;
}

bool setsNamespaceVariable(const Statement& statement, const Script& script) {
    if (script.scope.frame != Frame::Namespace || script.scope.space == "::") return false;
    if (!changesVariable(statement) && statement.name != "incr") return false;
    const std::string_view name = statement.literal(variableWordOf(statement));
    return !name.empty() && !name.starts_with("::") && !statement.hasExpansion();
}

const SourceFile* Sources::load(const fs::path& path) {
    std::error_code failure;
    const fs::path canonical = fs::canonical(path, failure);
    if (failure) return nullptr;
    const std::lock_guard lock(mutex_);
    const auto [entry, isNew] = files_.try_emplace(canonical);
    if (isNew) entry->second = readSource(canonical, siteCount_);
    if (isNew && entry->second && !entry->second->sites.empty()) {
        byFirstSite_[siteCount_] = entry->second.get();
        siteCount_ += static_cast<int>(entry->second->sites.size());
    }
    return entry->second.get();
}

const SourceFile* Sources::fileOf(int site) const {
    const std::lock_guard lock(mutex_);
    if (site < 0 || site >= siteCount_) return nullptr;
    return std::prev(byFirstSite_.upper_bound(site))->second;
}

}  // namespace tclconform::locate
