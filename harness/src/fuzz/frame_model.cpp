#include "fuzz/frame_model.h"

#include <algorithm>
#include <iterator>

namespace tclconform {
namespace {

constexpr std::size_t kPercentHeeded = 93;
constexpr std::size_t kRecentVariables = 3;

bool hasLetter(std::string_view letters, char letter) {
    return letters.find(letter) != std::string_view::npos;
}

template <typename Predicate>
std::string pickPreferring(std::string_view names, Dice& dice, Predicate isPreferred) {
    std::string preferred;
    std::copy_if(names.begin(), names.end(), std::back_inserter(preferred), isPreferred);
    return {!preferred.empty() && dice.chance(kPercentHeeded) ? dice.pick(preferred) : dice.pick(names), '_'};
}

}  // namespace

std::string FrameModel::toRead(std::string_view names, Dice& dice) const {
    return pickPreferring(names, dice, [&](char name) { return hasLetter(owned_ + links_, name); });
}

std::string FrameModel::toWrite(std::string_view names, Dice& dice) {
    std::string name = dice.chance(50) ? toRead(names, dice) : std::string{dice.pick(names), '_'};
    if (!hasLetter(links_, name.front())) owned_ += name.front();
    return name;
}

std::string FrameModel::toLink(std::string_view names, Dice& dice) {
    std::string allowed(names);
    std::erase_if(allowed, [&](char n) { return hasLetter(neverLinked_, n); });
    std::string name = pickPreferring(allowed, dice, [&](char n) { return !hasLetter(owned_, n); });
    links_ += name.front();
    return name;
}

void FrameModel::remember(const std::string& variable) {
    if (recent_.size() == kRecentVariables) recent_.erase(recent_.begin());
    recent_.push_back(variable);
}

}  // namespace tclconform
