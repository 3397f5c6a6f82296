#include "support/json_file.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <array>
#include <fstream>

#include "support/error.h"
#include "support/interrupt.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

using nlohmann::json;

// The file is JSON, but says that it is of a later format. Nothing else about it can be judged.
class NewerSchema : public Error {
public:
    using Error::Error;
};

void checkSchema(const json& schema, const JsonFormat& format) {
    if (!schema.is_number_integer() || schema < 1) throw Error("\"schema\" is not a version number");
    if (schema > format.newestSchema) {
        throw NewerSchema(
            fmt::format("this {} has schema {}, and this tclconform reads only up to {}: upgrade it",
                        format.noun, schema.dump(), format.newestSchema));
    }
}

// Large files are UTF-8 and are parsed as a stream. The others go through the decoder.
json parseFile(const std::filesystem::path& path, const json::parser_callback_t& callback) {
    std::ifstream stream(path, std::ios::binary);
    std::array<char, 4> start{};
    stream.read(start.data(), start.size());
    if (!stream || startsWideText({start.data(), start.size()}))
        return json::parse(readTextFile(path), callback);
    return json::parse(stream.seekg(0), callback);
}

std::string withoutExceptionTag(const json::exception& exception) {
    const std::string_view message = exception.what();
    return abbreviated(toText(message.substr(message.find("] ") + 2)), 200);
}

[[noreturn]] void refuseSyntax(const std::filesystem::path& path, const JsonFormat& format,
                               const json::parse_error& error) {
    std::error_code unknownSize;
    const std::uintmax_t size = std::filesystem::file_size(path, unknownSize);
    const std::string message = withoutExceptionTag(error);
    if (size == 0) throw Error(fmt::format("{}: the file is empty, not a {}", path.string(), format.noun));
    if (error.byte > size || message.find("unexpected end of input") != std::string::npos) {
        throw Error(
            fmt::format("{}: the {} is cut short: its JSON ends too early", path.string(), format.noun));
    }
    if (!unknownSize) readTextFile(path);  // a legacy code page has a message of its own
    throw Error(fmt::format("{}: not a {}: invalid JSON: {}", path.string(), format.noun, message));
}

// Runs a step that looks at the file's contents, and puts the file's name on its complaints.
template <typename Step>
void blamingFile(const std::filesystem::path& path, const JsonFormat& format, Step step) {
    const auto refusal = [&](std::string_view cause) {
        return Error(fmt::format("{}: not a tclconform {}: {}", path.string(), format.noun, cause));
    };
    try {
        step();
    } catch (const NewerSchema& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    } catch (const Error& error) {
        throw refusal(error.what());
    } catch (const json::exception& error) {
        throw refusal(withoutExceptionTag(error));
    }
}

const json* findMember(const json& object, const char* name, bool (json::*hasType)() const noexcept,
                       std::string_view type) {
    if (!object.is_object()) throw Error(fmt::format("an object with \"{}\" was expected", name));
    const auto found = object.find(name);
    if (found == object.end()) return nullptr;
    if (!((*found).*hasType)()) throw Error(fmt::format("\"{}\" is not {}", name, type));
    return &*found;
}

}  // namespace

void readJsonFile(const std::filesystem::path& path, const JsonFormat& format, const JsonVisitor& onDocument,
                  const JsonVisitor& onElement, const JsonVisitor& onOpening) {
    std::string member;
    json opening = json::object();
    std::exception_ptr badElement;  // held back, since a newer schema further on would explain it
    const auto onEvent = [&](int depth, json::parse_event_t event, json& parsed) {
        if (depth == 1 && event == json::parse_event_t::key) {
            member = parsed.get<std::string>();
            if (onOpening && member == format.streamedArray) onOpening(opening);
        } else if (depth == 1 && onOpening && !parsed.is_discarded()) {
            opening[member] = parsed;
        }
        if (depth == 2 && event == json::parse_event_t::object_end && onElement &&
            member == format.streamedArray) {
            throwIfInterrupted();
            try {
                if (!badElement) blamingFile(path, format, [&] { onElement(parsed); });
            } catch (const Error&) {
                badElement = std::current_exception();
            }
            return false;
        }
        return true;
    };
    json document;
    try {
        document = parseFile(path, onEvent);
    } catch (const json::parse_error& error) {
        refuseSyntax(path, format, error);
    } catch (const json::exception& error) {
        throw Error(fmt::format("{}: not a {}: {}", path.string(), format.noun, withoutExceptionTag(error)));
    }
    blamingFile(path, format, [&] { checkSchema(requiredMember(document, "schema"), format); });
    if (badElement) std::rethrow_exception(badElement);
    blamingFile(path, format, [&] {
        if (onElement) {
            const std::string name(format.streamedArray);
            const json& rest = requiredMember(document, name.c_str());
            if (!rest.is_array() || !rest.empty())
                throw Error(fmt::format("\"{}\" is not a list of objects", name));
        }
        onDocument(document);
    });
}

const json& requiredMember(const json& object, const char* name) {
    if (!object.is_object() || !object.contains(name)) throw Error(fmt::format("\"{}\" is missing", name));
    return object[name];
}

const json& optionalArray(const json& object, const char* name) {
    static const json kEmpty = json::array();
    const json* found = findMember(object, name, &json::is_array, "a list");
    return found != nullptr ? *found : kEmpty;
}

std::string requiredText(const json& object, const char* name) {
    requiredMember(object, name);
    return optionalText(object, name);
}

std::string optionalText(const json& object, const char* name) {
    const json* found = findMember(object, name, &json::is_string, "a string");
    return found != nullptr ? found->get<std::string>() : std::string();
}

std::vector<std::string> optionalTexts(const json& object, const char* name) {
    std::vector<std::string> texts;
    for (const json& item : optionalArray(object, name)) {
        if (!item.is_string()) throw Error(fmt::format("\"{}\" is not a list of strings", name));
        texts.push_back(item.get<std::string>());
    }
    return texts;
}

int requiredInteger(const json& object, const char* name) {
    requiredMember(object, name);
    return findMember(object, name, &json::is_number_integer, "an integer")->get<int>();
}

int optionalInteger(const json& object, const char* name) {
    return object.contains(name) ? requiredInteger(object, name) : 0;
}

bool optionalFlag(const json& object, const char* name) {
    const json* found = findMember(object, name, &json::is_boolean, "true or false");
    return found != nullptr && found->get<bool>();
}

}  // namespace tclconform
