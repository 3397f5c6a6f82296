// An abrupt completion: an error, return, break, continue or custom code on its way up the stack.
//
// It carries all that `catch` can report, so an interpreter has no error state to save and restore.
// The trace is kept as notes that point into the source, and becomes text only if a script reads it.
#pragma once

#include "value/value.h"

namespace feather::core {

// Tcl's result codes. Scripts may use any other integer too.
enum ResultCode : int { kOk = 0, kError = 1, kReturn = 2, kBreak = 3, kContinue = 4 };

class Abrupt final : public RefCounted {
public:
    Abrupt(int resultCode, Value result) : code(resultCode), value(std::move(result)) {}

    // The code that `catch` gives.
    int status() const { return level > 0 ? kReturn : code; }
    bool isError() const { return status() == kError; }

    // Adds "while executing" or "invoked from within", and a command: part of `source`, or all of it.
    void noteCommand(Value source, uint32_t start = 0, uint32_t length = UINT32_MAX);
    // Adds a line of context, indented: note("(\"foreach\" body line 3)").
    void note(Value context);
    // Adds `(LABEL line N)`, where N is this completion's line.
    void noteBody(const char* label);
    // Adds `(KIND "NAME" line N)`, with a long name abbreviated.
    void noteNamedBody(const char* kind, Value name);
    // Begins the trace with `info` rather than with the message, as -errorinfo does.
    void setInfo(Value info) { info_ = std::move(info); }
    bool hasInfo() const { return info_.exists(); }
    // The value of -errorinfo, as it is now.
    Value info() const;

    // Adds a pair to -errorstack.
    void noteStack(const char* tag, Args words, const char* firstWord = nullptr);
    void setStack(Value stack) { givenStack_ = std::move(stack); }
    bool hasStack() const { return givenStack_.exists() || !stackEntries_.empty(); }
    Value stack() const;
    // Whether `value` came from info() or stack() and has not been made into text: it is then a
    // well-formed, non-empty trace.
    static bool isUnread(const Value& value);

    int code;               // the value of -code
    int level = 0;          // the value of -level: how many procedures it leaves before `code` takes effect
    int line = 1;           // the value of -errorline
    bool isLogged = false;  // the command that raised it is already in the trace
    bool isPublished = false;    // ::errorInfo has been given the trace as it now stands
    bool isUncatchable = false;  // a limit was reached, or the stack is being torn down
    Value value;                 // the result, or the error message
    // The innermost place in a named file that it has left, if the interpreter locates errors.
    Value file = Value::none();
    int lineInFile = 0;
    Value errorCode = Value::none();
    Value options = Value::none();  // a dict of the options that `return` was given, less -code and -level

private:
    class InfoRep;
    class StackRep;

    struct Note {
        enum class Kind : uint8_t { FirstCommand, Command, Context, Body, NamedBody };
        Kind kind;
        uint32_t start;  // or the line
        uint32_t length;
        const char* label;
        Value text;
    };
    struct StackEntry {
        const char* tag;
        const char* firstWord;
        size_t wordCount;
    };

    void addNote(Note note);

    Value info_ = Value::none();  // what the notes are appended to
    PooledVector<Note> notes_;
    Value givenStack_ = Value::none();
    PooledVector<StackEntry> stackEntries_;
    PooledVector<Value> stackWords_;
};

}  // namespace feather::core
