// Tests many values for one text, without making the text of the numbers among them.
#pragma once

#include "value/alarm.h"
#include "value/number_text.h"
#include "value/value.h"

namespace feather::core {

class TextEquality {
public:
    // `text` must outlast it.
    explicit TextEquality(std::string_view text)
        : text_(text), mayBeDouble_(!text.empty() && (text[0] == '-' || (text[0] >= '0' && text[0] <= '9'))) {
        if (text.size() <= 2 && !Value(text).isObject()) {
            word_ = text;
        } else if (const std::optional<int64_t> number =
                       mayBeDouble_ ? parseCanonicalInt(text) : std::nullopt) {
            word_ = *number;
        }
        mayBeDouble_ = mayBeDouble_ && word_.isNone();
    }

    bool operator()(const Value& key) const {
        constexpr size_t kLong = 256;
        if (text_.size() > kLong) pollLimits();
        if (key.isObject()) return (key.hasText() || key.leastLength() <= text_.size()) && key.str() == text_;
        if (!key.isSmallDouble()) return key.isIdenticalTo(word_);
        return mayBeDouble_ && key.str() == text_;  // it keeps its text for the next search
    }

private:
    std::string_view text_;
    bool mayBeDouble_;
    Value word_ = Value::none();  // the text as a character or an integer, if it is one
};

}  // namespace feather::core
