#include "commands/oo/chain.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "value/unicode.h"

namespace feather::core::oo {
namespace {

Method* findInheritable(const Definitions& definitions, const Value& name) {
    Method* method = definitions.findMethod(name.str());
    return method != nullptr && method->visibility != Visibility::Private ? method : nullptr;
}

// Walks the hierarchy backwards, so that the first visit to a class is its last place in the order.
class Linearizer {
public:
    // With a `publicName`, leaves out each branch in which the nearest mention of it is unexported.
    Linearizer(Receiver receiver, const Value* publicName) : publicName_(publicName) {
        Path path{.isMixedIn = false, .isExported = publicName == nullptr};
        if (receiver.own == nullptr || admits(*receiver.own, path)) {
            if (receiver.base != nullptr) visit(*receiver.base, path);
            if (receiver.own != nullptr) inherited_.push_back(receiver.own);
        }
        if (receiver.own != nullptr) visitMixins(*receiver.own, path);
    }

    std::vector<Definitions*> order() {
        std::vector<Definitions*> all = std::move(inherited_);
        all.insert(all.end(), mixedIn_.begin(), mixedIn_.end());
        std::unordered_set<const Definitions*> seen;
        if (hasForked_)
            std::erase_if(all, [&](const Definitions* each) { return !seen.insert(each).second; });
        std::reverse(all.begin(), all.end());
        return all;
    }

private:
    struct Path {
        bool isMixedIn;
        bool isExported;
    };

    bool admits(const Definitions& definitions, Path& path) const {
        const Method* method = path.isExported ? nullptr : findInheritable(definitions, *publicName_);
        if (method == nullptr) return true;
        return path.isExported = method->visibility == Visibility::Public;
    }

    void visit(Class& node, Path path) {
        checkStack();
        if (hasForked_ && !visited_.emplace(&node, path.isMixedIn, path.isExported).second) return;
        hasForked_ = hasForked_ || node.superclasses().size() > 1;
        if (Path onward = path; admits(node.definitions, onward)) {
            const std::vector<Ref<Class>>& superclasses = node.superclasses();
            for (size_t i = superclasses.size(); i-- > 0;) visit(*superclasses[i], onward);
            (path.isMixedIn ? mixedIn_ : inherited_).push_back(&node.definitions);
        }
        visitMixins(node.definitions, path);
    }

    void visitMixins(const Definitions& definitions, Path path) {
        path.isMixedIn = true;
        hasForked_ = hasForked_ || !definitions.mixins().empty();
        for (size_t i = definitions.mixins().size(); i-- > 0;) visit(*definitions.mixins()[i], path);
    }

    const Value* publicName_;
    bool hasForked_ = false;  // until then, no class can be met twice
    std::set<std::tuple<const Class*, bool, bool>> visited_;
    std::vector<Definitions*> inherited_;
    std::vector<Definitions*> mixedIn_;
};

void addImplementations(Chain& chain, const std::vector<Definitions*>& order, const Value& name,
                        Class* filterSource = nullptr) {
    for (const Definitions* definitions : order) {
        Method* method = findInheritable(*definitions, name);
        if (method != nullptr && method->isImplemented()) chain.links.push_back({method, filterSource});
    }
}

void addFilters(Chain& chain, const std::vector<Definitions*>& order) {
    std::unordered_set<std::string_view> added;
    const auto addFrom = [&](const Definitions& source) {
        for (const Value& name : source.filters) {
            if (added.insert(name.str()).second) addImplementations(chain, order, name, source.ownerClass);
        }
    };
    for (const Definitions* source : order) addFrom(*source);
    chain.filterCount = chain.links.size();
}

// An object's own mixins have no part in its construction or destruction.
Ref<Chain> buildLifecycleChain(const Object& object, Chain::Kind kind, Ref<Method> Class::*member) {
    auto chain = makeRef<Chain>();
    chain->kind = kind;
    for (const Definitions* definitions : resolutionOrder(*object.selfClass())) {
        if (const Ref<Method>& method = definitions->ownerClass->*member)
            chain->links.push_back({method, nullptr});
    }
    return chain;
}

std::vector<Definitions*> orderForCall(Receiver receiver, const Value& name, Access access) {
    return Linearizer(receiver, access == Access::Public ? &name : nullptr).order();
}

}  // namespace

std::string_view Chain::noun() const {
    return kind == Kind::Constructor ? "constructor" : kind == Kind::Destructor ? "destructor" : "method";
}

Value Chain::describe() const {
    ListBuilder descriptions;
    for (size_t index = 0; index < links.size(); ++index) {
        const Method& method = *links[index].method;
        const char* role = method.visibility == Visibility::Private ? "private" : "method";
        if (kind == Kind::Unknown) role = "unknown";
        if (isFilter(index)) role = "filter";
        descriptions.push(
            makeList({role, method.name, method.declaringClass ? method.declarer->name : "object",
                      method.typeName()}));
    }
    return descriptions.finish();
}

Ref<Chain> buildChain(Receiver receiver, const ChainRequest& request) {
    auto chain = makeRef<Chain>();
    const std::vector<Definitions*> order = resolutionOrder(receiver);
    chain->access = request.access;
    chain->isWithinFilter = request.isWithinFilter;
    chain->privateMethod = request.privateMethod;
    if (!request.isWithinFilter) addFilters(*chain, order);
    if (request.privateMethod != nullptr) chain->links.push_back({request.privateMethod, nullptr});
    if (request.name != nullptr) {
        addImplementations(*chain, orderForCall(receiver, *request.name, request.access), *request.name);
    }
    if (!chain->hasMethods()) {
        chain->kind = Chain::Kind::Unknown;
        addImplementations(*chain, order, "unknown");
    }
    return chain;
}

Chain& ChainCache::find(const Object& object, const ChainRequest& request) {
    refresh(object.foundation);
    Entry* entry = &nameless_;
    if (request.name != nullptr) {
        const Key key(request.name->str());
        entry = entries_.find(key);
        if (entry == nullptr) entry = &addEntry(key);
    }
    Ref<Chain>& chain = entry->chains[request.access == Access::Inside][request.isWithinFilter]
                                     [request.privateMethod != nullptr];
    if (!chain || chain->privateMethod != request.privateMethod) chain = buildChain(object, request);
    return *chain;
}

ChainCache::Entry& ChainCache::addEntry(Key name) {
    constexpr size_t kMaxEntries = 4096;  // an `unknown` method may be called by any number of names
    if (entries_.size() == kMaxEntries) clear();
    auto* entry = new Entry;
    entry->name = name.text;
    entry->hash = name.hash;
    entries_.insert(*entry);
    return *entry;
}

Chain& ChainCache::constructors(const Object& object) {
    refresh(object.foundation);
    if (!constructors_)
        constructors_ = buildLifecycleChain(object, Chain::Kind::Constructor, &Class::constructor);
    return *constructors_;
}

Chain& ChainCache::destructors(const Object& object) {
    refresh(object.foundation);
    if (!destructors_)
        destructors_ = buildLifecycleChain(object, Chain::Kind::Destructor, &Class::destructor);
    return *destructors_;
}

void ChainCache::clear() {
    for (Entry* entry = entries_.first(); entry != nullptr;) {
        const std::unique_ptr<Entry> old(std::exchange(entry, entries_.after(*entry)));
        entries_.remove(*old);
    }
    nameless_ = {};
    constructors_ = destructors_ = nullptr;
}

std::vector<Definitions*> resolutionOrder(Receiver receiver) {
    return Linearizer(receiver, nullptr).order();
}

std::vector<Value> callableNames(Receiver receiver, Access access, const Definitions* context) {
    const std::vector<Definitions*> order = resolutionOrder(receiver);
    const auto isCallable = [&](const Value& name) {
        bool isImplemented = false;
        bool isExported = false;
        bool isUnexported = false;
        for (const Definitions* definitions : order) {
            const Method* method = findInheritable(*definitions, name);
            if (method == nullptr) continue;
            isImplemented = isImplemented || method->isImplemented();
            (method->visibility == Visibility::Public ? isExported : isUnexported) = true;
        }
        if (access != Access::Public || !isUnexported) return isImplemented;
        if (!isExported) return false;
        // Where the classes disagree, the shape of the hierarchy decides.
        Chain probe;
        addImplementations(probe, orderForCall(receiver, name, access), name);
        return probe.hasMethods();
    };
    std::vector<Value> names;
    for (const Definitions* definitions : order) {
        for (const Method& method : definitions->methods()) {
            const bool isOwnPrivate = definitions == context && method.visibility == Visibility::Private;
            if (isOwnPrivate || isCallable(method.name)) names.push_back(method.name);
        }
    }
    sortUnique(names);
    return names;
}

void sortUnique(std::vector<Value>& names) {
    std::sort(names.begin(), names.end(),
              [](const Value& a, const Value& b) { return compareText(a.str(), b.str()) < 0; });
    names.erase(
        std::unique(names.begin(), names.end(), [](const Value& a, const Value& b) { return a.equals(b); }),
        names.end());
}

}  // namespace feather::core::oo
