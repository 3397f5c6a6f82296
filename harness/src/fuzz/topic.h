// The parts of Tcl that generated programs can do without. A user can leave some out, and each program
// about frames leaves out more at random, so that the rest meet more often.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

struct Topic {
    std::string_view name;
    std::size_t percentOfPrograms;
    std::vector<std::string_view> signs;  // a rule of the grammar that contains one belongs to the topic
    std::string_view need = {};           // an interpreter that lacks this lacks the whole topic
};

std::span<const Topic> allTopics();

class TopicSet {
public:
    // Throws Error for a name that is not a topic's.
    static TopicSet named(const std::vector<std::string>& names);
    static TopicSet usedBy(std::string_view rule);

    void add(const Topic& topic);
    void add(TopicSet other) { bits_ |= other.bits_; }
    bool overlaps(TopicSet other) const { return (bits_ & other.bits_) != 0; }

    bool has(std::string_view name) const { return overlaps(named({std::string(name)})); }

    // Whether the set has a topic that `rule` belongs to.
    bool touches(std::string_view rule) const { return overlaps(usedBy(rule)); }

private:
    std::uint64_t bits_ = 0;
};

// "aliases, arrays, ..."
std::string topicNames();

}  // namespace tclconform
