#include "fuzz/topic.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/error.h"

namespace tclconform {

std::span<const Topic> allTopics() {
    static const std::vector<Topic> topics = {
        {"aliases", 30, {"@interp alias", "<aliasing", "@namespace import", "@namespace ensemble"}},
        {"array-defaults", 100, {"default set", "default get", "default exists", "default unset"}},
        {"array-for", 100, {"@array for"}},
        {"array-searches", 100, {"startsearch", " s-1-"}},
        {"arrays", 70, {"@array", "<array", "=array", "<element", "<oddName>"}, "array set"},
        {"binary", 100, {"@binary"}},
        {"caught-messages", 100, {"{<block>} <to>", "{<scalar!> }", "{<body>} x_", "{x_ }"}},
        {"constants", 25, {"@const", "@info const", "constant <variable>"}},
        {"control", 100, {"@while", "@switch", "@for ", "@foreach", "@lmap"}},
        {"coroutines", 30, {"coroutine", "@yield"}, "coroutine"},
        {"dicts", 15, {"@dict"}},
        {"expr", 100, {"@expr", "@tcl::mathop"}},
        {"format", 100, {"@format"}},
        {"frames", 100, {}},
        {"global", 70, {"@global"}},
        {"info", 50, {"@info", "which -variable"}},
        {"lambdas", 70, {"@apply"}, "apply"},
        {"lists",
         100,
         {"@lappend", "@lassign", "@ledit", "@lindex", "@linsert", "@llength", "@lpop", "@lrange", "@lre",
          "@lse", "@lsort", "@concat", "@join", "@split"}},
        {"namespace-deletion", 40, {"@namespace delete"}},
        {"namespaces",
         65,
         {"@namespace", "<namespace", "=namespace", "<lambdaNamespace", "::n", "::k"},
         "namespace eval"},
        {"objects", 15, {"@oo::"}},
        {"redefinition", 10, {"note shadowed", "@rename <defined>"}},
        {"regexp", 100, {"@regexp", "@regsub", "-regexp"}},
        {"scan", 100, {"@scan"}},
        {"strings", 100, {"@string", "@subst"}},
        {"tailcall", 45, {"@tailcall"}},
        {"traces", 60, {"@trace"}, "trace"},
        {"try", 40, {"@try", "@throw"}},
        {"unset", 80, {"@unset", "unset -", "unset <"}},
        {"uplevel", 70, {"@uplevel"}, "uplevel"},
        {"upvar", 90, {"upvar "}},
        {"values", 100, {}},
        {"variable", 70, {"@variable"}},
    };
    return topics;
}

TopicSet TopicSet::named(const std::vector<std::string>& names) {
    const std::span<const Topic> topics = allTopics();
    TopicSet set;
    for (const std::string& name : names) {
        const auto topic =
            std::find_if(topics.begin(), topics.end(), [&](auto& t) { return t.name == name; });
        if (topic == topics.end())
            throw Error(fmt::format("no feature \"{}\": choose from {}", name, topicNames()));
        set.add(*topic);
    }
    return set;
}

TopicSet TopicSet::usedBy(std::string_view rule) {
    const auto inRule = [&](std::string_view sign) { return rule.find(sign) != std::string_view::npos; };
    TopicSet set;
    for (const Topic& topic : allTopics()) {
        if (std::any_of(topic.signs.begin(), topic.signs.end(), inRule)) set.add(topic);
    }
    return set;
}

void TopicSet::add(const Topic& topic) {
    bits_ |= std::uint64_t{1} << (&topic - allTopics().data());
}

std::string topicNames() {
    std::string names;
    for (const Topic& topic : allTopics()) names.append(names.empty() ? "" : ", ").append(topic.name);
    return names;
}

}  // namespace tclconform
