#include "protocol/plain_case.h"

namespace tclconform {
namespace {

bool applyPlainOption(PlainCase& item, std::string_view option, std::string_view value) {
    if (option == "-body") {
        item.body = value;
    } else if (option == "-result") {
        item.result = value;
        item.probe = false;
    } else if (option == "-setup") {
        item.setup = value;
    } else if (option == "-cleanup") {
        item.cleanup = value;
    } else if (option == "-returnCodes" && (value == "error" || value == "1")) {
        item.returnCodes = "1";
        item.probe = false;
    } else {
        return false;
    }
    return true;
}

}  // namespace

std::optional<PlainCase> plainCaseOf(std::span<const std::string_view> words) {
    if (words.size() < 5 || words.size() % 2 == 0 || words[0] != "test") return std::nullopt;
    PlainCase item;
    item.name = words[1];
    item.description = words[2];
    if (words.size() == 5 && !words[3].starts_with('-')) {
        item.body = words[3];
        item.result = words[4];
        item.probe = false;
        return item;
    }
    for (std::size_t i = 3; i < words.size(); i += 2) {
        if (!applyPlainOption(item, words[i], words[i + 1])) return std::nullopt;
    }
    return item;
}

}  // namespace tclconform
