// file attributes
#include <grp.h>
#include <pwd.h>

#include "shell/commands.h"
#include "shell/os/file_status.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

enum class Attribute { Group, Owner, Permissions };
constexpr std::string_view kAttributeNames[] = {"-group", "-owner", "-permissions"};
constexpr mode_t kPermissionBits = 07777;

// "rwxr-x--T"
std::optional<mode_t> parseListedPermissions(std::string_view text) {
    constexpr std::string_view kLetters = "rwxrwxrwx";
    if (text.size() != kLetters.size()) return std::nullopt;
    mode_t mode = 0;
    for (size_t i = 0; i < text.size(); ++i) {
        const std::string_view special = i % 3 != 2 ? "" : i == 8 ? "tT" : "sS";
        const size_t found = special.find(text[i]);
        if (found != std::string_view::npos) mode |= S_ISUID >> (i / 3);
        if (text[i] == kLetters[i] || found == 0) {
            mode |= S_IRUSR >> i;
        } else if (text[i] != '-' && found != 1) {
            return std::nullopt;
        }
    }
    return mode;
}

// The union of the `bits` that stand at the places of the letters of `text` in `letters`.
std::optional<mode_t> unionOfLetters(std::string_view text, std::string_view letters,
                                     std::span<const mode_t> bits) {
    mode_t mode = 0;
    for (const char letter : text) {
        const size_t index = letters.find(letter);
        if (index == std::string_view::npos) return std::nullopt;
        mode |= bits[index];
    }
    return mode;
}

// "u+x,go=r"
std::optional<mode_t> applySymbolicPermissions(std::string_view text, mode_t mode) {
    static constexpr mode_t kWho[] = {04700, 02070, 01007, 07777};
    static constexpr mode_t kWhat[] = {0444, 0222, 0111, 06000, 01000};
    while (true) {
        const std::string_view clause = text.substr(0, text.find(','));
        const size_t sign = clause.find_first_of("+-=");
        if (sign == std::string_view::npos) return std::nullopt;
        const auto who = unionOfLetters(sign == 0 ? "a" : clause.substr(0, sign), "ugoa", kWho);
        const auto what = unionOfLetters(clause.substr(sign + 1), "rwxst", kWhat);
        if (!who || !what) return std::nullopt;
        if (clause[sign] == '=') mode &= ~*who;
        mode = clause[sign] == '-' ? mode & ~(*who & *what) : mode | (*who & *what);
        if (clause.size() == text.size()) return mode;
        text.remove_prefix(clause.size() + 1);
    }
}

Result<mode_t> toNewPermissions(const Value& path, const Value& value) {
    if (const Result<int> number = toPermissionBits(value); number.ok()) return *number;
    const mode_t present = TRY(readStatus(path)).st_mode & kPermissionBits;
    if (const auto mode = parseListedPermissions(value.str())) return *mode;
    if (const auto mode = applySymbolicPermissions(value.str(), present)) return *mode;
    return error(cat("unknown permission string format \"", value, '"'), {"TCL", "VALUE", "PERMISSION"});
}

Result<int64_t> toAccountId(const Value& path, const Value& name, bool isGroup) {
    if (numberKind(name) == NumberKind::Int) return knownInt(name);
    if (isGroup) {
        if (const group* found = getgrnam(nativePath(name))) return found->gr_gid;
        return error(cat("could not set group for file \"", path, "\": group \"", name, "\" does not exist"),
                     {"TCL", "OPERATION", "SETGRP", "NO_GROUP"});
    }
    if (const passwd* found = getpwnam(nativePath(name))) return found->pw_uid;
    return error(cat("could not set owner for file \"", path, "\": user \"", name, "\" does not exist"),
                 {"TCL", "OPERATION", "SETOWN", "NO_USER"});
}

Status setAttribute(const Value& path, Attribute attribute, const Value& value) {
    if (attribute == Attribute::Permissions) {
        const mode_t mode = TRY(toNewPermissions(path, value));
        if (chmod(nativePath(path), mode) != 0)
            return posixError(errno, "could not set permissions for file", path);
        return {};
    }
    const bool isGroup = attribute == Attribute::Group;
    const int64_t id = TRY(toAccountId(path, value, isGroup));
    if (chown(nativePath(path), isGroup ? -1 : id, isGroup ? id : -1) == 0) return {};
    return posixError(errno, isGroup ? "could not set group for file" : "could not set owner for file", path);
}

Value attributeOf(const FileStatus& status, Attribute attribute) {
    if (attribute == Attribute::Group) {
        const group* found = getgrgid(status.st_gid);
        return found != nullptr ? Value(found->gr_name) : Value(status.st_gid);
    }
    if (attribute == Attribute::Owner) {
        const passwd* found = getpwuid(status.st_uid);
        return found != nullptr ? Value(found->pw_name) : Value(status.st_uid);
    }
    TextBuffer text;
    std::snprintf(text.data(), text.size(), "0o%03o", status.st_mode & kPermissionBits);
    return text.data();
}

Outcome fileAttributes(Interp& /*interp*/, Args args) {
    const Value& path = args[1];
    if (args.size() == 2) {
        const FileStatus status = TRY(readStatus(path));
        ListBuilder all;
        for (size_t i = 0; i < std::size(kAttributeNames); ++i) {
            all.push(kAttributeNames[i]);
            all.push(attributeOf(status, static_cast<Attribute>(i)));
        }
        return all.finish();
    }
    for (size_t i = 2; i < args.size(); i += 2) {
        const auto attribute = TRY(toEnum<Attribute>(args[i], kAttributeNames));
        if (args.size() == 3) return attributeOf(TRY(readStatus(path)), attribute);
        if (i + 1 == args.size()) {
            return error(cat("value for \"", args[i], "\" missing"),
                         {"TCL", "OPERATION", "FATTR", "NOVALUE"});
        }
        TRY(setAttribute(path, attribute, args[i + 1]));
    }
    return {};
}

constexpr Builtin kAttributesSubcommand[] = {
    {"attributes", 1, kAnyCount, "name ?-option value ...?", fileAttributes}};

}  // namespace

void defineFileAttributesCommand(Interp& interp) {
    defineEnsemble(interp, "file", kAttributesSubcommand);
}

}  // namespace feather::shell
