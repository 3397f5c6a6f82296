#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct pcre2_real_code_8;

namespace tclconform {

// A Perl-compatible regular expression over UTF-8. Threads may share one.
class Pattern {
public:
    // Throws Error.
    explicit Pattern(std::string_view expression);

    // The first match at or after `offset`, as a part of `text`.
    std::optional<std::string_view> find(std::string_view text, std::size_t offset = 0) const;

    // `replacement` may refer to groups as $1. Throws Error if it is malformed.
    std::string replaceAll(std::string_view text, std::string_view replacement) const;

private:
    std::shared_ptr<pcre2_real_code_8> code_;
};

}  // namespace tclconform
