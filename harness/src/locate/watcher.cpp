#include "locate/watcher.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "os/bundle.h"
#include "os/scratch.h"
#include "support/descriptor.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform::locate {
namespace {

namespace fs = std::filesystem;

void writeScratchFile(const fs::path& path, std::string_view contents) {
    Descriptor(path, O_WRONLY | O_CREAT | O_TRUNC).write(contents);
}

std::string wordList(const std::vector<std::string>& items) {
    std::string text = "{";
    for (const std::string& item : items) text += tclWord(item) + " ";
    return text + "}";
}

// The watcher itself lifts the checks in an index, and a large project has hundreds.
bool isPlainIndex(const SourceFile& file) {
    const std::vector<Statement>& all = file.outline.script.statements;
    return file.path.filename() == "pkgIndex.tcl" &&
           std::all_of(all.begin(), all.end(), [](const Statement& statement) {
               return statement.name == "package" || versionGuardOf(statement) != nullptr;
           });
}

std::string windowsText(const Windows& windows) {
    std::string text;
    for (const auto& [segment, sites] : windows) {
        text += portableWord(segment) + " {";
        for (const auto& [site, passes] : sites) text += fmt::format("{} {} ", site, passes);
        text += "}\n";
    }
    return text;
}

std::string impositionsText(const std::vector<Imposition>& impositions) {
    std::map<std::string, std::string> bySegment;
    for (const auto& [segment, own, imposed, index] : impositions) {
        std::string outputs;
        for (const auto& [name, value] : imposed->outputs) {
            outputs += portableWord(name) + " " + portableWord(value.text) + " ";
        }
        const bool declares = own != nullptr && imposed->code == 0 && imposed->resolved != own->resolved;
        std::string condition =
            fmt::format("size {}", imposed->size ? (own != nullptr ? own : imposed)->size.value_or(-1) : -1);
        if (own == nullptr) {
            condition += " values {";
            for (const Logged& value : imposed->values) condition += portableWord(value.text) + " ";
            condition += "}";
        }
        bySegment[segment] +=
            fmt::format("{{{} {}}} {{{} code {} result {} errorcode {} outputs {{{}}} declare {}}}\n",
                        imposed->site, index, condition, imposed->code, portableWord(imposed->result.text),
                        portableWord(imposed->errorCode.empty() ? "NONE" : imposed->errorCode), outputs,
                        portableWord(declares ? imposed->resolved : ""));
    }
    std::string text;
    for (const auto& [segment, answers] : bySegment) text += portableWord(segment) + " {" + answers + "}\n";
    return text;
}

}  // namespace

Watcher::Watcher(Workload& workload, Sources& sources, fs::path project, Allowances allowances)
    : workload_(workload),
      sources_(sources),
      project_(std::move(project)),
      allowances_(std::move(allowances)) {
    add(workload.file());
}

WatchedRun Watcher::run(Side side, const WatchPlan& plan) {
    WatchedRun run;
    run.trace = watch(plan, [&](const Watch& watch) { run.answers = workload_.run(side, watch); });
    hasReachedFar_ = hasReachedFar_ || run.trace.reachedFar;
    return run;
}

Verdicts Watcher::judge(Trace& trace) {
    Verdicts verdicts;
    trace = watch({}, [&](const Watch& watch) { verdicts = workload_.judge(watch); });
    return verdicts;
}

Trace Watcher::watch(const WatchPlan& plan, const std::function<void(const Watch&)>& action) {
    const ScratchFolder scratch;
    std::string preload;
    std::vector<std::string> parts;
    for (const char* part :
         {"watch/log.tcl", "watch/detail.tcl", "watch/intercept.tcl", "watch/children.tcl"}) {
        preload += "source " + tclWord(parts.emplace_back(bundledPath(part))) + "\n";
    }
    preload +=
        "::tcl::watch::start {parts " + wordList(parts) + " " + settingsFor(plan, scratch.path()) + "}\n";
    writeScratchFile(scratch.path() / "preload.tcl", preload);
    action({scratch.path() / "preload.tcl", plan.patience * haste_});
    return readTrace(scratch.path() / "trace");
}

std::string Watcher::settingsFor(const WatchPlan& plan, const fs::path& folder) const {
    const Instrumentation& how = plan.instrumentation;
    const bool watching = how.pass != Instrumentation::Pass::None;
    std::string copies;
    for (const auto& [path, file] : files_) {
        if (file == nullptr || file->sites.empty()) continue;
        if (!allowances_.version.empty() && isPlainIndex(*file)) continue;
        const std::string text = instrument(*file, how, allowances_);
        if (!watching && text == file->text) continue;
        const fs::path copy = folder / fmt::format("{}.tcl", file->firstSite);
        writeScratchFile(copy,
                         (file->hasByteOrderMark ? "\xef\xbb\xbf" : "") + ("::tcl::watch::arrive;" + text));
        std::error_code gone;
        copies += fmt::format("{} {{{} {} {}}}\n", portableWord(path.string()), portableWord(copy.string()),
                              fs::file_size(file->path, gone), file->decodingSite);
    }
    return fmt::format(
        "trace {} watching {:d} reaches {:d} eager {:d} limit {} window {} version {}\npackages {} modules "
        "{} borrowed "
        "{}\n"
        "own {} "
        "copies {{{}}}\nsites {{{}}}\nwindows {{{}}}\nanswers {{{}}}",
        portableWord((folder / "trace").string()), watching, reachesFar_, how.eager, plan.stepLimit, kWindow,
        tclWord(allowances_.version), wordList(allowances_.packagePaths), wordList(allowances_.modules),
        wordList(allowances_.borrowedPaths), wordList(allowances_.ownPackages), copies,
        fmt::join(how.watched, " "), windowsText(plan.windows), impositionsText(plan.impositions));
}

bool Watcher::add(const fs::path& path) {
    if (files_.contains(path)) return false;
    return (files_[path] = sources_.load(path)) != nullptr;
}

bool Watcher::learnFiles(const Trace& trace) {
    learned_ = true;
    std::vector<fs::path> installed(trace.packageFolders.begin(), trace.packageFolders.end());
    installed.insert(installed.end(), allowances_.borrowedPaths.begin(), allowances_.borrowedPaths.end());
    std::vector<fs::path> foreign(trace.libraries.begin(), trace.libraries.end());
    for (const fs::path& library : trace.libraries) {
        for (const char* modules : {"tcl8", "tcl9"}) foreign.push_back(library.parent_path() / modules);
    }
    const fs::path driver = bundledPath("driver");
    foreign.insert(foreign.end(), {driver, fs::canonical(driver), fs::canonical(bundledPath("watch"))});
    bool grew = false;
    for (const fs::path& path : trace.files) {
        const auto holds = [&](const fs::path& folder) {
            return folder.is_absolute() && isBelow(path, folder);
        };
        if (std::any_of(foreign.begin(), foreign.end(), holds)) continue;
        if (!holds(project_) && std::any_of(installed.begin(), installed.end(), holds)) continue;
        grew = add(path) || grew;
    }
    return grew;
}

std::set<const SourceFile*> Watcher::files() const {
    std::set<const SourceFile*> files;
    for (const auto& [path, file] : files_) {
        if (file != nullptr) files.insert(file);
    }
    return files;
}

bool isBelow(const fs::path& path, const fs::path& folder) {
    const fs::path relative = path.lexically_relative(folder);
    return !relative.empty() && *relative.begin() != "..";
}

std::string portableWord(std::string_view text) {
    std::string word = "\"";
    while (!text.empty()) {
        const std::size_t length = std::max<std::size_t>(characterLength(text), 1);
        unsigned code = static_cast<unsigned char>(text[0]);
        if (length > 1) code &= 0xffU >> (length + 1);
        for (std::size_t i = 1; i < length; ++i) code = code << 6 | (text[i] & 0x3f);
        if (code > 0xffff) {
            word += fmt::format("\\U{:08x}", code);
        } else if (code < ' ' || code > '~') {
            word += code == '\n' ? "\\n" : fmt::format("\\u{:04x}", code);
        } else {
            if (std::string_view("\"$[]{}\\").find(text[0]) != std::string_view::npos) word += '\\';
            word += text[0];
        }
        text.remove_prefix(length);
    }
    return word + '"';
}

}  // namespace tclconform::locate
