#include "reduce/loaded_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "os/bundle.h"
#include "os/scratch.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

std::string watchedScript(const std::string& script, const std::vector<Load>& loads,
                          const std::filesystem::path& notes) {
    std::string watched = script;
    for (std::size_t i = 0; i < loads.size(); ++i) {
        const Edit& command = loads[i].command;
        const std::size_t length = command.end - command.start;
        watched.replace(command.start, length,
                        fmt::format("::loads::watch {} {{{}}}", i, script.substr(command.start, length)));
    }
    return fmt::format("source {}; set ::loads::notes {}\n{}",
                       tclWord(bundledPath("reduce/loads.tcl").string()), tclWord(notes.string()), watched);
}

}  // namespace

std::vector<Load> loadsOf(const std::string& script, const std::function<void(const std::string&)>& run) {
    std::vector<Edit> commands = loadingCommands(script);
    std::sort(commands.begin(), commands.end(),
              [](const Edit& a, const Edit& b) { return a.start > b.start; });
    std::vector<Load> loads;
    for (const Edit& command : commands) {
        if (loads.empty() || !loads.back().command.overlaps(command)) loads.push_back({command, {}});
    }
    if (loads.empty()) return loads;

    const ScratchFolder scratch;
    const std::filesystem::path notes = scratch.path() / "loads";
    run(watchedScript(script, loads, notes));
    const std::string text = std::filesystem::exists(notes) ? readBytes(notes) : "";
    for (const std::string_view line : splitText(text, "\n")) {
        std::size_t number = loads.size();
        std::from_chars(line.data(), line.data() + line.size(), number);
        if (number >= loads.size()) continue;
        std::vector<std::filesystem::path>& files = loads[number].files;
        const std::filesystem::path path = line.substr(line.find(' ') + 1);
        if (std::find(files.begin(), files.end(), path) == files.end()) files.push_back(path);
    }
    std::erase_if(loads, [](const Load& load) { return load.files.empty(); });
    return loads;
}

std::vector<std::string> replacementsFor(const Load& load, std::string_view script) {
    std::string plain;
    std::string guarded;  // a file may end itself with `return`
    const bool isPackage =
        script.substr(load.command.start, sizeof "::package").find("package") != std::string_view::npos;
    for (const std::filesystem::path& file : load.files) {
        try {
            const std::string text = withScriptPath(readTextFile(file), file) + "\n";
            plain += text;
            guarded += isPackage ? fmt::format("catch {{uplevel #0 {{\n{}}}}}\n", text)
                                 : fmt::format("catch {{\n{}}}\n", text);
        } catch (const Error&) {
            return {};
        }
    }
    return {plain, guarded};
}

std::string withScriptPath(std::string text, const std::filesystem::path& path) {
    const std::string word = tclWord(toText(path.string()));
    replaceAll(text, "[info script]", word == path.string() ? word : "[lindex [list " + word + "] 0]");
    return text;
}

}  // namespace tclconform
