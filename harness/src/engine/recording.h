// Stored observations. A recording is a folder with recording.json, which names the engine, and a file
// "<name>.json" for each test file. Each of those says what it was made from, and is refused for anything
// else.
#pragma once

#include "engine/engine.h"

namespace tclconform {

class RecordedEngine : public Engine {
public:
    RecordedEngine(std::string name, std::filesystem::path folder);

    Role role() const override { return Role::Recording; }
    Attempt runFile(const TestFile& file, const Selection& selection, const Plan& plan,
                    const Limits& limits) const override;

private:
    std::filesystem::path folder_;
};

void writeRecordingIndex(const std::filesystem::path& folder, const EngineInfo& engine);
void writeRecordedFile(const std::filesystem::path& folder, const EngineInfo& engine, const TestFile& file,
                       const Selection& selection, const FileRun& run);

}  // namespace tclconform
