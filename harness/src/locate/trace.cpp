#include "locate/trace.h"

#include <fcntl.h>

#include <array>
#include <cctype>
#include <charconv>
#include <utility>

#include "support/descriptor.h"
#include "support/digest.h"
#include "support/interrupt.h"
#include "support/text.h"

namespace tclconform::locate {
namespace {

constexpr std::string_view kSeparator = "\x1f\x01\x1e";
constexpr std::size_t kChunkBytes = 1 << 20;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

// Takes a number, and the space after it, from the start of the text.
int takeNumber(std::string_view& text) {
    int number = -1;
    const char* end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
    text.remove_prefix(std::min<std::size_t>(end - text.data() + 1, text.size()));
    return number;
}

// Jim logs binary data as it is, where Tcl logs each byte as a character.
std::string asUtf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t valid = validPrefixLength(bytes);
        text += bytes.substr(0, valid);
        if (valid == bytes.size()) break;
        const auto byte = static_cast<unsigned char>(bytes[valid]);
        text += static_cast<char>(0xc0 | byte >> 6);
        text += static_cast<char>(0x80 | (byte & 0x3f));
        bytes.remove_prefix(valid + 1);
    }
    return text;
}

void blotOutHandles(std::string& text) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kHandles{{
        {"::aio.handle", "<channel>"},
        {"file", "<channel>"},
        {"sock", "<channel>"},
        {"pipe", "<channel>"},
        {"rc", "<channel>"},
        {"rt", "<channel>"},
        {"oo::Obj", "<object>"},
        {"after#", "<timer>"},
        {"interp", "<interpreter>"},
        {"streamcmd_", "<stream>"},
    }};
    for (const auto& [stem, name] : kHandles) {
        std::string blotted;
        std::size_t copied = 0;
        for (std::size_t at = text.find(stem); at != std::string::npos; at = text.find(stem, at + 1)) {
            std::size_t end = at + stem.size();
            if (at < copied || !isDigit(text[end]) || (at > 0 && std::isalnum(text[at - 1] & 0x7f) != 0))
                continue;
            while (std::isxdigit(text[end] & 0x7f) != 0) ++end;
            blotted.append(text, copied, at - copied).append(name);
            copied = end;
        }
        if (copied > 0) text = blotted.append(text, copied);
    }
}

class TraceReader {
public:
    void add(std::string_view key, std::string_view value) {
        if (!key.empty() && isDigit(key[0])) return tally(takeNumber(key), value);
        if (!addSurroundings(key, value) && segment_ != nullptr) addDetail(key, value);
    }

    Trace finish() { return std::move(trace_); }

private:
    std::string comparable(std::string text) const {
        if (text.find('/') != std::string::npos) {
            if (!temporary_.empty()) replaceAll(text, temporary_, "<tmp>");
            if (!prefix_.empty()) replaceAll(text, prefix_, "");
        }
        blotOutHandles(text);
        return text;
    }

    Logged logged(std::string_view bytes) const {
        std::string text = asUtf8(bytes);
        return {text, comparable(text)};
    }

    void tally(int site, std::string_view value) {
        if (segment_ == nullptr) return;
        ++segment_->steps;
        Tally& tally = segment_->tallies[site];
        ++tally.count;
        if (value.empty()) return;
        const bool isNumber = value.find_first_not_of("0123456789-.") == std::string_view::npos;
        tally.hashes.resize(tally.count);
        tally.hashes.back() = 1U | (isNumber ? stableHash(value) : stableHash(comparable(asUtf8(value))));
    }

    void enter(const std::string& key) {
        const bool isNew = trace_.positions.try_emplace(key, trace_.segments.size()).second;
        segment_ = isNew ? &trace_.segments.emplace_back() : nullptr;
        if (isNew) segment_->key = key;
        current_.reset();
    }

    std::filesystem::path realPath(std::string_view path) const {
        if (!prefix_.empty() && path.starts_with(prefix_)) path.remove_prefix(prefix_.size());
        return path;
    }

    bool addSurroundings(std::string_view key, std::string_view value) {
        if (key == "process") {
            if (trace_.segments.size() == 1) {  // a false start, such as one for want of tcltest
                trace_.segments.clear();
                trace_.positions.clear();
            }
            occurrences_.clear();
            serials_.clear();
            enter("");
        } else if (key == "case") {
            const std::string name = asUtf8(value);
            enter(name + "#" + std::to_string(++occurrences_[name]));
        } else if (key == "TCLCONFORM_PREFIX") {
            prefix_ = value;
        } else if (key == "TMPDIR") {
            temporary_ = value;
        } else if (key == "library") {
            trace_.libraries.emplace(value);
        } else if (key == "packages") {
            trace_.packageFolders.emplace(value);
        } else if (key == "reached") {
            trace_.reachedFar = true;
        } else if (key == "file") {
            trace_.files.emplace(value);
        } else if (key == "guard") {
            target_ = &trace_.lifted.emplace_back().refusal;
            trace_.lifted.back().site = takeNumber(value);
        } else if (key == "lifted") {
            target_ = &trace_.lifted.emplace_back().refusal;
            trace_.lifted.back().line = takeNumber(value);
            trace_.lifted.back().file = realPath(value);
        } else if (key == "is" && target_ != nullptr) {
            *std::exchange(target_, nullptr) = asUtf8(value);
        } else {
            if (key == "open") serials_.emplace_back();
            return false;
        }
        return true;
    }

    void addDetail(std::string_view key, std::string_view value) {
        if (key == "open") {
            current_ = serials_.back() = {trace_.segments.size() - 1, segment_->events.size()};
            Event& event = segment_->events.emplace_back();
            event.site = takeNumber(value);
            event.index = takeNumber(value);
        } else if (key == "at") {
            const auto serial = static_cast<std::size_t>(takeNumber(value)) - 1;
            current_ = serial < serials_.size() ? serials_[serial] : std::nullopt;
        } else if (current_) {
            addPart(trace_.segments[current_->first].events[current_->second], key, value);
        }
    }

    void addPart(Event& event, std::string_view key, std::string_view value) {
        if (key == "value") event.values.push_back(logged(value));
        if (key == "size") event.size = takeNumber(value);
        if (key == "input" || key == "tap" || key == "output") {
            label_ = (key == "tap" ? "[" : "") + asUtf8(value);
            isOutput_ = key == "output";
        }
        if (key == "is") (isOutput_ ? event.outputs : event.inputs)[label_] = logged(value);
        if (key == "resolved") event.resolved = asUtf8(value);
        if (key == "entered") event.entered = true;
        if (key == "relayed") event.relayed = true;
        if (key == "result") event.result = logged(value);
        if (key == "errorcode") event.errorCode = logged(value).comparable;
        if (key == "errorinfo") event.errorTrace = asUtf8(value);
        if (key == "namespace") event.isInGlobalNamespace = value == "::";
        if (key == "call") {
            const int site = takeNumber(value);
            event.calls.push_back({site, asUtf8(value)});
        }
        if (key == "code") {
            event.code = takeNumber(value);
            event.finished = true;
            event.order = ++ended_;
        }
    }

    using Place = std::optional<std::pair<std::size_t, std::size_t>>;  // a segment, and an event in it

    Trace trace_;
    Segment* segment_ = nullptr;
    std::map<std::string, int> occurrences_;
    std::vector<Place> serials_;
    Place current_;
    std::size_t ended_ = 0;
    std::string* target_ = nullptr;
    std::string label_;
    bool isOutput_ = false;
    std::string prefix_;
    std::string temporary_;
};

}  // namespace

std::size_t Segment::countOf(int site) const {
    const auto found = tallies.find(site);
    return found == tallies.end() ? 0 : found->second.count;
}

const Segment* Trace::find(const std::string& key) const {
    const auto found = positions.find(key);
    return found == positions.end() ? nullptr : &segments[found->second];
}

Trace readTrace(const std::filesystem::path& path) {
    const Descriptor file(path, O_RDONLY | O_CREAT);
    TraceReader reader;
    std::string buffer;
    for (std::size_t offset = 0, got = 0; (got = file.readInto(buffer, offset, kChunkBytes)) > 0;
         offset += got) {
        throwIfInterrupted();
        std::string_view rest = buffer;
        for (;;) {
            const std::size_t keyEnd = rest.find(kSeparator);
            if (keyEnd == std::string_view::npos) break;
            const std::size_t start = keyEnd + kSeparator.size();
            const std::size_t end = rest.find(kSeparator, start);
            if (end == std::string_view::npos) break;
            // A process that is killed may leave half a pair, which the next one's first key follows.
            const bool torn = rest.substr(start, end - start).ends_with("\x02process");
            if (!torn) {
                const std::string_view key = rest.substr(0, keyEnd);
                reader.add(key.ends_with("\x02process") ? "process" : key, rest.substr(start, end - start));
            }
            rest.remove_prefix(torn ? start : end + kSeparator.size());
        }
        buffer.erase(0, buffer.size() - rest.size());
    }
    return reader.finish();
}

}  // namespace tclconform::locate
