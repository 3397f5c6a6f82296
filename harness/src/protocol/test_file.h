#pragma once

#include <filesystem>
#include <string>

namespace tclconform {

// A tcltest file, decoded and ready to run. One that is generated needs only a name and a text.
struct TestFile {
    std::string name;                 // as reports give it
    std::string text;                 // with "\n" line ends; UTF-8, unless its code page is unknown
    std::filesystem::path path = {};  // absolute; what `info script` answers
    std::filesystem::path root = {};  // the suite's folder, which results show as <suite>
    bool named = false;               // the user asked for this very file
};

}  // namespace tclconform
