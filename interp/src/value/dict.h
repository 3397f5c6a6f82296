// Dictionaries: hash tables that remember the order in which their keys came.
//
// Entries stand in one array, in that order. Removing one leaves a gap, and the gaps are closed once they
// outnumber the entries. A small dict is searched directly; a larger one has an open-addressed table of
// positions. A key that is an integer is hashed as a number, so it never needs its text.
#pragma once

#include "value/result.h"

namespace feather::core {

struct DictEntry {
    Value key;  // none once the entry is removed
    Value value;
};

class DictRep final : public RepOf<DictRep> {
public:
    class Iterator {
    public:
        Iterator(const DictEntry* entry, const DictEntry* end) : entry_(entry), end_(end) { skipRemoved(); }
        const DictEntry& operator*() const { return *entry_; }
        const DictEntry* operator->() const { return entry_; }
        Iterator& operator++() {
            ++entry_;
            skipRemoved();
            return *this;
        }
        bool operator==(const Iterator& other) const { return entry_ == other.entry_; }

    private:
        void skipRemoved() {
            while (entry_ != end_ && entry_->key.isNone()) ++entry_;
        }

        const DictEntry* entry_;
        const DictEntry* end_;
    };

    DictRep() = default;
    // A copy of `original`.
    explicit DictRep(const DictRep* original);

    size_t size() const { return size_; }
    // Every entry, removed ones too; but the first and the last are never removed ones.
    std::span<const DictEntry> entries() const { return std::span(entries_).subspan(first_); }
    // The same, as alternating keys and values. Both are none where an entry was removed.
    Args keysAndValues() const;
    Iterator begin() const { return {entries_.data() + first_, entries_.data() + entries_.size()}; }
    Iterator end() const { return {entries_.data() + entries_.size(), entries_.data() + entries_.size()}; }
    FEATHER_INLINE const Value* find(const Value& key) const {
        if (slots_.empty()) {
            for (const DictEntry& entry : entries_) {
                if (entry.key.isIdenticalTo(key)) return &entry.value;
            }
        }
        return findByHash(key);
    }
    void format(std::string& text) const override;
    size_t leastLength() const override { return size_t{size_} * 3; }

    // The rest is for a new dict, or one that came from editDict().
    void put(const Value& key, Value value) { findOrAdd(key) = std::move(value); }
    // The place of the key's value; a new key's value is none, and the caller must store one.
    Value& findOrAdd(const Value& key);
    bool remove(const Value& key);
    void reserve(size_t count);

private:
    static constexpr size_t kSmallSize = 8;
    static constexpr uint32_t kAbsent = UINT32_MAX;

    struct Slot {
        uint32_t hash = 0;
        uint32_t position = kAbsent;
    };

    const Value* findByHash(const Value& key) const;
    uint32_t positionOf(const Value& key, uint32_t hash) const;
    size_t homeSlot(uint32_t hash) const { return (uint64_t{hash} * slots_.size()) >> 32; }
    size_t nextSlot(size_t slot) const { return (slot + 1) & (slots_.size() - 1); }
    void link(uint32_t hash, uint32_t position);
    void unlink(uint32_t hash, uint32_t position);
    void resizeTable(size_t entryCount);
    void closeGaps();

    PooledVector<DictEntry> entries_;
    PooledVector<Slot> slots_;                // a power of two, or none while the dict is small
    std::array<uint8_t, kSmallSize> tags_{};  // while it is small: a byte of each key's hash
    uint32_t size_ = 0;
    uint32_t first_ = 0;  // the entries before this one are all removed
};

Result<Ref<const DictRep>> convertToDict(const Value& value);

// The dict stays valid whatever happens to the value.
inline Result<Ref<const DictRep>> toDict(const Value& value) {
    if (const auto* rep = value.rep<DictRep>()) return Ref<const DictRep>(rep);
    return convertToDict(value);
}

Result<DictRep*> makeDictEditable(Value& value);

// Makes `value` an unshared dict without text, and gives its entries for changing in place.
FEATHER_INLINE Result<DictRep*> editDict(Value& value) {
    auto* rep = value.rep<DictRep>();
    if (rep == nullptr || value.isShared() || rep->isShared()) return makeDictEditable(value);
    value.forgetText();
    return rep;
}

// `key "KEY" not known in dictionary`
[[gnu::cold]] Failure unknownKey(const Value& key);

// These follow a path of keys through nested dicts. To change a dict, there must be at least one key.

// The value at the end of the path, or null if a key is missing. It lasts until `dict` is next used.
Result<const Value*> findDictValue(const Value& dict, Args keys);
// What `dict get` gives.
Outcome dictValueAt(const Value& dict, Args keys);
// What `dict exists` tells.
bool dictHasPath(const Value& dict, Args keys);
// What `dict set` and `dict unset` do to their variable's value. On failure `dict` is as it was.
Status setDictValue(Value& dict, Args keys, Value value);
Status unsetDictValue(Value& dict, Args keys);

// The same for `dict incr`, `dict lappend` and `dict append`, which take one key.
Status incrementDictValue(Value& dict, const Value& key, const Value& amount);
Status listAppendToDictValue(Value& dict, const Value& key, Args items);
Status appendToDictValue(Value& dict, const Value& key, Args suffixes);

}  // namespace feather::core
