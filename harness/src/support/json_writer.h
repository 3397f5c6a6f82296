#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace tclconform {

// Appends a JSON object to a string, member by member, on one line. A run writes one for every case,
// and building a document tree for each would cost more than running the case does.
class JsonObjectWriter {
public:
    explicit JsonObjectWriter(std::string& out, std::string_view separator = ", ");

    // Starts a member, whose value the caller appends to the string that is returned.
    std::string& key(std::string_view name);

    void text(std::string_view name, std::string_view value);
    void textIfAny(std::string_view name, std::string_view value);
    void number(std::string_view name, std::int64_t value);
    void numberIfAny(std::string_view name, std::int64_t value) {
        if (value != 0) number(name, value);
    }
    void flagIfSet(std::string_view name, bool value);

    template <typename Strings>
    void texts(std::string_view name, const Strings& values);

    template <typename Strings>
    void textsIfAny(std::string_view name, const Strings& values) {
        if (!values.empty()) texts(name, values);
    }

    void close() { out_ += '}'; }

private:
    std::string& out_;
    std::string_view separator_;
    bool empty_ = true;
};

void appendJsonString(std::string& out, std::string_view text);

// Appends an array: `append(out, item)` writes each item, on a line of its own if `indent` is given.
template <typename Items, typename Append>
void appendJsonArray(std::string& out, const Items& items, Append append, std::string_view indent = {}) {
    out += '[';
    bool first = true;
    for (const auto& item : items) {
        if (!first) out += indent.empty() ? ", " : ",";
        if (!indent.empty()) out.append("\n").append(indent);
        append(out, item);
        first = false;
    }
    out += ']';
}

template <typename Strings>
void JsonObjectWriter::texts(std::string_view name, const Strings& values) {
    appendJsonArray(key(name), values, appendJsonString);
}

}  // namespace tclconform
