#include "shell/clock/time_zone.h"

#include <absl/time/time.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <map>

#include "shell/clock/calendar.h"

namespace feather::shell {
namespace {

class FixedZone final : public TimeZone {
public:
    FixedZone(int64_t seconds, std::string_view name) : seconds_(seconds), name_(name) {}
    Offset offsetAt(int64_t /*seconds*/) const override { return {seconds_, name_}; }

private:
    int64_t seconds_;
    std::string name_;
};

// The library works out a whole date to give an offset, so its transitions are listed once instead.
class DatabaseZone final : public TimeZone {
public:
    explicit DatabaseZone(absl::TimeZone zone) {
        constexpr int64_t kEndOf2099 = 4102444799;  // Tcl knows of no summer time after that
        for (int64_t start = -4 * kFarthestSecond; start <= kEndOf2099;) {
            const auto found = zone.At(absl::FromUnixSeconds(start));
            starts_.push_back(start);
            offsets_.push_back({found.offset, found.zone_abbr});
            absl::TimeZone::CivilTransition next;
            if (!zone.NextTransition(absl::FromUnixSeconds(start), &next)) break;
            start = next.from - absl::CivilSecond(1970) - found.offset;
        }
    }

    Offset offsetAt(int64_t seconds) const override {
        return offsets_[std::upper_bound(starts_.begin() + 1, starts_.end(), seconds) - starts_.begin() - 1];
    }

private:
    std::vector<int64_t> starts_;
    std::vector<Offset> offsets_;
};

// ":localtime" is whatever the C library makes of the environment.
class LibraryZone final : public TimeZone {
public:
    Offset offsetAt(int64_t seconds) const override {
        const time_t time = seconds;
        std::tm local{};
        tzset();
        localtime_r(&time, &local);
        return {local.tm_gmtoff, {}};
    }
};

Failure badTimeZone(std::string_view name, const char* fault) {
    return error(cat("time zone \"", name, "\" ", fault), {"CLOCK", "badTimeZone", name});
}

std::unique_ptr<TimeZone> loadDatabaseZone(const std::string& name) {
    absl::TimeZone zone;
    return absl::LoadTimeZone(name, &zone) ? std::make_unique<DatabaseZone>(zone) : nullptr;
}

Result<std::unique_ptr<TimeZone>> loadTimeZone(std::string_view name) {
    using Made = std::unique_ptr<TimeZone>;
    if (name == ":localtime") return Made(new LibraryZone);
    if (name.empty()) {
        Made zone = loadDatabaseZone("/etc/localtime");
        return zone ? std::move(zone) : Made(new LibraryZone);
    }
    std::string_view rest = name;
    if (const auto offset = takeOffset(rest); offset && rest.empty())
        return Made(new FixedZone(*offset, name));
    if (Made zone = parsePosixZone(name)) return zone;

    const std::string place(name.substr(name.starts_with(':') ? 1 : 0));
    if (place == "GMT" || place == "UTC") return Made(new FixedZone(0, place));
    if (place.starts_with('/') || place.starts_with('.') || place.find("/.") != std::string::npos)
        return badTimeZone(':' + place, "not valid");
    const bool isFileName =
        !place.empty() && place.find_first_of(std::string_view(":\0", 2)) == std::string::npos;
    if (Made zone = isFileName ? loadDatabaseZone(place) : nullptr) return zone;
    std::string lowered(name);
    for (char& letter : lowered) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    if (const auto known = findAbbreviatedZone(lowered)) return Made(new FixedZone(known->minutes * 60, {}));
    return badTimeZone(':' + place, "not found");
}

Result<const TimeZone*> findLoadedZone(std::string_view name) {
    static auto* const zones = new std::map<std::string, std::unique_ptr<TimeZone>, std::less<>>;
    auto found = zones->find(name);
    if (found == zones->end()) found = zones->emplace(name, TRY(loadTimeZone(name))).first;
    return found->second.get();
}

constexpr AbbreviatedZone kAbbreviatedZones[] = {
    {"gmt", 0},          {"ut", 0},           {"utc", 0},          {"uct", 0},          {"wet", 0},
    {"bst", 60, true},   {"wat", -60},        {"at", -120},        {"nft", -210},       {"nst", -210},
    {"ndt", -150, true}, {"ast", -240},       {"adt", -180, true}, {"est", -300},       {"edt", -240, true},
    {"cst", -360},       {"cdt", -300, true}, {"mst", -420},       {"mdt", -360, true}, {"pst", -480},
    {"pdt", -420, true}, {"yst", -540},       {"ydt", -480, true}, {"akst", -540},      {"akdt", -480, true},
    {"hst", -600},       {"hdt", -540, true}, {"cat", -600},       {"ahst", -600},      {"nt", -660},
    {"idlw", -720},      {"cet", 60},         {"cest", 120, true}, {"met", 60},         {"mewt", 60},
    {"mest", 120, true}, {"swt", 60},         {"sst", 120, true},  {"fwt", 60},         {"fst", 120, true},
    {"eet", 120},        {"eest", 180, true}, {"bt", 180},         {"it", 210},         {"zp4", -240},
    {"zp5", -300},       {"zp6", -360},       {"ist", 330},        {"wast", 420},       {"wadt", 480, true},
    {"jt", 450},         {"cct", 480},        {"jst", 540},        {"kst", 540},        {"kdt", 600, true},
    {"cast", 570},       {"cadt", 630, true}, {"east", 600},       {"eadt", 660, true}, {"gst", 600},
    {"nzt", 720},        {"nzst", 720},       {"nzdt", 780, true}, {"idle", 720},
};

}  // namespace

TimeZone::Moment TimeZone::momentOf(int64_t localSeconds) const {
    const int64_t before = offsetAt(localSeconds - kSecondsPerDay).seconds;
    const int64_t then = offsetAt(localSeconds - before).seconds;
    if (then == before) return {localSeconds - before};
    if (offsetAt(localSeconds - then).seconds == then) return {localSeconds - then};
    return {localSeconds - before, false};
}

Result<const TimeZone*> findTimeZone(std::string_view name) {
    if (!name.empty()) return findLoadedZone(name);
    const char* chosen = std::getenv("TCL_TZ");
    if (chosen == nullptr || *chosen == '\0') chosen = std::getenv("TZ");
    Result<const TimeZone*> zone = findLoadedZone(chosen != nullptr ? chosen : "");
    return zone.ok() ? zone : findLoadedZone(":localtime");
}

const TimeZone& greenwich() {
    static const auto* const zone = new FixedZone(0, "GMT");
    return *zone;
}

const char* timeZoneFolder() {
    const char* chosen = std::getenv("TZDIR");
    return chosen != nullptr && *chosen != '\0' ? chosen : "/usr/share/zoneinfo";
}

std::string formatOffset(int64_t seconds) {
    const auto size = static_cast<int>(std::abs(seconds));
    TextBuffer text;
    std::snprintf(text.data(), text.size(), "%c%02d%02d%02d", seconds < 0 ? '-' : '+', size / 3600,
                  size / 60 % 60, size % 60);
    const std::string_view whole = text.data();
    return std::string(whole.substr(0, whole.size() - (size % 60 == 0 ? 2 : 0)));
}

std::optional<int64_t> takeOffset(std::string_view& text) {
    if (!text.starts_with('+') && !text.starts_with('-')) return std::nullopt;
    const auto isDigit = [&](size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
    size_t end = 1;
    int64_t seconds = 0;
    for (const int64_t unit : {3600, 60, 1}) {
        const size_t at = end + (end > 1 && text.substr(end).starts_with(':') ? 1 : 0);
        if (!isDigit(at) || !isDigit(at + 1)) break;
        seconds += unit * ((text[at] - '0') * 10 + text[at + 1] - '0');
        end = at + 2;
    }
    if (end == 1) return std::nullopt;
    return std::exchange(text, text.substr(end))[0] == '-' ? -seconds : seconds;
}

std::optional<AbbreviatedZone> findAbbreviatedZone(std::string_view name) {
    constexpr std::string_view kMilitaryLetters = "yxwvutsrqponzabcdefghiklm";  // from west to east
    if (const size_t place = kMilitaryLetters.find(name); name.size() == 1 && place != std::string_view::npos)
        return AbbreviatedZone{kMilitaryLetters.substr(place, 1), (static_cast<int>(place) - 12) * 60};
    for (const AbbreviatedZone& zone : kAbbreviatedZones) {
        if (zone.name == name) return zone;
    }
    return std::nullopt;
}

}  // namespace feather::shell
