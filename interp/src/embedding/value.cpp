#include <ostream>

#include "embedding/bridge.h"
#include "value/bytes.h"
#include "value/dict.h"
#include "value/list.h"
#include "value/number.h"
#include "value/unicode.h"

namespace feather {

using detail::Bridge;
using detail::orThrow;

Value::Value() noexcept {
    static_assert(sizeof(core::Value) == sizeof storage_ && alignof(core::Value) <= alignof(Value));
    new (storage_) core::Value;
}

Value::Value(std::string_view text) {
    new (storage_) core::Value(core::withoutStrayBytes(text));
}

Value::Value(const Value& other) noexcept {
    new (storage_) core::Value(Bridge::inner(other));
}

Value::Value(Value&& other) noexcept {
    new (storage_) core::Value(std::exchange(Bridge::inner(other), {}));
}

Value& Value::operator=(Value other) noexcept {
    std::swap(Bridge::inner(*this), Bridge::inner(other));
    return *this;
}

Value::~Value() {
    std::destroy_at(&Bridge::inner(*this));
}

Value Value::ofSigned(std::int64_t number) {
    return Bridge::outer(number);
}

Value Value::ofUnsigned(std::uint64_t number) {
    return number <= INT64_MAX ? Bridge::outer(number) : Value(std::to_string(number));
}

Value Value::ofDouble(double number) {
    return Bridge::outer(number);
}

Value Value::list(std::span<const Value> items) {
    core::ListBuilder list(items.size());
    for (const Value& item : items) list.push(Bridge::inner(item));
    return Bridge::outer(list.finish());
}

Value Value::dict(const Entries& entries) {
    auto dict = core::makeRef<core::DictRep>();
    for (const auto& [key, item] : entries) dict->put(Bridge::inner(key), Bridge::inner(item));
    return Bridge::outer(core::Value(std::move(dict)));
}

Value Value::bytes(std::string_view data) {
    return Bridge::outer(core::makeBytes(std::string(data)));
}

std::string_view Value::str() const {
    return orThrow([&]() -> core::Result<std::string_view> { return Bridge::inner(*this).str(); });
}

bool Value::toBool() const {
    return orThrow([&] { return core::toBool(Bridge::inner(*this)); });
}

std::int64_t Value::toSigned(std::int64_t least, std::int64_t most) const {
    return orThrow([&]() -> core::Result<int64_t> {
        const int64_t number = TRY(core::toInt(Bridge::inner(*this)));
        if (number < least || number > most) return core::integerOverflowError();
        return number;
    });
}

std::uint64_t Value::toUnsigned(std::uint64_t most) const {
    return orThrow([&]() -> core::Result<uint64_t> {
        const core::Value& value = Bridge::inner(*this);
        const int64_t lowBits = TRY(core::toWrappedInt(value));
        const double size = core::nearestDouble(value);
        if (size < 0) return core::expectedError("unsigned integer", value);
        // A big integer that rounds to 2**64 is below it only if its 64th bit is set.
        const bool fits = core::numberKind(value) == core::NumberKind::Int || (size <= 0x1p64 && lowBits < 0);
        if (!fits || static_cast<uint64_t>(lowBits) > most) return core::integerOverflowError();
        return static_cast<uint64_t>(lowBits);
    });
}

double Value::toDouble() const {
    return orThrow([&] { return core::toDouble(Bridge::inner(*this)); });
}

std::vector<Value> Value::toList() const {
    const core::List list = orThrow([&] { return core::toList(Bridge::inner(*this)); });
    std::vector<Value> items;
    items.reserve(list.size());
    for (const core::Value& item : list) items.push_back(Bridge::outer(item));
    return items;
}

Value::Entries Value::entries() const {
    const auto dict = orThrow([&] { return core::toDict(Bridge::inner(*this)); });
    Entries entries;
    entries.reserve(dict->size());
    for (const core::DictEntry& entry : *dict)
        entries.emplace_back(Bridge::outer(entry.key), Bridge::outer(entry.value));
    return entries;
}

std::string Value::toBytes() const {
    return std::string(orThrow([&] { return core::toBytes(Bridge::inner(*this)); }).view());
}

std::ostream& operator<<(std::ostream& stream, const Value& value) {
    return stream << value.str();
}

}  // namespace feather
