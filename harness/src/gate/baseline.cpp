#include "gate/baseline.h"

#include <algorithm>

namespace tclconform {
namespace {

BaselineEntry usualEntry(std::string id, Verdict verdict, bool stale) {
    BaselineEntry entry{"", std::string(fileInId(id)), std::string(nameInId(id)), verdict, stale};
    entry.id = std::move(id);
    return entry;
}

// With its "::", so that groups sort as their ids do.
std::string_view groupOf(std::string_view id) {
    return id.substr(0, id.size() - nameInId(id).size());
}

}  // namespace

std::string_view fileInId(std::string_view id) {
    return id.substr(0, id.find("::"));
}

std::string_view nameInId(std::string_view id) {
    return id.substr(std::min(fileInId(id).size() + 2, id.size()));
}

bool BaselineEntries::hasFile(const std::string& file) const {
    return groups_.contains(groupOf(file + "::"));
}

const BaselineEntries::Stored* BaselineEntries::stored(std::string_view id) const {
    const auto group = groups_.find(groupOf(id));
    if (group == groups_.end()) return nullptr;
    const auto found = group->second.find(nameInId(id));
    return found != group->second.end() ? &found->second : nullptr;
}

std::optional<BaselineEntry> BaselineEntries::find(std::string_view id) const {
    const Stored* found = stored(id);
    if (found == nullptr) return std::nullopt;
    return found->unusual ? *found->unusual : usualEntry(std::string(id), found->verdict, found->stale);
}

bool BaselineEntries::set(const BaselineEntry& entry) {
    if (find(entry.id) == entry) return false;
    const auto [place, added] =
        groups_[std::string(groupOf(entry.id))].try_emplace(std::string(nameInId(entry.id)));
    size_ += added ? 1 : 0;
    const bool usual = entry == usualEntry(entry.id, entry.verdict, entry.stale);
    place->second = {entry.verdict, entry.stale, place->second.tickedOff,
                     usual ? nullptr : std::make_shared<const BaselineEntry>(entry)};
    return true;
}

void BaselineEntries::erase(std::string_view id) {
    const auto group = groups_.find(groupOf(id));
    if (group == groups_.end()) return;
    size_ -= group->second.erase(std::string(nameInId(id)));
    if (group->second.empty()) groups_.erase(group);
}

void BaselineEntries::tickOff(std::string_view id) {
    if (const Stored* found = stored(id)) const_cast<Stored*>(found)->tickedOff = true;
}

void BaselineEntries::forEach(const std::function<void(const BaselineEntry&, bool)>& visit) const {
    for (const auto& [start, group] : groups_) {
        for (const auto& [rest, each] : group)
            visit(each.unusual ? *each.unusual : usualEntry(start + rest, each.verdict, each.stale),
                  each.tickedOff);
    }
}

}  // namespace tclconform
