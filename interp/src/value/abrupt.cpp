#include "value/abrupt.h"

#include "value/list.h"
#include "value/result.h"
#include "value/text.h"

namespace feather::core {

// Notes are only ever added, so a count of them is a snapshot.
class Abrupt::InfoRep final : public RepOf<InfoRep> {
public:
    explicit InfoRep(const Abrupt& abrupt) : abrupt_(&abrupt), noteCount_(abrupt.notes_.size()) {}

    void format(std::string& text) const override {
        text += abrupt_->info_.str();
        for (size_t i = 0; i < noteCount_; ++i) text += describe(abrupt_->notes_[i]);
    }

private:
    static std::string describe(const Note& note) {
        constexpr size_t kCommandLimit = 150;
        constexpr size_t kNameLimit = 60;
        switch (note.kind) {
            case Note::Kind::FirstCommand:
            case Note::Kind::Command:
                return cat(
                    note.kind == Note::Kind::Command ? "\n    invoked from within" : "\n    while executing",
                    "\n\"", abbreviate(note.text.str().substr(note.start, note.length), kCommandLimit), '"');
            case Note::Kind::Context: return cat("\n    ", note.text);
            case Note::Kind::Body:
                return cat("\n    (", note.label, " line ", static_cast<int>(note.start), ')');
            case Note::Kind::NamedBody:
                return cat("\n    (", note.label, " \"", abbreviate(note.text.str(), kNameLimit), "\" line ",
                           static_cast<int>(note.start), ')');
        }
        return {};
    }

    Ref<const Abrupt> abrupt_;
    size_t noteCount_;
};

class Abrupt::StackRep final : public RepOf<StackRep> {
public:
    explicit StackRep(const Abrupt& abrupt) : abrupt_(&abrupt), entryCount_(abrupt.stackEntries_.size()) {}

    void format(std::string& text) const override {
        ListBuilder stack;
        if (abrupt_->givenStack_.exists()) {
            if (const Result<List> given = toList(abrupt_->givenStack_); given.ok()) stack.append(*given);
        }
        Args words = abrupt_->stackWords_;
        for (size_t i = 0; i < entryCount_; ++i) {
            const StackEntry& entry = abrupt_->stackEntries_[i];
            ListBuilder detail;
            if (entry.firstWord != nullptr) detail.push(entry.firstWord);
            detail.append(words.first(entry.wordCount));
            words = words.subspan(entry.wordCount);
            stack.push(entry.tag);
            stack.push(detail.finish());
        }
        text += stack.finish().str();
    }

private:
    Ref<const Abrupt> abrupt_;
    size_t entryCount_;
};

void Abrupt::addNote(Note note) {
    constexpr size_t kMostNotesOfLimit = 4096;  // reporting a limit must not itself take much
    if (isUncatchable && notes_.size() >= kMostNotesOfLimit) return;
    if (info_.isNone()) info_ = value;
    isPublished = false;
    if (notes_.empty()) notes_.reserve(8);
    notes_.push_back(std::move(note));
}

void Abrupt::noteCommand(Value source, uint32_t start, uint32_t length) {
    addNote({hasInfo() ? Note::Kind::Command : Note::Kind::FirstCommand, start, length, nullptr,
             std::move(source)});
}

void Abrupt::note(Value context) {
    addNote({Note::Kind::Context, 0, 0, nullptr, std::move(context)});
}

void Abrupt::noteBody(const char* label) {
    addNote({Note::Kind::Body, static_cast<uint32_t>(line), 0, label, Value()});
}

void Abrupt::noteNamedBody(const char* kind, Value name) {
    addNote({Note::Kind::NamedBody, static_cast<uint32_t>(line), 0, kind, std::move(name)});
}

Value Abrupt::info() const {
    if (notes_.empty()) return hasInfo() ? info_ : value;
    return Value(makeRef<InfoRep>(*this));
}

void Abrupt::noteStack(const char* tag, Args words, const char* firstWord) {
    if (isUncatchable) return;  // the words would keep alive what may have filled the memory
    if (stackEntries_.empty()) {
        stackEntries_.reserve(4);
        stackWords_.reserve(12);
    }
    stackWords_.insert(stackWords_.end(), words.begin(), words.end());
    stackEntries_.push_back({tag, firstWord, words.size()});
}

Value Abrupt::stack() const {
    return hasStack() ? Value(makeRef<StackRep>(*this)) : Value();
}

bool Abrupt::isUnread(const Value& value) {
    return value.rep<InfoRep>() != nullptr || value.rep<StackRep>() != nullptr;
}

Failure error(Value message, std::initializer_list<Value> errorCode) {
    Failure failure = makeRef<Abrupt>(kError, std::move(message));
    if (errorCode.size() != 0) failure->errorCode = makeList(errorCode);
    return failure;
}

}  // namespace feather::core
