#include "bisect/judge.h"

#include <fmt/core.h>

#include "support/error.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFileEnd = ".test::";

// A name that a file computes cannot be found in its text, so such a case needs its id.
Suite filesThatMayHold(Suite suite, std::string_view file, const std::string& name) {
    std::erase_if(suite.files, [&](const SuiteFile& candidate) {
        if (file.empty())
            return suite.load(candidate).text.find(name.substr(0, name.rfind('#'))) == std::string::npos;
        return candidate.name != file && !candidate.name.ends_with(fmt::format("/{}", file));
    });
    return suite;
}

// The nearest folder at or above `folder` that holds .git.
fs::path repositoryAround(fs::path folder) {
    while (!fs::exists(folder / ".git") && folder.has_relative_path()) folder = folder.parent_path();
    return folder;
}

}  // namespace

WantedCase locateCase(const std::string& spelling, const std::vector<fs::path>& paths, const Config& config) {
    const std::size_t split = spelling.find(kFileEnd);
    const std::size_t nameStart = split == std::string::npos ? 0 : split + kFileEnd.size();
    const std::string file =
        spelling.substr(0, nameStart == 0 ? 0 : nameStart - std::string_view("::").size());
    const std::string name = spelling.substr(nameStart);
    const auto search = [&](const std::vector<fs::path>& where) {
        return findSuite(where, {}, config.legacyEncoding);
    };
    if (paths.empty() && fs::is_regular_file(file)) return {name, search({file})};
    Suite suite = filesThatMayHold(search(paths), file, name);
    try {
        if (suite.files.empty() && paths.empty()) suite = filesThatMayHold(search({"."}), file, name);
    } catch (const Error&) {
        // The user did not ask for this folder, so what matters is that the case was not found.
    }
    if (suite.files.empty())
        throw Error(fmt::format(
            "no file has the case \"{}\": give it as FILE::NAME, or its suite with --cases", spelling));
    return {name, std::move(suite)};
}

EnginePtr openSubjectIn(const fs::path& checkout, const std::string& spelling, Config config) {
    const fs::path userRoot = repositoryAround(fs::current_path());
    const fs::path checkoutRoot = repositoryAround(checkout);
    for (auto& entry : config.engines) {
        const fs::path inRepository =
            fs::weakly_canonical(fs::absolute(entry.second.folder)).lexically_relative(userRoot);
        if (!inRepository.empty() && *inRepository.begin() != "..")
            entry.second.folder = checkoutRoot / inRepository;
    }
    // The feather beside this program is the same at every commit.
    config.engines.try_emplace("feather", EngineDefinition{"build/bin/feather", {}, {}, checkoutRoot});
    fs::current_path(checkout);
    return openEngine(spelling, config);
}

CommitVerdict judgeCase(const Runner& runner, const WantedCase& wanted) {
    std::vector<Case> cases = runner.run(wanted.suite).cases;
    std::erase_if(cases, [&](const Case& item) { return !isCalled(item, wanted.spelling); });
    if (cases.empty()) throw Error(fmt::format("no case is called \"{}\"", wanted.spelling));
    if (cases.front().file != cases.back().file) {
        throw Error(fmt::format("several cases are called \"{}\": give an id, such as {} or {}",
                                wanted.spelling, cases.front().id, cases.back().id));
    }
    const Case& item = cases.front();
    if (item.verdict == Verdict::Match) return CommitVerdict::Good;
    if (item.verdict == Verdict::Diverge) return CommitVerdict::Bad;
    throw Error(fmt::format("{} is {}: {}", item.id, nameOf(item.verdict), item.reason));
}

}  // namespace tclconform
