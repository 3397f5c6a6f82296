// Writing lists. Nested lists and dicts that have no text are written straight into the outer text,
// without recursion, so that time and memory are linear in the result however deep they go.
#include <map>

#include "value/dict.h"
#include "value/list_text.h"

namespace feather::core {

namespace {

enum class Quoting : uint8_t { Bare, Braces, Backslashes, BackslashesButForBraces };

enum ByteRole : uint8_t { kOrdinaryByte = 0, kWantsBraces = 1, kWantsBackslash = 2, kAffectsNesting = 4 };

constexpr auto kByteRoles = [] {
    std::array<uint8_t, 256> roles{};
    for (const unsigned char byte : std::string_view(" \t\n\v\f\r[$;\\")) roles[byte] = kWantsBraces;
    for (const unsigned char byte : std::string_view("]\"")) roles[byte] = kWantsBackslash;
    for (const unsigned char byte : std::string_view("{}\\")) roles[byte] |= kAffectsNesting;
    return roles;
}();

// Whether `element` would read back unchanged from between braces, in a script as well as in a list.
bool survivesBraces(std::string_view element) {
    ptrdiff_t depth = 0;
    for (size_t i = 0; i < element.size() && depth >= 0; ++i) {
        if (element[i] == '\\') {
            if (++i == element.size() || element[i] == '\n') return false;
        } else {
            depth += static_cast<int>(element[i] == '{') - static_cast<int>(element[i] == '}');
        }
    }
    return depth == 0;
}

Quoting chooseQuoting(std::string_view element, bool isFirst) {
    if (element.empty()) return Quoting::Braces;
    unsigned roles = kOrdinaryByte;
    for (const unsigned char byte : element) roles |= kByteRoles[byte];
    if (element[0] == '{' || element[0] == '"' || (isFirst && element[0] == '#')) roles |= kWantsBraces;

    if ((roles & kAffectsNesting) != 0 && !survivesBraces(element)) return Quoting::Backslashes;
    if ((roles & kWantsBraces) != 0) return Quoting::Braces;
    return (roles & kWantsBackslash) != 0 ? Quoting::BackslashesButForBraces : Quoting::Bare;
}

void appendWithBackslashes(std::string_view element, unsigned escapedRoles, std::string& text) {
    constexpr std::string_view kControlLetters = "tnvfr";
    for (const char byte : element) {
        if ((kByteRoles[static_cast<unsigned char>(byte)] & escapedRoles) != 0) text += '\\';
        text += byte >= '\t' && byte <= '\r' ? kControlLetters[byte - '\t'] : byte;
    }
}

// The elements of a list or dict that has no text yet, among which may be nones.
std::optional<Args> unwrittenElements(const Value& value) {
    if (!value.isObject() || value.hasText()) return std::nullopt;
    if (const auto* list = value.rep<ListRep>()) return list->items();
    if (const auto* dict = value.rep<DictRep>()) return dict->keysAndValues();
    return std::nullopt;
}

// The text of a list always survives braces. It needs them unless it is one element that needs none.
class ListWriter {
public:
    explicit ListWriter(std::string& text) : text_(text) {}

    void write(Args elements) {
        level_ = {elements, text_.size()};
        while (!level_.rest.empty() || !outerLevels_.empty()) {
            if (level_.rest.empty()) {
                leave();
                continue;
            }
            const Value& element = level_.rest.front();
            level_.rest = level_.rest.subspan(1);
            if (element.exists()) writeElement(element);
            checkValueSize(text_.size());
        }
    }

private:
    struct Level {
        Args rest;
        size_t start = 0;   // of its text
        size_t braces = 0;  // how many close after it
        const Value* shared = nullptr;
    };
    struct Extent {
        size_t start;
        size_t length;
    };

    void writeElement(const Value& element) {
        const bool isFirst = text_.size() == level_.start;
        if (!isFirst) text_ += ' ';

        const Value* inner = &element;
        size_t wrappers = 0;  // lists of one element
        std::optional<Args> elements = unwrittenElements(*inner);
        for (; elements && elements->size() == 1; elements = unwrittenElements(*inner)) {
            inner = elements->data();
            ++wrappers;
        }
        if (elements) {
            enter(*inner, *elements, wrappers + 1);
        } else {
            writeLeaf(*inner, isFirst, wrappers);
        }
    }

    void writeLeaf(const Value& leaf, bool isFirst, size_t wrappers) {
        TextBuffer buffer;
        const std::string_view content = leaf.str(buffer);
        if (leaf.isSmallNumber() || (wrappers > 0 && chooseQuoting(content, true) == Quoting::Bare)) {
            text_ += content;
        } else if (wrappers == 0) {
            quoteListElement(content, isFirst, text_);
        } else {
            text_.append(wrappers, '{');
            quoteListElement(content, true, text_);
            text_.append(wrappers, '}');
        }
    }

    void enter(const Value& list, Args elements, size_t braces) {
        text_.append(braces, '{');
        if (const auto earlier = written_.find(list.word()); earlier != written_.end()) {
            checkValueSize(text_.size() + earlier->second.length);
            text_.append(text_, earlier->second.start, earlier->second.length).append(braces, '}');
            return;
        }
        outerLevels_.push_back(level_);
        level_ = {elements, text_.size(), braces, list.isShared() ? &list : nullptr};
    }

    void leave() {
        constexpr size_t kWorthRemembering = 256;
        const Extent extent{level_.start, text_.size() - level_.start};
        if (level_.shared != nullptr && extent.length >= kWorthRemembering) {
            written_.emplace(level_.shared->word(), extent);
        }
        text_.append(level_.braces, '}');
        level_ = outerLevels_.back();
        outerLevels_.pop_back();
    }

    std::string& text_;
    Level level_;
    PooledVector<Level> outerLevels_;
    std::map<uint64_t, Extent> written_;  // a list that occurs again is copied, not walked
};

}  // namespace

void quoteListElement(std::string_view element, bool isFirst, std::string& text) {
    switch (chooseQuoting(element, isFirst)) {
        case Quoting::Bare: text += element; break;
        case Quoting::Braces:
            text += '{';
            text += element;
            text += '}';
            break;
        case Quoting::Backslashes:
            if (isFirst && element[0] == '#') text += '\\';
            appendWithBackslashes(element, kWantsBraces | kWantsBackslash | kAffectsNesting, text);
            break;
        case Quoting::BackslashesButForBraces: appendWithBackslashes(element, kWantsBackslash, text); break;
    }
}

void formatList(Args elements, std::string& text) {
    ListWriter(text).write(elements);
}

}  // namespace feather::core
