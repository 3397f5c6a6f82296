#include "protocol/shortcut.h"

#include <algorithm>
#include <unordered_set>

namespace tclconform {
namespace {

// Whatever loads other code, or looks at commands, frames, channels or the errors that came before.
bool couldTell(std::string_view script) {
    static const std::unordered_set<std::string_view> kRevealing = {
        "tcltest",    "test",      "source",    "package",  "load",     "auto_load", "auto_path", "unknown",
        "interp",     "exec",      "exit",      "rename",   "import",   "forget",    "which",     "origin",
        "children",   "commands",  "procs",     "globals",  "vars",     "frame",     "script",    "cmdcount",
        "errorstack", "errorInfo", "errorCode", "chan",     "channels", "open",      "socket",    "close",
        "fconfigure", "coroutine", "oo",        "ensemble", "execution"};
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; };
    for (const char* end = script.begin(); end != script.end();) {
        const char* start = std::find_if(end, script.end(), isLetter);
        end = std::find_if_not(start, script.end(), isLetter);
        if (kRevealing.contains({start, end})) return true;
    }
    return false;
}

bool couldTell(const PlainCase& item) {
    return couldTell(item.setup) || couldTell(item.body) || couldTell(item.cleanup);
}

class Header {
public:
    explicit Header(std::string_view version) : version_(version) {}

    // Whether the command is one that a plain file may have here.
    bool accepts(std::span<const std::string_view> words) {
        if (words.size() == 1) return isKnown(words[0], "cleanupTests", importsCleanup_);
        if (words.size() < 3 || sawCase_) return false;
        if (words[0] == "package" && words[1] == "require" && words[2] == "tcltest")
            return loaded_ = words.size() == 3 || (words.size() == 4 && satisfies(words[3]));
        if (words[0] != "namespace" || words[1] != "import" || !loaded_) return false;
        const std::span<const std::string_view> patterns = words.subspan(words[2] == "-force" ? 3 : 2);
        return std::all_of(patterns.begin(), patterns.end(),
                           [&](std::string_view each) { return imports(each); });
    }

    bool acceptsCase() { return sawCase_ = isKnown("test", "test", importsTest_); }

private:
    bool satisfies(std::string_view wanted) const {
        return wanted == "2" ||
               (wanted.size() == 3 && wanted.starts_with("2.") && wanted[2] >= '0' && wanted <= version_);
    }

    bool imports(std::string_view pattern) {
        const auto names = [&](std::string_view name) {
            return pattern.find("tcltest::") != std::string_view::npos && namesTcltestCommand(pattern, name);
        };
        importsTest_ = importsTest_ || names("*") || names("test");
        importsCleanup_ = importsCleanup_ || names("*") || names("cleanupTests");
        return names("*") || names("test") || names("cleanupTests");
    }

    // A file with no header has everything imported for it.
    bool isKnown(std::string_view word, std::string_view name, bool imported) const {
        return word == name
                   ? imported || !loaded_
                   : namesTcltestCommand(word, name) && word.find("tcltest") != std::string_view::npos;
    }

    std::string_view version_;
    bool loaded_ = false;
    bool importsTest_ = false;
    bool importsCleanup_ = false;
    bool sawCase_ = false;
};

}  // namespace

bool isPlainFile(std::span<const Step> steps, std::string_view version) {
    Header header(version);
    return std::all_of(steps.begin(), steps.end(), [&](const Step& step) {
        return step.plain ? header.acceptsCase() && !couldTell(*step.plain) : header.accepts(step.words);
    });
}

bool passedThroughout(const FileRun& run) {
    return run.complete && run.problems.empty() &&
           std::all_of(run.cases.begin(), run.cases.end(),
                       [](const CaseRun& item) { return item.observation.completed() && !fallsShort(item); });
}

}  // namespace tclconform
