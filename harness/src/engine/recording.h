// Stored observations. A recording is a folder with recording.json, which names the engine, and a file
// "<name>.json" for each test file. Each of those says what it was made from, with a digest of every
// file that the run read, and is refused for anything else.
#pragma once

#include "engine/engine.h"

namespace tclconform {

class RecordedEngine : public Engine {
public:
    RecordedEngine(std::string name, std::filesystem::path folder);

    FileRun observe(const Job& job) const override;

private:
    std::filesystem::path folder_;
};

void writeRecordingIndex(const std::filesystem::path& folder, const EngineInfo& engine);
void writeRecordedFile(const std::filesystem::path& folder, const EngineInfo& engine, const TestFile& file,
                       const Selection& selection, const FileRun& run);

}  // namespace tclconform
