#include "engine/recording.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "report/report_json.h"
#include "support/atomic_file.h"
#include "support/digest.h"
#include "support/error.h"
#include "support/json_file.h"
#include "support/json_writer.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

constexpr int kRecordingSchema = 1;
constexpr const char* kRecordingIndex = "recording.json";

std::filesystem::path recordedPath(const std::filesystem::path& folder, const TestFile& file) {
    return folder / (toBytes(file.name) + ".json");
}

// Covers the scripts beside the file that it mentions, since it probably sources them.
std::string recordingDigest(const TestFile& file) {
    std::set<std::filesystem::path> neighbours;
    std::error_code generated;
    for (const auto& entry : std::filesystem::directory_iterator(file.path.parent_path(), generated)) {
        const bool script = entry.path().extension() == ".tcl" && entry.is_regular_file();
        if (script && file.text.find(entry.path().filename()) != std::string::npos)
            neighbours.insert(entry.path());
    }
    std::string all = file.text;
    for (const std::filesystem::path& neighbour : neighbours) all += readBytes(neighbour);
    return digestOf(all);
}

std::set<std::string> setOf(const std::vector<std::string>& texts) {
    return {texts.begin(), texts.end()};
}

void appendCaseRun(std::string& out, const CaseRun& item) {
    JsonObjectWriter object(out);
    object.text("name", item.name);
    object.number("line", item.line);
    object.text("description", item.description);
    appendJson(object.key("observation"), item.observation);
    object.flagIfSet("unstable", item.unstable);
    object.flagIfSet("after_error", item.afterError);
    appendJson(object.key("source"), item.source);
    JsonObjectWriter expectation(object.key("expectation"));
    expectation.text("codes", item.expectation.returnCodes);
    expectation.text("result", item.expectation.result);
    expectation.text("match", item.expectation.match);
    expectation.textIfAny("unmet_part", item.expectation.unmetPart);
    expectation.textIfAny("unmet_value", item.expectation.unmetValue);
    expectation.flagIfSet("probe", item.expectation.probe);
    expectation.close();
    object.close();
}

CaseRun caseRunFromJson(const nlohmann::json& object) {
    const nlohmann::json& expectation = requiredMember(object, "expectation");
    return {requiredText(object, "name"),
            {},
            requiredInteger(object, "line"),
            requiredText(object, "description"),
            sourceFromJson(requiredMember(object, "source")),
            {requiredText(expectation, "codes"), requiredText(expectation, "result"),
             requiredText(expectation, "match"), optionalText(expectation, "unmet_part"),
             optionalText(expectation, "unmet_value"), optionalFlag(expectation, "probe")},
            observationFromJson(requiredMember(object, "observation")),
            optionalFlag(object, "unstable"),
            optionalFlag(object, "after_error")};
}

// The files are named from the suite's root, so that the project can move.
void appendReads(std::string& out, const TestFile& file, const FileRun& run) {
    JsonObjectWriter object(out);
    for (const std::string& path : run.read) {
        std::error_code absent;
        if (std::filesystem::is_regular_file(path, absent) &&
            !std::filesystem::equivalent(path, file.path, absent)) {
            object.text(toText(std::filesystem::path(path).lexically_proximate(file.root).string()),
                        digestOf(readBytes(path)));
        }
    }
    object.close();
}

// Empty if there is none.
std::string changedRead(const nlohmann::json& document, const TestFile& file) {
    if (!document.contains("read")) return {};
    for (const auto& [name, digest] : document["read"].items()) {
        const std::filesystem::path path = (file.root / toBytes(name)).lexically_normal();
        std::error_code absent;
        if (!std::filesystem::is_regular_file(path, absent) || digest != digestOf(readBytes(path)))
            return name;
    }
    return {};
}

// Only what can change an answer.
std::vector<std::string> setupWords(const SuiteSetup& setup) {
    std::vector<std::string> words = setup.preload;
    for (const std::string& word : {setup.workdir, setup.tcltestOptions, setup.runner}) {
        if (!word.empty()) words.push_back(word);
    }
    return words;
}

}  // namespace

RecordedEngine::RecordedEngine(std::string name, std::filesystem::path folder) : folder_(std::move(folder)) {
    if (!std::filesystem::exists(folder_ / kRecordingIndex)) {
        throw Error(fmt::format("{}: not a recording: it has no {}; `tclconform record` makes one",
                                folder_.string(), kRecordingIndex));
    }
    readJsonFile(folder_ / kRecordingIndex, {"recording", kRecordingSchema},
                 [&](const nlohmann::json& index) {
                     EngineInfo info = engineFromJson(requiredMember(index, "engine"));
                     info.name = name;
                     info.source = Origin::Recorded;
                     identify(std::move(info));
                 });
}

FileRun RecordedEngine::observe(const Job& job) const {
    const TestFile& file = job.file;
    const Selection& selection = job.selection;
    const std::filesystem::path path = recordedPath(folder_, file);
    if (!std::filesystem::exists(path)) {
        throw Error(fmt::format("{}: the recording in {} does not have this file: record it again", file.name,
                                folder_.string()));
    }
    FileRun run;
    std::string objection;
    const auto onDocument = [&](const nlohmann::json& document) {
        if (requiredText(document, "digest") != recordingDigest(file)) {
            objection = "the file has changed since it was recorded";
        } else if (const std::string changed = changedRead(document, file); !changed.empty()) {
            objection = changed + ", which it read, has changed since it was recorded";
        } else if (optionalTexts(document, "setup") != setupWords(selection.setup)) {
            objection = "it was recorded with another --workdir, --preload, --tcltest or --runner";
        } else if (setOf(optionalTexts(document, "constraints")) != setOf(selection.constraints)) {
            objection = "it was recorded with other --constraint options";
        } else if (engineFromJson(requiredMember(document, "engine")).version != info().version) {
            objection = "it was recorded from another version than the rest";
        }
        run.complete = optionalFlag(document, "complete");
        run.problems = problemsFromJson(document);
        run.endIsHarmless = optionalFlag(document, "harmless_end") && !run.problems.empty();
        run.ownTcltest = optionalFlag(document, "own_tcltest");
        if (document.contains("headerless")) run.headerless = optionalFlag(document, "headerless");
        run.excluded = optionalFlag(document, "excluded");
        run.otherTotals = optionalTexts(document, "totals");
        if (run.ownTcltest) run.channels = setOf(optionalTexts(document, "channels"));
    };
    readJsonFile(path, {"recording", kRecordingSchema, "cases"}, onDocument,
                 [&](const nlohmann::json& object) {
                     CaseRun item = caseRunFromJson(object);
                     if (selection.selectsName(item.name)) run.cases.push_back(std::move(item));
                 });
    if (!objection.empty()) {
        throw Error(fmt::format("{}: the recording {} is out of date: {}; record it again", file.name,
                                path.string(), objection));
    }
    return run;
}

void writeRecordingIndex(const std::filesystem::path& folder, const EngineInfo& engine) {
    std::string out;
    JsonObjectWriter object(out);
    object.number("schema", kRecordingSchema);
    appendJson(object.key("engine"), engine);
    object.close();
    writeFileAtomically(folder / kRecordingIndex, out + "\n");
}

void writeRecordedFile(const std::filesystem::path& folder, const EngineInfo& engine, const TestFile& file,
                       const Selection& selection, const FileRun& run) {
    std::string out;
    JsonObjectWriter object(out, ",\n ");
    object.number("schema", kRecordingSchema);
    appendJson(object.key("engine"), engine);
    object.text("digest", recordingDigest(file));
    object.texts("constraints", setOf(selection.constraints));
    object.flagIfSet("complete", run.complete);
    object.textsIfAny("setup", setupWords(selection.setup));
    if (!run.read.empty()) appendReads(object.key("read"), file, run);
    object.flagIfSet("harmless_end", run.endIsHarmless);
    object.flagIfSet("own_tcltest", run.ownTcltest);
    if (run.headerless) object.key("headerless") += *run.headerless ? "true" : "false";
    object.flagIfSet("excluded", run.excluded);
    object.textsIfAny("totals", run.otherTotals);
    if (run.channels) object.textsIfAny("channels", *run.channels);
    appendJson(object.key("problems"), run.problems);
    appendJsonArray(object.key("cases"), run.cases, appendCaseRun, "  ");
    object.close();
    writeFileAtomically(recordedPath(folder, file), out + "\n");
}

}  // namespace tclconform
