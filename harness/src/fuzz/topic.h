// The parts of Tcl that generated programs can do without. A user leaves out those that an interpreter
// lacks, and each program leaves out some more at random, so that the rest meet more often.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

struct Topic {
    std::string_view name;
    std::size_t percentOfPrograms;
    std::vector<std::string_view> signs;  // a rule of the grammar that contains one belongs to the topic
};

std::span<const Topic> allTopics();

class TopicSet {
public:
    // Throws Error for a name that is not a topic's.
    static TopicSet named(const std::vector<std::string>& names);
    static TopicSet usedBy(std::string_view rule);

    void add(const Topic& topic);
    bool overlaps(TopicSet other) const { return (bits_ & other.bits_) != 0; }

    // Whether the set has a topic that `rule` belongs to.
    bool touches(std::string_view rule) const { return overlaps(usedBy(rule)); }

private:
    unsigned bits_ = 0;
};

// "aliases, arrays, ..."
std::string topicNames();

}  // namespace tclconform
