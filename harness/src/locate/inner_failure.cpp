#include "locate/inner_failure.h"

#include <algorithm>

#include "locate/description.h"
#include "locate/error_traces.h"
#include "locate/vocabulary.h"
#include "support/text.h"

namespace tclconform::locate {
namespace {

struct PlaceInFile {
    const SourceFile* file;
    const Site* site;
};

// Tcl writes some of these in Tcl, and their insides are not the user's concern.
bool hasTellingTrace(const Site& site) {
    return site.statement != nullptr && site.word == nullptr &&
           site.statement->words.back().use != Use::Expression &&
           !isOneOf(site.statement->name, {"package", "clock", "source"});
}

// A Tcl process that fails prints its trace, which becomes the message of the command that waited for it.
std::string failingCommandOfChild(const Site& site, const Event& event) {
    return isOneOf(site.statement->name, {"exec", "close", "chan"}) ? failingCommandIn(event.result.text)
                                                                    : "";
}

// In this process only text that may have been data is a candidate: any other would have been watched as it
// failed.
std::vector<PlaceInFile> placesSpelled(const std::set<const SourceFile*>& files, std::string_view quoted,
                                       bool ranInChild) {
    const bool isCutShort = quoted.ends_with("...");
    if (isCutShort) quoted.remove_suffix(3);
    std::vector<PlaceInFile> places;
    for (const SourceFile* file : files) {
        for (const Site& site : file->sites) {
            const bool isCommand = site.statement != nullptr && site.span.start == site.statement->span.start;
            if (!isCommand || !(ranInChild || site.script->scope.guessed)) continue;
            const std::string text = toText(site.span.in(file->text));
            if (isCutShort ? text.starts_with(quoted) : text == quoted) places.push_back({file, &site});
        }
    }
    return places;
}

// Cases often repeat each other's code, and then the one that ran is the one to look in.
void keepThoseBeside(const PlaceInFile& outer, std::vector<PlaceInFile>& places) {
    const auto holds = [](const Statement& statement, const Site& site) {
        return statement.span.start <= site.span.start && site.span.end <= statement.span.end;
    };
    const std::vector<Statement>& top = outer.file->outline.script.statements;
    const auto testCase = std::find_if(top.begin(), top.end(), [&](const Statement& statement) {
        return statement.isCase && holds(statement, *outer.site);
    });
    std::erase_if(places, [&](const PlaceInFile& place) {
        return testCase == top.end() || place.file != outer.file || !holds(*testCase, *place.site);
    });
}

}  // namespace

void followErrorInwards(const std::set<const SourceFile*>& files, const Sources& sources,
                        const Occurrence& occurrence, CodeFinding& finding) {
    const Side failing = occurrence.events.subject->code == kTclError ? Side::Subject : Side::Reference;
    const Event& event = *occurrence.events[failing];
    const SourceFile* file = sources.fileOf(event.site);
    const PlaceInFile outer{file, &file->site(event.site)};
    if (event.code != kTclError || occurrence.events[otherSide(failing)]->code == kTclError ||
        event.values.empty() || !hasTellingTrace(*outer.site)) {
        return;
    }
    const std::string inChild = failingCommandOfChild(*outer.site, event);
    const std::string quoted = inChild.empty() ? failingCommandIn(event.errorTrace) : inChild;
    const bool isOuter =
        quoted.substr(0, quoted.find(' ')) == event.values.front().text || quoted == event.values.back().text;
    if (quoted.empty() || isOuter || quoted.find("::tcl::watch::") != std::string::npos) return;

    std::vector<PlaceInFile> places = placesSpelled(files, trimmed(quoted), !inChild.empty());
    if (places.size() > 1) keepThoseBeside(outer, places);
    if (places.size() != 1) {
        finding.values.push_back({"the command that fails inside it", quoted});
        return;
    }
    CodeFinding inner = findingAt(*places[0].file, places[0].site->span, places[0].site->script->scope);
    inner.reference = finding.reference;
    inner.subject = finding.subject;
    (failing == Side::Subject ? inner.reference : inner.subject) = FindingAnswer{0, "no error", "", "", {}};
    inner.calls = {{finding.file, finding.line, std::string(firstLineOf(finding.command))}};
    inner.calls.insert(inner.calls.end(), finding.calls.begin(), finding.calls.end());
    finding = std::move(inner);
}

}  // namespace tclconform::locate
