#include "cli/document_options.h"

#include <fmt/core.h>

#include "cli/github_actions.h"
#include "support/atomic_file.h"
#include "support/error.h"

namespace tclconform {
namespace {

// Only styles put an escape character into a document: in any other text it is spelled out.
std::string withoutStyles(std::string_view document) {
    std::string plain;
    for (std::size_t escape = document.find('\x1b'); escape != std::string_view::npos;
         escape = document.find('\x1b')) {
        plain += document.substr(0, escape);
        document.remove_prefix(document.find('m', escape) + 1);
    }
    return plain.append(document);
}

}  // namespace

void DocumentOptions::declare(Usage& usage) {
    usage.option("--format", "FORMAT", format_,
                 "text, markdown or json (default: by the extension of --out, or text)");
    usage.option("-o,--out", "FILE", out_, "Write here, and not to standard output");
}

DocumentFormat DocumentOptions::format() const {
    const std::string extension = out_.extension().string();
    const std::string name =
        format_.value_or(extension == ".md" || extension == ".json" ? extension.substr(1) : "text");
    if (name == "text") return DocumentFormat::Text;
    if (name == "markdown" || name == "md") return DocumentFormat::Markdown;
    if (name == "json") return DocumentFormat::Json;
    throw Error(fmt::format("--format: \"{}\" is not text, markdown or json", name));
}

void DocumentOptions::spare(const std::filesystem::path& input) const {
    refuseSameFile(out_, input);
}

void DocumentOptions::deliver(const std::string& document) const {
    if (out_.empty()) {
        // JSON has to stay JSON, and Markdown that goes to a file is not in the job's log.
        std::optional<WorkflowCommandPause> pause;
        std::error_code unknown;
        const bool toFile = std::filesystem::is_regular_file("/dev/stdout", unknown);
        if (format() == DocumentFormat::Text || (format() == DocumentFormat::Markdown && !toFile))
            pause.emplace();
        fmt::print("{}", document);
    } else {
        writeFileAtomically(out_, withoutStyles(document));
    }
}

}  // namespace tclconform
