// Output for people. Results go to standard output; progress, warnings and errors to standard error.
// Colour and progress appear only on a terminal, and NO_COLOR turns colour off.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

#include "report/report.h"
#include "support/text.h"

namespace tclconform {

enum class Style { Bold, Dim, Red, Green, Yellow };

// For standard output.
bool colourEnabled();
std::string styled(Style style, std::string_view text);

void printWarning(std::string_view message);
void printError(std::string_view message);

// "tcl9 9.0.1", "recorded:dir 9.0.1 (a recording)".
std::string describeEngine(const EngineInfo& engine);

// A line of standard error that is redrawn in place, and erased when the object dies.
class ProgressLine {
public:
    ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { erase(); }

    // With a total of 0 there is no bar, only the text.
    void show(std::size_t done, std::size_t total, std::string_view text);
    void erase();

private:
    bool enabled_;
    bool visible_ = false;
    std::chrono::steady_clock::time_point lastDrawn_;
};

}  // namespace tclconform
