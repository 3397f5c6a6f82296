#include "shell/clock/locale.h"

#include "commands/builtins.h"
#include "commands/package/registry.h"
#include "shell/file/source.h"
#include "shell/library/installation.h"
#include "shell/library/library.h"
#include "shell/os/file_status.h"
#include "value/dict.h"

namespace feather::shell {
namespace {

using Catalogue = std::map<std::string, Value, std::less<>>;

struct LocaleCache {
    std::map<std::string, Ref<const Locale>, std::less<>> byName;
};

struct LocaleFormat {
    std::string_view group;
    std::string_view key;  // in a catalogue
    std::string_view inRoot;
};

constexpr LocaleFormat kLocaleFormats[] = {
    {"c", "DATE_TIME_FORMAT", "%a %b %e %H:%M:%S %Y"},
    {"x", "DATE_FORMAT", "%m/%d/%Y"},
    {"X", "TIME_FORMAT", "%H:%M:%S"},
    {"r", "TIME_FORMAT_12", "%I:%M:%S %P"},
    {"R", "TIME_FORMAT_24", "%H:%M"},
    {"T", "TIME_FORMAT_24_SECS", "%H:%M:%S"},
    {"Ec", "LOCALE_DATE_TIME_FORMAT", "%a %b %e %H:%M:%S %Y"},
    {"Ex", "LOCALE_DATE_FORMAT", "%m/%d/%Y"},
    {"EX", "LOCALE_TIME_FORMAT", "%H:%M:%S"},
    {"EY", "LOCALE_YEAR_FORMAT", "%EC%Ey"},
    {"D", {}, "%m/%d/%Y"},
    {"+", {}, "%a %b %e %H:%M:%S %Z %Y"},
};

// A catalogue is a script of calls of msgcat::mcset, so it runs in an interpreter that has no I/O.
Status readCatalogue(const Value& path, Catalogue& catalogue) {
    const Value script = TRY(readScript(path, "utf-8"));
    const Ref<Interp> reader = createInterp();
    Outcome entries = reader->evaluateNow(cat(
        "set found {}; namespace eval msgcat {proc mcset {locale key text} {lappend ::found $key $text}}\n",
        script, "\nset found"));
    reader->destroy();
    const Ref<const DictRep> found = TRY(toDict(TRY(std::move(entries))));
    for (const DictEntry& entry : *found) catalogue[std::string(entry.key.str())] = entry.value;
    return {};
}

void addScriptsEntries(Interp& interp, std::string_view name, Catalogue& catalogue) {
    const Value messages = globalOrNone(interp, "::msgcat::Msgs");
    if (messages.isNone()) return;
    const Outcome own = dictValueAt(messages, std::array<Value, 2>{"::tcl::clock", name});
    if (const auto entries = toDict(own.ok() ? *own : Value()); entries.ok()) {
        for (const DictEntry& entry : **entries) catalogue[std::string(entry.key.str())] = entry.value;
    }
}

// "de_at" has the entries of "de", and then its own.
Result<Catalogue> gatherCatalogue(Interp& interp, std::string_view name) {
    Catalogue catalogue;
    for (size_t end = 0; end < name.size();) {
        end = std::min(name.find('_', end + 1), name.size());
        const std::string_view part = name.substr(0, end);
        const Value path = cat(libraryFolder(), "/msgs/", part, ".msg");
        if (part.find('/') == std::string_view::npos && findStatus(path)) TRY(readCatalogue(path, catalogue));
        addScriptsEntries(interp, part, catalogue);
    }
    if (!hasTclLibrary() && !name.empty() && name != "c" && name != "posix" && name != "en" &&
        name != "en_us")
        return error(adviceOnLibrary(cat("the locale \"", name, '"')), {"CLOCK", "badLocale", name});
    return catalogue;
}

Result<Ref<const Locale>> makeLocale(const Catalogue& catalogue) {
    const auto entry = [&](std::string_view key, const Value& inRoot) {
        const auto found = catalogue.find(key);
        return found != catalogue.end() ? found->second : inRoot;
    };
    const auto names = [&](std::string_view key, const Value& inRoot) -> Result<Locale::Names> {
        Locale::Names all;
        const List list = TRY(toList(entry(key, inRoot)));
        for (const Value& name : list) all.emplace_back(name.str());
        return all;
    };
    const auto locale = makeRef<Locale>();
    locale->shortWeekdays = TRY(names("DAYS_OF_WEEK_ABBREV", "Sun Mon Tue Wed Thu Fri Sat"));
    locale->weekdays =
        TRY(names("DAYS_OF_WEEK_FULL", "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"));
    locale->shortMonths = TRY(names("MONTHS_ABBREV", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"));
    locale->months =
        TRY(names("MONTHS_FULL",
                  "January February March April May June July August September October November December"));
    locale->halvesOfDay = {cat(entry("AM", "am")), cat(entry("PM", "pm"))};
    locale->commonEras = {cat(entry("BCE", "B.C.E.")), cat(entry("CE", "C.E."))};
    locale->numerals = TRY(names("LOCALE_NUMERALS", {}));
    for (size_t number = locale->numerals.size(); number < 100; ++number)
        locale->numerals.push_back(cat(number / 10, number % 10));
    for (const std::string& era : TRY(names("LOCALE_ERAS", {}))) {
        const List parts = TRY(toList(era));
        if (parts.size() == 3)
            locale->eras.push_back({TRY(toInt(parts[0])), cat(parts[1]), TRY(toInt(parts[2]))});
    }
    for (const LocaleFormat& format : kLocaleFormats)
        locale->formats.emplace(format.group, entry(format.key, format.inRoot).str());
    return Ref<const Locale>(locale.get());
}

Result<std::string> spellLocale(Interp& interp, const Value& name) {
    std::string text(name.str());
    const Package* msgcat = name.is("current") ? packagesOf(interp).find("msgcat") : nullptr;
    if (msgcat != nullptr && msgcat->provided.exists()) {
        text = TRY(invoke(interp, {"::msgcat::mclocale"})).str();
    } else if (name.is("current") || name.is("system")) {
        text.clear();
        for (const char* variable : {"LANG", name.is("system") ? "LC_TIME" : "LC_MESSAGES", "LC_ALL"}) {
            if (const char* chosen = std::getenv(variable); chosen != nullptr && *chosen != '\0')
                text = chosen;
        }
        text.resize(std::min(text.find_first_of(".@"), text.size()));
    }
    for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return text;
}

// A catalogue's formats may name each other, even in a circle.
void appendExpanded(const Locale& locale, std::string_view format, int depth, std::string& text) {
    for (size_t at = 0; at < format.size();) {
        const size_t start = std::min(format.find('%', at), format.size());
        text += format.substr(at, start - at);
        const std::string_view group = format.substr(start, format.substr(start).starts_with("%E") ? 3 : 2);
        const bool mayExpand = group.size() > 1 && depth <= 4 &&
                               std::string_view("cxXrRTDE+").find(group[1]) != std::string_view::npos;
        const auto found = mayExpand ? locale.formats.find(group.substr(1)) : locale.formats.end();
        if (found != locale.formats.end()) {
            appendExpanded(locale, found->second, depth + 1, text);
        } else {
            text += group;
        }
        if (mayExpand) checkValueSize(text.size());
        at = start + group.size();
    }
}

}  // namespace

std::string Locale::expand(std::string_view format) const {
    std::string text;
    appendExpanded(*this, format, 0, text);
    return text;
}

Result<Ref<const Locale>> findLocale(Interp& interp, const Value& name) {
    const std::string spelt = name.isEmpty() ? std::string() : TRY(spellLocale(interp, name));
    auto& known = interp.state<LocaleCache>().byName;
    if (const auto found = known.find(spelt); found != known.end()) return found->second;
    const Ref<const Locale> locale = TRY(makeLocale(TRY(gatherCatalogue(interp, spelt))));
    if (known.size() > 200) known.clear();
    return known[spelt] = locale;
}

void forgetLocales(Interp& interp) {
    interp.state<LocaleCache>().byName.clear();
}

}  // namespace feather::shell
