#include "ladder/wording.h"

#include <algorithm>
#include <optional>

#include "diff/compare.h"
#include "report/answer_text.h"
#include "value/list_text.h"

namespace tclconform {
namespace {

// As they are spelled, without their braces.
std::optional<std::vector<std::string_view>> elementsOfList(std::string_view text) {
    std::vector<std::string_view> elements;
    for (std::size_t offset = 0;;) {
        auto next = feather::core::nextListElement(text, offset, "list");
        if (!next.ok()) return std::nullopt;
        const std::optional<feather::core::ListElement> element = *next;
        if (!element) return elements;
        elements.push_back(text.substr(element->start, element->length));
    }
}

class WordingFilter {
public:
    WordingFilter(const CaseSource& source, const std::vector<std::string>& places)
        : source_(sourceText(source)), places_(places) {}

    bool isCasesOwn(std::string_view text) const { return source_.find(text) != std::string::npos; }

    bool agree(std::string_view wanted, std::string_view got, const std::string& path) const {
        if (wanted == got || isPlace('c' + path)) return true;
        if (isPlace('m' + path)) return readsAsMessage(got);
        const auto isBelow = [&](std::string_view place) { return place.substr(1).starts_with(path + '.'); };
        if (std::none_of(places_.begin(), places_.end(), isBelow)) return false;
        const auto wantedElements = elementsOfList(wanted);
        const auto gotElements = elementsOfList(got);
        if (!wantedElements || !gotElements || wantedElements->size() != gotElements->size()) return false;
        for (std::size_t i = 0; i < gotElements->size(); ++i) {
            if (!agree((*wantedElements)[i], (*gotElements)[i], path + '.' + std::to_string(i))) return false;
        }
        return true;
    }

private:
    bool isPlace(const std::string& place) const {
        return std::find(places_.begin(), places_.end(), place) != places_.end();
    }

    // Where the subject raised no error at all, the place holds some value of the case's.
    bool readsAsMessage(std::string_view text) const {
        constexpr std::size_t kLettersOfWord = 3;
        const auto isLetter = [](char c, char) { return c >= 'a' && c <= 'z'; };
        return text.find(' ') != std::string_view::npos && !isCasesOwn(text) &&
               std::search_n(text.begin(), text.end(), kLettersOfWord, 'a', isLetter) != text.end();
    }

    std::string source_;
    const std::vector<std::string>& places_;
};

}  // namespace

bool agreesButForWording(const Case& item, const std::vector<std::string>& places, const Fields& fields) {
    const bool inAnswers = item.kind == Kind::Result || item.kind == Kind::Message ||
                           item.kind == Kind::ErrorCode || item.kind == Kind::ErrorInfo;
    if (!inAnswers || !item.reference || !item.subject) return false;
    const Observation& wanted = *item.reference;
    const Observation& got = *item.subject;
    if (wanted.brokeDown() || (wanted.code == kTclError) != (got.code == kTclError)) return false;

    const WordingFilter filter(item.source, places);
    const bool inOtherWords = wanted.code == kTclError
                                  ? wanted.result == got.result || !filter.isCasesOwn(wanted.result)
                                  : filter.agree(wanted.result, got.result, "");
    if (fields.result && !inOtherWords) return false;

    Observation reworded = wanted;
    reworded.errorCode = got.errorCode;
    reworded.errorInfo = got.errorInfo;
    reworded.output = got.output;
    reworded.errorOutput = got.errorOutput;
    reworded.code = got.code;
    reworded.cleanupError = got.cleanupError;
    return sameAnswer(wanted, reworded, fields);
}

}  // namespace tclconform
