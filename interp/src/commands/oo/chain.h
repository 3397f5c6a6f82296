// Call chains: the filters and methods that a call runs, in the order in which `next` visits them.
//
// Mixins come before classes, a class before its superclasses, and whatever is reached twice stands as
// late as it can. Chains are cached with the class, or with an object that has definitions of its own.
#pragma once

#include "commands/oo/model.h"

namespace feather::core::oo {

// Whether a call came through the object's own command, or through `my`.
enum class Access : bool { Public, Inside };

class Chain final : public RefCounted {
public:
    enum class Kind : uint8_t { Method, Unknown, Constructor, Destructor };

    struct Link {
        Ref<Method> method;
        Ref<Class> filterSource;  // for a filter, the class that listed it; null if the object did
    };

    bool isFilter(size_t index) const { return index < filterCount; }
    bool hasMethods() const { return links.size() > filterCount; }
    // "method", "constructor" or "destructor".
    std::string_view noun() const;
    // As `self call` shows it.
    Value describe() const;

    Kind kind = Kind::Method;
    Access access = Access::Inside;
    PooledVector<Link> links;
    size_t filterCount = 0;
    bool isWithinFilter = false;  // it was called from a filter, so it has none, nor have its own calls
    Ref<Method> privateMethod;
};

// The definitions that a call consults: an object's own, if any, and those of a class.
struct Receiver {
    Receiver(const Object& object) : own(object.definitions()), base(object.selfClass()) {}
    Receiver(Class& instancesOf) : base(&instancesOf) {}

    Definitions* own = nullptr;
    Class* base;
};

struct ChainRequest {
    const Value* name;  // null for a call without a method
    Access access = Access::Public;
    bool isWithinFilter = false;
    Method* privateMethod = nullptr;  // one of this name that the caller may see
};

Ref<Chain> buildChain(Receiver receiver, const ChainRequest& request);

class ChainCache {
public:
    ~ChainCache() { clear(); }

    // The chain lasts until the cache is next used.
    Chain& find(const Object& object, const ChainRequest& request);
    Chain& constructors(const Object& object);
    Chain& destructors(const Object& object);
    void clear();

private:
    struct Entry : NameTableEntry<Entry>, Pooled {
        std::array<std::array<std::array<Ref<Chain>, 2>, 2>, 2>
            chains;  // by access, isWithinFilter, and having a private method
    };

    void refresh(const Foundation& foundation) {
        if (epoch_ != foundation.chainEpoch) clear();
        epoch_ = foundation.chainEpoch;
    }
    Entry& addEntry(Key name);

    uint64_t epoch_ = 0;
    NameTable<Entry> entries_;
    Entry nameless_;
    Ref<Chain> constructors_;
    Ref<Chain> destructors_;
};

// In the order of calls.
std::vector<Definitions*> resolutionOrder(Receiver receiver);

// Sorted. They include the private methods of `context`, which may be null.
std::vector<Value> callableNames(Receiver receiver, Access access, const Definitions* context = nullptr);

// Sorts by text, and removes duplicates.
void sortUnique(std::vector<Value>& names);

}  // namespace feather::core::oo
