// Dictionaries: hash tables that remember the order in which their keys came.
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

    size_t size() const { return size_; }
    // Every entry, the removed ones too.
    std::span<const DictEntry> entries() const { return entries_; }
    Iterator begin() const { return {entries_.data(), entries_.data() + entries_.size()}; }
    Iterator end() const { return {entries_.data() + entries_.size(), entries_.data() + entries_.size()}; }
    const Value* find(const Value& key) const;
    void format(std::string& text) const override;

    // The rest is for a new dict, or one that came from editDict().
    void put(const Value& key, Value value);
    // The place of the key's value; a new key's value is none, and the caller must store one.
    Value& findOrAdd(const Value& key);
    bool remove(const Value& key);

private:
    PooledVector<DictEntry> entries_;
    size_t size_ = 0;
};

// The dict stays valid whatever happens to the value.
Result<Ref<const DictRep>> toDict(const Value& value);

// Makes `value` an unshared dict without text, and gives its entries for changing in place.
Result<DictRep*> editDict(Value& value);

}  // namespace feather::core
