#include "shell/program/completion.h"

#include <algorithm>

#include "shell/os/file_status.h"
#include "value/dict.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

using Choices = std::vector<std::string>;

void addScopedNames(Interp& interp, std::string_view typed, bool areVariables, Choices& choices) {
    const std::string lead(typed.substr(0, typed.size() - splitQualifiedName(typed).tail.size()));
    const Namespace* space = findHolder(interp, typed, interp.globalNamespace());
    if (space == nullptr) return;
    for (const Namespace& child : space->children) choices.push_back(cat(lead, child.name, "::"));
    for (const NamedVariable& variable : space->variables) {
        if (areVariables && variable.isDefined()) choices.push_back(cat(lead, variable.name));
    }
    for (const Command& command : space->commands) {
        if (!areVariables) choices.push_back(cat(lead, command.name));
    }
}

// False if `name` is no ensemble.
bool addSubcommands(Interp& interp, std::string_view name, Choices& choices) {
    Command* command = findCommand(interp, name, interp.globalNamespace());
    Ensemble* ensemble = command != nullptr ? ensembleOf(*command) : nullptr;
    if (ensemble == nullptr) return false;
    const List named = toList(ensemble->options().subcommands).take();
    const Ref<const DictRep> map = toDict(ensemble->options().map).take();
    for (const Value& subcommand : named) choices.emplace_back(subcommand.str());
    if (!choices.empty()) return true;
    for (const DictEntry& entry : *map) choices.emplace_back(entry.key.str());
    if (!choices.empty()) return true;
    for (const Command& each : ensemble->space().commands) {
        if (isExported(ensemble->space(), each.name.str())) choices.emplace_back(each.name.str());
    }
    return true;
}

void addFileNames(std::string_view typed, Choices& choices) {
    const std::string folder(typed.substr(0, typed.rfind('/') + 1));
    for (const std::string& name : listFolder(folder.empty() ? "." : folder).value_or(Choices())) {
        if (name == "." || name == ".." || (name.starts_with('.') && typed.size() == folder.size())) continue;
        choices.push_back(cat(folder, name, isFolder(folder + name) ? "/" : ""));
    }
}

}  // namespace

Completions completeLine(Interp& interp, std::string_view line) {
    const size_t start = line.find_last_of(" \t\n[{\";$") + 1;
    const std::string_view typed = line.substr(start);
    std::string_view before = line.substr(0, start);
    before = before.substr(before.find_last_of("\n[{;") + 1);
    before = before.substr(std::min(before.find_first_not_of(" \t"), before.size()));
    before = before.substr(0, before.find_last_not_of(" \t") + 1);

    Choices choices;
    if (before.empty() || line.substr(0, start).ends_with('$')) {
        addScopedNames(interp, typed, !before.empty(), choices);
    } else if (!addSubcommands(interp, before, choices)) {
        addFileNames(typed, choices);
    }
    std::erase_if(choices, [&](const std::string& choice) { return !choice.starts_with(typed); });
    std::sort(choices.begin(), choices.end());
    return {std::move(choices), typed.size()};
}

}  // namespace feather::shell
