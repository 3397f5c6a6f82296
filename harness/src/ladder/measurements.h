// ladder.json, in a suite's root: what was measured of each case. `tclconform ladder --update` writes it.
// Within a file, cases that share a fact are listed under it, which keeps the data small and its changes
// local.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ladder/need.h"

namespace tclconform {

inline constexpr std::string_view kMeasurementsName = "ladder.json";

struct CaseFacts {
    std::vector<std::string> needs;
    std::vector<std::string> wording;    // the places in its result that hold an error's words; see wording.h
    std::vector<std::string> changesIn;  // the versions that answer otherwise than the reference
};

struct FileFacts {
    std::string digest;
    std::map<std::string, CaseFacts, std::less<>> cases;  // by name
};

struct Measurements {
    std::string method;                           // a digest of the script that measured
    std::string reference;                        // its version
    std::map<std::string, std::string> releases;  // the versions of the other engines, by their spellings
    std::map<std::string, FileFacts, std::less<>> files;

    NeedSet allNeeds() const;
};

// Nothing if the suite has not been measured. Throws Error for a file that cannot be read.
std::optional<Measurements> readMeasurements(const std::filesystem::path& root);

void writeMeasurements(const std::filesystem::path& root, const Measurements& measurements);

// The parts of "a,b,c"; none for an empty text.
std::vector<std::string> splitAtCommas(std::string_view text);

}  // namespace tclconform
