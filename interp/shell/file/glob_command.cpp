// glob
#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/os/file_status.h"
#include "value/glob.h"

namespace feather::shell {
namespace {

Failure globError(Value message, const char* kind) {
    return error(std::move(message), {"TCL", "OPERATION", "GLOB", kind});
}

// What -types asks for: any one of some kinds of file, and all of some permissions.
struct TypeFilter {
    std::vector<mode_t> kinds;
    int permissions = 0;
    bool isReadOnly = false;
    bool isHidden = false;

    Status add(const Value& word) {
        constexpr std::string_view kKindLetters = "bcdflps";
        constexpr mode_t kKinds[] = {S_IFBLK, S_IFCHR, S_IFDIR, S_IFREG, S_IFLNK, S_IFIFO, S_IFSOCK};
        const std::string_view text = word.str();
        if (text.size() == 1 && kKindLetters.find(text) != std::string_view::npos) {
            kinds.push_back(kKinds[kKindLetters.find(text)]);
        } else if (text == "r" || text == "w" || text == "x") {
            permissions |= text == "r" ? R_OK : text == "w" ? W_OK : X_OK;
        } else if (text == "readonly" || text == "hidden") {
            (text == "hidden" ? isHidden : isReadOnly) = true;
        } else {
            return error(cat("bad argument to \"-types\": ", word), {"TCL", "ARGUMENT", "BAD"});
        }
        return {};
    }

    bool admitsAll() const { return kinds.empty() && permissions == 0 && !isReadOnly && !isHidden; }

    bool admits(const Value& path) const {
        const auto itself = findStatus(path, Links::Keep);
        if (!itself || (isHidden && !pathTail(path.str()).starts_with('.'))) return false;
        const mode_t mode =
            S_ISLNK(itself->st_mode) ? findStatus(path).value_or(*itself).st_mode : itself->st_mode;
        if (permissions != 0 && access(nativePath(path), permissions) != 0) return false;
        if (isReadOnly && (mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0) return false;
        for (const mode_t kind : kinds) {
            if (kind == (mode & S_IFMT) || kind == (itself->st_mode & S_IFMT)) return true;
        }
        return kinds.empty();
    }
};

// How many patterns without braces `pattern` stands for.
double countExpansions(std::string_view pattern) {
    struct Group {
        double earlier = 0;  // for the choices before the last comma
        double latest = 1;
    };
    std::vector<Group> open(1);
    for (size_t i = 0; i < pattern.size(); ++i) {
        if (pattern[i] == '\\') {
            ++i;
        } else if (pattern[i] == '{') {
            open.emplace_back();
        } else if (pattern[i] == ',' && open.size() > 1) {
            open.back().earlier += std::exchange(open.back().latest, 1);
        } else if (pattern[i] == '}' && open.size() > 1) {
            const double choices = open.back().earlier + open.back().latest;
            open.pop_back();
            open.back().latest *= choices;
        }
    }
    return open[0].latest;
}

// Calls `visit` with each of them.
Status expandBraces(std::string_view pattern, const std::function<Status(std::string_view)>& visit) {
    pollLimits();
    checkStack();
    std::vector<size_t> separators;  // of the first group: its braces and its commas
    int depth = 0;
    for (size_t i = 0; i < pattern.size() && (depth > 0 || separators.empty()); ++i) {
        if (pattern[i] == '\\') {
            ++i;
        } else if (pattern[i] == '{'   ? ++depth == 1
                   : pattern[i] == '}' ? --depth == 0
                                       : pattern[i] == ',' && depth == 1) {
            separators.push_back(i);
        }
        if (depth < 0) return globError("unmatched close-brace in file name", "BALANCE");
    }
    if (depth > 0) return globError("unmatched open-brace in file name", "BALANCE");
    if (separators.empty()) return visit(pattern);
    for (size_t i = 1; i < separators.size(); ++i) {
        const std::string_view choice =
            pattern.substr(separators[i - 1] + 1, separators[i] - separators[i - 1] - 1);
        TRY(expandBraces(cat(pattern.substr(0, separators[0]), choice, pattern.substr(separators.back() + 1)),
                         visit));
    }
    return {};
}

std::string quoteForGlob(std::string_view text) {
    std::string quoted;
    for (const char character : text) {
        if (std::string_view("\\[]*?{}").find(character) != std::string_view::npos) quoted += '\\';
        quoted += character;
    }
    return quoted;
}

class FileSearch {
public:
    // Takes the options off the front of `words`.
    Status readOptions(Args& words);
    Outcome run(Args patterns);

private:
    enum class Option { Directory, Join, NoComplain, Path, Tails, Types, End };

    Status applyOption(Option option, const Value& operand);
    Status searchAll(const std::string& pattern);
    Status search(const std::string& folder, std::string_view pattern);

    TypeFilter types_;
    std::optional<Option> origin_;  // Directory or Path
    std::string folder_;            // empty, or ends with a slash
    std::string prefix_;
    bool joins_ = false;
    bool givesTails_ = false;
    ListBuilder found_;
};

Status FileSearch::readOptions(Args& words) {
    static constexpr std::string_view kOptions[] = {"-directory", "-join",  "-nocomplain", "-path",
                                                    "-tails",     "-types", "--"};
    while (!words.empty() && words[0].str().starts_with('-')) {
        const auto option = TRY(toEnum<Option>(words[0], kOptions));
        words = words.subspan(1);
        if (option == Option::End) break;
        joins_ = joins_ || option == Option::Join;
        givesTails_ = givesTails_ || option == Option::Tails;
        if (option != Option::Directory && option != Option::Path && option != Option::Types) continue;
        const std::string_view name = kOptions[static_cast<size_t>(option)];
        if (words.empty())
            return error(cat("missing argument to \"", name, '"'), {"TCL", "ARGUMENT", "MISSING"});
        if (option != Option::Types && origin_) {
            const char* other = option == Option::Path ? "-dictionary" : "-path";  // as Tcl 9 spells it
            return globError(cat('"', name,
                                 origin_ == option ? "\" may only be used once"
                                                   : cat("\" cannot be used with \"", other, '"')),
                             "BADOPTIONCOMBINATION");
        }
        TRY(applyOption(option, words[0]));
        words = words.subspan(1);
    }
    if (!givesTails_ || origin_) return {};
    return globError(R"("-tails" must be used with either "-directory" or "-path")", "BADOPTIONCOMBINATION");
}

Status FileSearch::applyOption(Option option, const Value& operand) {
    if (option == Option::Types) {
        const List words = TRY(toList(operand));
        for (const Value& word : words) TRY(types_.add(word));
        return {};
    }
    origin_ = option;
    const std::string_view path = operand.str();
    const size_t folderEnd = option == Option::Directory ? path.size() : path.rfind('/') + 1;
    folder_ = path.substr(0, folderEnd);
    if (!folder_.empty() && !folder_.ends_with('/')) folder_ += '/';
    prefix_ = quoteForGlob(path.substr(folderEnd));
    return {};
}

// `folder` is empty or ends with a slash.
Status FileSearch::search(const std::string& folder, std::string_view pattern) {
    checkStack();
    pollLimits();
    const size_t slash = pattern.find('/');
    std::string_view part = pattern.substr(0, slash);
    const size_t finalBackslashes = part.size() - (part.find_last_not_of('\\') + 1);
    if (slash != std::string_view::npos && finalBackslashes % 2 != 0)
        part.remove_suffix(1);  // it quotes the slash
    std::vector<std::string> names;
    const bool isListed = !isLiteralGlob(part);
    if (!isListed) {
        names.emplace_back(part);
    } else if (auto listed = listFolder(folder.empty() ? "." : folder)) {
        const bool wantsHidden = part.starts_with('.') || part.starts_with("\\.") ||
                                 (types_.isHidden && slash == std::string_view::npos);
        names = std::move(*listed);
        std::erase_if(names, [&](const std::string& name) {
            return name.starts_with('.') != wantsHidden || !matchesGlob(name, part);
        });
    } else if (errno != ENOENT && errno != ENOTDIR && folder == folder_) {
        return posixError(errno, "couldn't read directory", folder);
    }
    for (const std::string& name : names) {
        const std::string path = folder + name;
        if (slash != std::string_view::npos) {
            TRY(search(path.ends_with('/') ? path : path + '/', pattern.substr(slash + 1)));
        } else if ((isListed && types_.admitsAll()) || types_.admits(path.empty() ? "." : path)) {
            const std::string_view shown = std::string_view(path).substr(givesTails_ ? folder_.size() : 0);
            found_.push(shown.empty() ? "." : shown);
        }
    }
    return {};
}

Status FileSearch::searchAll(const std::string& pattern) {
    constexpr double kMostExpansions = 1e6;
    if (countExpansions(pattern) > kMostExpansions)
        return globError("braces in file name stand for more than a million patterns", "TOOMANY");
    return expandBraces(pattern, [this](std::string_view plain) { return search(folder_, plain); });
}

Outcome FileSearch::run(Args patterns) {
    std::string joined;
    for (const Value& pattern : patterns) {
        if (joins_) joined += cat(&pattern == patterns.data() ? "" : "/", pattern);
        if (!joins_) TRY(searchAll(cat(prefix_, pattern)));
    }
    if (joins_) TRY(searchAll(prefix_ + joined));
    return found_.finish();
}

Outcome globCommand(Interp& /*interp*/, Args args) {
    FileSearch search;
    Args words = args.subspan(1);
    TRY(search.readOptions(words));
    return search.run(words);
}

constexpr Builtin kGlobCommand[] = {{"glob", 0, kAnyCount, "", globCommand}};

}  // namespace

void defineGlobCommand(Interp& interp) {
    defineCommands(interp, kGlobCommand);
}

}  // namespace feather::shell
