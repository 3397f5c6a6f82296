// Conversion between bytes and text, a piece at a time. The `encoding` command and the shell's channels
// each open a Codec by name; it keeps the state of one stream in each direction.
#pragma once

#include <memory>
#include <optional>

#include "vm/interp.h"

namespace feather::core {

// What becomes of input that has no counterpart on the other side.
enum class Profile : uint8_t {
    Replace,  // a replacement character stands for it
    Strict,   // conversion stops there
    Tcl8,     // it passes through where it can
};

Result<Profile> toProfile(const Value& name);
std::string_view profileName(Profile profile);

struct Conversion {
    size_t consumed = 0;  // bytes of the input
    bool failed = false;  // the strict profile refuses what follows them
};

class Codec {
public:
    explicit Codec(std::string_view itsName) : name(itsName) {}
    Codec(const Codec&) = delete;
    Codec& operator=(const Codec&) = delete;
    virtual ~Codec() = default;

    // Appends the text of `bytes`. Unless `isLast`, a character that is cut short is left unconsumed;
    // after the last bytes, the codec is ready for another stream.
    virtual Conversion decode(std::string_view bytes, bool isLast, Profile profile, std::string& text) = 0;
    // Appends the bytes of `text`.
    virtual Conversion encode(std::string_view text, Profile profile, std::string& bytes) = 0;
    // Appends what returns an encoding with shift states to its initial one.
    virtual void finishEncoding(std::string& /*bytes*/) {}

    const std::string_view name;
};

// Fails with `unknown encoding "NAME"`.
Result<std::unique_ptr<Codec>> openCodec(std::string_view name);

// The names that openCodec() accepts.
std::vector<std::string> codecNames();

// The files NAME.enc that describe encodings, which the host may read for the whole process. They come
// before the C library's tables, which differ from Tcl's here and there.
class EncodingFiles {
public:
    virtual ~EncodingFiles() = default;
    // What `encoding dirs` gives and sets.
    virtual Value& folders() = 0;
    virtual std::vector<std::string> names() = 0;
    virtual std::optional<std::string> read(std::string_view name) = 0;
};
inline constinit EncodingFiles* encodingFiles = nullptr;

// The name that `encoding system` gives: utf-8 until it is assigned to.
std::string_view& systemEncoding(Interp& interp);

}  // namespace feather::core
