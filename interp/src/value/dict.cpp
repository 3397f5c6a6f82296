// The table. dict_value.cpp has the functions on Values.
#include "value/dict.h"

#include <algorithm>

#include "value/alarm.h"
#include "value/hash.h"
#include "value/list_text.h"
#include "value/number.h"

namespace feather::core {

namespace {

FEATHER_INLINE uint32_t hashDictKey(const Value& key) {
    if (key.isSmallInt()) return hashWord(key.smallInt());
    TextBuffer buffer;
    const std::string_view text = key.str(buffer);
    if (mayBeCanonicalInt(text)) {
        if (const std::optional<int64_t> number = parseCanonicalInt(text)) return hashWord(*number);
    }
    return hashText(text);
}

// For a key that is sought, when nothing has been changed yet.
FEATHER_INLINE uint32_t hashSoughtKey(const Value& key) {
    constexpr size_t kLongKey = 256;
    if (key.hasText() && key.str().size() > kLongKey) pollLimits();
    return hashDictKey(key);
}

FEATHER_INLINE bool isSameDictKey(const Value& stored, const Value& key) {
    if (stored.isIdenticalTo(key)) return true;
    if (stored.hasText() && key.hasText()) return stored.str() == key.str();
    return stored.exists() && stored.equals(key);
}

}  // namespace

DictRep::DictRep(const DictRep* original)
    : slots_(original->slots_), tags_(original->tags_), size_(original->size_), first_(original->first_) {
    entries_.reserve(original->entries_.size() + 1);  // a dict is copied in order to be changed
    entries_.assign(original->entries_.begin(), original->entries_.end());
}

Args DictRep::keysAndValues() const {
    static_assert(sizeof(DictEntry) == 2 * sizeof(Value));
    return {reinterpret_cast<const Value*>(entries().data()), 2 * entries().size()};
}

void DictRep::format(std::string& text) const {
    formatList(keysAndValues(), text);
}

FEATHER_INLINE uint32_t DictRep::positionOf(const Value& key, uint32_t hash) const {
    if (slots_.empty()) {
        for (uint32_t position = 0; position < entries_.size(); ++position) {
            if (tags_[position] == static_cast<uint8_t>(hash) && isSameDictKey(entries_[position].key, key)) {
                return position;
            }
        }
        return kAbsent;
    }
    for (size_t slot = homeSlot(hash);; slot = nextSlot(slot)) {
        const Slot& candidate = slots_[slot];
        if (candidate.position == kAbsent ||
            (candidate.hash == hash && isSameDictKey(entries_[candidate.position].key, key))) {
            return candidate.position;
        }
    }
}

const Value* DictRep::findByHash(const Value& key) const {
    const uint32_t position = positionOf(key, hashSoughtKey(key));
    return position == kAbsent ? nullptr : &entries_[position].value;
}

Value& DictRep::findOrAdd(const Value& key) {
    const uint32_t hash = hashSoughtKey(key);
    if (const uint32_t position = positionOf(key, hash); position != kAbsent) return entries_[position].value;

    DictEntry entry{key, Value::none()};
    if (entries_.size() == entries_.capacity()) {
        checkValueSize(size_t{size_} + 1, sizeof(DictEntry), Scratch::None);
        entries_.reserve(std::max<size_t>(entries_.size() * 2, 4));
    }
    if (slots_.empty() ? entries_.size() == kSmallSize : size_ >= slots_.size() / 8 * 5)
        resizeTable(size_ + 1);
    link(hash, entries_.size());
    ++size_;
    return entries_.emplace_back(std::move(entry)).value;
}

bool DictRep::remove(const Value& key) {
    const uint32_t hash = hashSoughtKey(key);
    const uint32_t position = positionOf(key, hash);
    if (position == kAbsent) return false;

    if (!slots_.empty()) unlink(hash, position);
    entries_[position] = {Value::none(), Value::none()};
    --size_;
    while (!entries_.empty() && entries_.back().key.isNone()) entries_.pop_back();
    if (size_ == 0) first_ = 0;
    while (first_ < entries_.size() && entries_[first_].key.isNone()) ++first_;

    const size_t gaps = entries_.size() - size_;
    if (gaps > size_ || entries_.capacity() / 8 > std::max<size_t>(size_, kSmallSize)) closeGaps();
    return true;
}

void DictRep::reserve(size_t count) {
    checkValueSize(count, sizeof(DictEntry), Scratch::None);
    entries_.reserve(count);
    if (count > kSmallSize && count > slots_.size() / 8 * 5) resizeTable(count);
}

void DictRep::link(uint32_t hash, uint32_t position) {
    if (slots_.empty()) {
        tags_[position] = static_cast<uint8_t>(hash);
        return;
    }
    size_t slot = homeSlot(hash);
    while (slots_[slot].position != kAbsent) slot = nextSlot(slot);
    slots_[slot] = {hash, position};
}

// Later slots of the same run move back, so that searches never have to step over dead ones.
void DictRep::unlink(uint32_t hash, uint32_t position) {
    size_t hole = homeSlot(hash);
    while (slots_[hole].position != position) hole = nextSlot(hole);
    const size_t mask = slots_.size() - 1;
    for (size_t slot = nextSlot(hole); slots_[slot].position != kAbsent; slot = nextSlot(slot)) {
        const size_t displacement = (slot - homeSlot(slots_[slot].hash)) & mask;
        if (displacement >= ((slot - hole) & mask)) slots_[std::exchange(hole, slot)] = slots_[slot];
    }
    slots_[hole] = {};
}

void DictRep::resizeTable(size_t entryCount) {
    const size_t slotCount = std::bit_ceil(std::max(entryCount, kSmallSize) * 8 / 5 + 1);
    const PooledVector<Slot> old = std::exchange(slots_, PooledVector<Slot>(slotCount));
    for (const Slot& slot : old) {
        if (slot.position != kAbsent) link(slot.hash, slot.position);
    }
    if (!old.empty()) return;
    for (uint32_t position = first_; position < entries_.size(); ++position) {
        if (entries_[position].key.exists()) link(hashDictKey(entries_[position].key), position);
    }
}

void DictRep::closeGaps() {
    DictRep packed;
    packed.reserve(size_ + size_ / 2);
    for (DictEntry& entry : entries_) {
        if (entry.key.isNone()) continue;
        packed.link(hashDictKey(entry.key), packed.entries_.size());
        packed.entries_.push_back(std::move(entry));
    }
    entries_.swap(packed.entries_);
    slots_.swap(packed.slots_);
    tags_ = packed.tags_;
    first_ = 0;
}

}  // namespace feather::core
