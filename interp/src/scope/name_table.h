// The hash table behind variables, array elements, commands and namespaces.
//
// Scripts can see its order (`array names`, `info commands`), so it hashes, chains and grows as Tcl 9's
// tables do. It links the entries that it is given, and does not own them.
#pragma once

#include <algorithm>
#include <vector>

#include "value/value.h"

namespace feather::core {

constexpr uint32_t hashNameByte(uint32_t hash, char byte) {
    if (byte == '\0') return (hash * 9 + 0xC0) * 9 + 0x80;  // Tcl stores NUL as these two bytes
    return hash * 9 + static_cast<unsigned char>(byte);
}

constexpr uint32_t hashName(std::string_view name) {
    uint32_t hash = 0;
    for (const char byte : name) hash = hashNameByte(hash, byte);
    return hash;
}

// The hash of a value's text.
inline uint32_t hashValue(const Value& name) {
    if (name.hasText()) {
        uint32_t& known = name.object()->nameHash;
        FEATHER_ASSERT(known == 0 || known == hashName(name.str()));
        return known != 0 ? known : known = hashName(name.str());
    }
    if (!name.isSmallInt() || name.smallInt() < 0) {
        TextBuffer buffer;
        return hashName(name.str(buffer));
    }
    uint32_t hash = 0;
    uint32_t weight = 1;
    auto rest = static_cast<uint64_t>(name.smallInt());
    do {
        hash += weight * static_cast<uint32_t>('0' + rest % 10);
        weight *= 9;
    } while ((rest /= 10) != 0);
    return hash;
}

// A name, ready to be looked up.
struct Key {
    std::string_view text;
    uint32_t hash = 0;

    Key() = default;
    constexpr Key(std::string_view name) : text(name), hash(hashName(name)) {}
    Key(std::string_view name, uint32_t itsHash) : text(name), hash(itsHash) {}
};

// The base of whatever a NameTable holds.
template <class Self>
struct NameTableEntry {
    Value name;
    Self* nextInBucket = nullptr;
    uint32_t hash = 0;
};

template <class Entry>
class NameTable {
public:
    NameTable() = default;
    NameTable(const NameTable&) = delete;
    NameTable& operator=(const NameTable&) = delete;
    ~NameTable() {
        if (buckets_ != firstBuckets_) PoolAllocator<Entry*>().deallocate(buckets_, bucketCount());
    }

    size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    std::span<Entry* const> buckets() const { return {buckets_, bucketCount()}; }

    Entry* find(Key key) const {
        Entry* entry = buckets_[key.hash & mask_];
        while (entry != nullptr && (entry->hash != key.hash || !entry->name.is(key.text))) {
            entry = entry->nextInBucket;
        }
        return entry;
    }

    // The same, without making the text of any number.
    Entry* find(const Value& name, uint32_t hash) const {
        Entry* entry = buckets_[hash & mask_];
        while (entry != nullptr && (entry->hash != hash || !entry->name.equals(name)))
            entry = entry->nextInBucket;
        return entry;
    }

    // The entry's name and hash must be set, and the name must be new.
    void insert(Entry& entry) {
        link(entry);
        if (++size_ >= kMaxLoad * bucketCount()) grow();
    }

    void remove(Entry& entry) {
        Entry** place = &buckets_[entry.hash & mask_];
        while (*place != &entry) place = &(*place)->nextInBucket;
        *place = entry.nextInBucket;
        --size_;
    }

    // Emptying a table from the front takes linear time in all.
    Entry* first() const {
        while (lowest_ < mask_ && buckets_[lowest_] == nullptr) ++lowest_;
        return buckets_[lowest_];
    }
    Entry* after(const Entry& entry) const {
        return entry.nextInBucket != nullptr ? entry.nextInBucket : firstFrom((entry.hash & mask_) + 1);
    }

    struct Iterator {
        const NameTable* table;
        Entry* entry;

        Entry& operator*() const { return *entry; }
        void operator++() { entry = table->after(*entry); }
        bool operator==(const Iterator&) const = default;
    };
    Iterator begin() const { return {this, first()}; }
    Iterator end() const { return {this, nullptr}; }

private:
    static constexpr size_t kFirstBuckets = 4;
    static constexpr size_t kMaxLoad = 3;
    static constexpr size_t kGrowth = 4;

    size_t bucketCount() const { return size_t{mask_} + 1; }

    Entry* firstFrom(size_t bucket) const {
        // Entries lie scattered, so a walk of a large table would otherwise wait for memory at each one.
        constexpr size_t kAhead = 8;
        if (bucket + kAhead <= mask_) __builtin_prefetch(buckets_[bucket + kAhead]);
        while (bucket <= mask_ && buckets_[bucket] == nullptr) ++bucket;
        return bucket <= mask_ ? buckets_[bucket] : nullptr;
    }

    void link(Entry& entry) {
        const uint32_t bucket = entry.hash & mask_;
        lowest_ = std::min(lowest_, bucket);
        entry.nextInBucket = std::exchange(buckets_[bucket], &entry);
    }

    void grow() {
        const std::span<Entry*> old(buckets_, bucketCount());
        // Longer chains are better than a failure here, where the new entry is half made.
        if (old.size() * kGrowth * sizeof(uintptr_t) >= memoryLeft()) return;
        buckets_ = PoolAllocator<Entry*>().allocate(old.size() * kGrowth);
        std::fill_n(buckets_, old.size() * kGrowth, nullptr);
        mask_ = static_cast<uint32_t>(old.size() * kGrowth - 1);
        for (Entry* entry : old) {
            while (entry != nullptr) link(*std::exchange(entry, entry->nextInBucket));
        }
        if (old.data() != firstBuckets_) PoolAllocator<Entry*>().deallocate(old.data(), old.size());
    }

    Entry** buckets_ = firstBuckets_;
    uint32_t mask_ = kFirstBuckets - 1;
    mutable uint32_t lowest_ = 0;  // the buckets before this one are empty
    size_t size_ = 0;
    Entry* firstBuckets_[kFirstBuckets] = {};
};

}  // namespace feather::core
