// --format and --out, for the subcommands whose result is one document.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "cli/command.h"

namespace tclconform {

enum class DocumentFormat : std::uint8_t { Text, Markdown, Json };

class DocumentOptions {
public:
    void declare(Usage& usage);

    // As given, or else as the file's extension suggests. Throws Error.
    DocumentFormat format() const;

    // Throws Error if the document would replace that file.
    void spare(const std::filesystem::path& input) const;

    // To the file, without colour, or else to standard output.
    void deliver(const std::string& document) const;

private:
    std::optional<std::string> format_;
    std::filesystem::path out_;
};

}  // namespace tclconform
