// A Tcl value: immutable UTF-8 text, which may also be read as a number, a list or a dictionary.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "feather/error.h"

namespace feather {

namespace detail {

template <class T>
concept Integer = std::integral<T> && !std::same_as<T, bool> && !std::same_as<T, char>;

template <class T, template <class...> class Template>
inline constexpr bool kIsInstance = false;
template <template <class...> class Template, class... Parameters>
inline constexpr bool kIsInstance<Template<Parameters...>, Template> = true;

}  // namespace detail

// Copies are cheap, and share their contents without locks: a Value and its copies stay on one thread.
// A Value may outlive the interpreter that gave it.
class Value {
public:
    Value() noexcept;  // the empty string
    // A byte that is not UTF-8 is taken for the character of the same number.
    Value(std::string_view text);
    Value(const std::string& text) : Value(std::string_view(text)) {}
    Value(const char* text) : Value(std::string_view(text)) {}
    Value(std::nullptr_t) = delete;
    template <std::same_as<bool> T>
    Value(T truth) : Value(ofSigned(truth ? 1 : 0)) {}
    template <detail::Integer T>
    Value(T number)
        : Value(std::is_signed_v<T> ? ofSigned(static_cast<std::int64_t>(number))
                                    : ofUnsigned(static_cast<std::uint64_t>(number))) {}
    template <std::floating_point T>
    Value(T number) : Value(ofDouble(static_cast<double>(number))) {}
    // A list.
    template <std::convertible_to<Value> Item>
    Value(const std::vector<Item>& items) : Value(list(std::vector<Value>(items.begin(), items.end()))) {}
    // A dictionary.
    template <std::convertible_to<Value> Key, std::convertible_to<Value> Item>
    Value(const std::map<Key, Item>& entries) : Value(dict(Entries(entries.begin(), entries.end()))) {}

    Value(const Value& other) noexcept;
    Value(Value&& other) noexcept;
    Value& operator=(Value other) noexcept;
    ~Value();

    using Entries = std::vector<std::pair<Value, Value>>;

    static Value list(std::span<const Value> items);
    static Value list(std::initializer_list<Value> items) { return list({items.begin(), items.size()}); }
    static Value dict(const Entries& entries);
    // Binary data: a character for each byte.
    static Value bytes(std::string_view data);

    // The text, followed by a NUL. It lasts until this Value is assigned to or destroyed.
    std::string_view str() const;

    // Reads the value as Tcl would, or throws Tcl's Error. T is bool, an integer or floating-point type,
    // std::string, Value, or a std::vector or std::map of those.
    template <class T>
    T as() const;
    // The entries of a dictionary, in their order.
    Entries entries() const;
    // Throws if a character is above U+00FF.
    std::string toBytes() const;

    // Compares the texts, so 1 and 1.0 differ.
    friend bool operator==(const Value& left, const Value& right) { return left.str() == right.str(); }

private:
    friend struct detail::Bridge;

    static Value ofSigned(std::int64_t number);
    static Value ofUnsigned(std::uint64_t number);
    static Value ofDouble(double number);
    bool toBool() const;
    std::int64_t toSigned(std::int64_t least, std::int64_t most) const;
    std::uint64_t toUnsigned(std::uint64_t most) const;
    double toDouble() const;
    std::vector<Value> toList() const;

    alignas(std::uint64_t) std::byte storage_[sizeof(std::uint64_t)];
};

std::ostream& operator<<(std::ostream& stream, const Value& value);

template <class T>
T Value::as() const {
    if constexpr (std::same_as<T, Value>) {
        return *this;
    } else if constexpr (std::same_as<T, std::string>) {
        return std::string(str());
    } else if constexpr (std::same_as<T, bool>) {
        return toBool();
    } else if constexpr (detail::Integer<T> && std::is_signed_v<T>) {
        return static_cast<T>(toSigned(std::numeric_limits<T>::min(), std::numeric_limits<T>::max()));
    } else if constexpr (detail::Integer<T>) {
        return static_cast<T>(toUnsigned(std::numeric_limits<T>::max()));
    } else if constexpr (std::floating_point<T>) {
        return static_cast<T>(toDouble());
    } else if constexpr (detail::kIsInstance<T, std::vector>) {
        T items;
        for (const Value& item : toList()) items.push_back(item.as<typename T::value_type>());
        return items;
    } else {
        static_assert(detail::kIsInstance<T, std::map>, "a feather::Value cannot be read as this type");
        T map;
        for (const std::pair<Value, Value>& entry : entries()) {
            map.insert_or_assign(entry.first.as<typename T::key_type>(),
                                 entry.second.as<typename T::mapped_type>());
        }
        return map;
    }
}

}  // namespace feather
