// The `dict` ensemble, and those of its subcommands that run no script.
#include "value/dict.h"

#include <algorithm>

#include "commands/builtins.h"
#include "commands/dict/commands.h"
#include "commands/hash_statistics.h"
#include "scope/access.h"
#include "value/alarm.h"
#include "value/glob.h"
#include "value/keyword.h"
#include "value/list.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

constexpr std::string_view kDictCreateUsage = "?key value ...?";
constexpr std::string_view kDictReplaceUsage = "dictionary ?key value ...?";
constexpr std::string_view kDictGetDefaultUsage = "dictionary ?key ...? key default";

void putPairs(DictRep& dict, Args pairs) {
    for (size_t i = 0; i < pairs.size(); i += 2) dict.put(pairs[i], pairs[i + 1]);
}

bool matchesAnyGlob(const Value& subject, Args patterns) {
    TextBuffer buffer;
    const std::string_view text = subject.str(buffer);
    return std::any_of(patterns.begin(), patterns.end(),
                       [&](const Value& pattern) { return matchesGlob(text, pattern.str()); });
}

Outcome dictCreateCommand(Interp& interp, Args args) {
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 1, kDictCreateUsage);
    auto dict = makeRef<DictRep>();
    dict->reserve(args.size() / 2);
    putPairs(*dict, args.subspan(1));
    return Value(std::move(dict));
}

Outcome dictGetCommand(Interp& /*interp*/, Args args) {
    if (args.size() > 2) return dictValueAt(args[1], args.subspan(2));
    const Ref<const DictRep> dict = TRY(toDict(args[1]));
    ListBuilder pairs(dict->size() * 2);
    for (const DictEntry& entry : *dict) {
        pairs.push(entry.key);
        pairs.push(entry.value);
    }
    return pairs.finish();
}

Outcome dictGetDefaultCommand(Interp& /*interp*/, Args args) {
    const Value* found = TRY(findDictValue(args[1], args.subspan(2, args.size() - 3)));
    return found != nullptr ? *found : args.back();
}

Outcome dictExistsCommand(Interp& /*interp*/, Args args) {
    return dictHasPath(args[1], args.subspan(2));
}

Outcome dictSizeCommand(Interp& /*interp*/, Args args) {
    return TRY(toDict(args[1]))->size();
}

// The keys or the values of `dict` that match the pattern, if there is one.
Value listDictParts(const DictRep& dict, Value DictEntry::*part, Args patterns) {
    ListBuilder parts(patterns.empty() ? dict.size() : 0);
    for (const DictEntry& entry : dict) {
        if (patterns.empty() || matchesAnyGlob(entry.*part, patterns)) parts.push(entry.*part);
    }
    return parts.finish();
}

Outcome dictKeysCommand(Interp& /*interp*/, Args args) {
    const Ref<const DictRep> dict = TRY(toDict(args[1]));
    if (args.size() > 2 && isLiteralGlob(args[2].str())) {
        return dict->find(args[2]) != nullptr ? makeList({args[2]}) : Value();
    }
    return listDictParts(*dict, &DictEntry::key, args.subspan(2));
}

Outcome dictValuesCommand(Interp& /*interp*/, Args args) {
    return listDictParts(*TRY(toDict(args[1])), &DictEntry::value, args.subspan(2));
}

// Describes the table that Tcl 9 would hold these keys in, since that is what scripts expect to parse.
Outcome dictInfoCommand(Interp& /*interp*/, Args args) {
    const Ref<const DictRep> dict = TRY(toDict(args[1]));
    size_t bucketCount = 4;
    while (dict->size() >= 3 * bucketCount) bucketCount *= 4;
    std::vector<size_t> chainLengths(bucketCount);
    TextBuffer buffer;
    for (const DictEntry& entry : *dict) ++chainLengths[hashName(entry.key.str(buffer)) % bucketCount];
    return describeHashChains(chainLengths);
}

Started dictFilterCommand(Interp& interp, Args args) {
    enum class Filter { Key, Script, Value };
    static constexpr std::string_view kFilters[] = {"key", "script", "value"};
    const Filter filter = TRY(toEnum<Filter>(args[2], kFilters, "filterType"));
    if (filter == Filter::Script) return dictFilterByScript(interp, args);

    const Ref<const DictRep> dict = TRY(toDict(args[1]));
    auto kept = makeRef<DictRep>();
    if (filter == Filter::Key && args.size() == 4 && isLiteralGlob(args[3].str())) {
        if (const Value* value = dict->find(args[3])) kept->put(args[3], *value);
        return Value(std::move(kept));
    }
    for (const DictEntry& entry : *dict) {
        if (matchesAnyGlob(filter == Filter::Key ? entry.key : entry.value, args.subspan(3))) {
            kept->put(entry.key, entry.value);
        }
    }
    return Value(std::move(kept));
}

Outcome dictMergeCommand(Interp& /*interp*/, Args args, CallContext context) {
    if (args.size() == 1) return {};
    for (const Value& dict : args.subspan(1)) TRY(toDict(dict));
    return context.editArgument(args, 1, [&](Value& merged) -> Status {
        for (const Value& other : args.subspan(2)) {
            const Ref<const DictRep> added = TRY(toDict(other));
            if (added->size() == 0) continue;
            pollLimits();
            DictRep& target = *TRY(editDict(merged));
            for (const DictEntry& entry : *added) target.put(entry.key, entry.value);
        }
        return {};
    });
}

Outcome dictReplaceCommand(Interp& interp, Args args, CallContext context) {
    if (args.size() % 2 != 0) return wrongArgs(interp, args, 1, kDictReplaceUsage);
    TRY(toDict(args[1]));
    return context.editArgument(args, 1, [&](Value& dict) -> Status {
        putPairs(*TRY(editDict(dict)), args.subspan(2));
        return {};
    });
}

Outcome dictRemoveCommand(Interp& /*interp*/, Args args, CallContext context) {
    TRY(toDict(args[1]));
    return context.editArgument(args, 1, [&](Value& dict) -> Status {
        DictRep& entries = *TRY(editDict(dict));
        for (const Value& key : args.subspan(2)) entries.remove(key);
        return {};
    });
}

Outcome dictSetCommand(Interp& interp, Args args, CallContext context) {
    return updateVariable(interp, args[1], context.slot(), IfUnset::StartEmpty, [&](Value& dict) {
        return setDictValue(dict, args.subspan(2, args.size() - 3), args.back());
    });
}

Outcome dictUnsetCommand(Interp& interp, Args args, CallContext context) {
    return updateVariable(interp, args[1], context.slot(), IfUnset::StartEmpty,
                          [&](Value& dict) { return unsetDictValue(dict, args.subspan(2)); });
}

Outcome dictIncrCommand(Interp& interp, Args args, CallContext context) {
    return updateVariable(interp, args[1], context.slot(), IfUnset::StartEmpty, [&](Value& dict) {
        return incrementDictValue(dict, args[2], args.size() > 3 ? args[3] : Value(1));
    });
}

Outcome dictLappendCommand(Interp& interp, Args args, CallContext context) {
    return updateVariable(interp, args[1], context.slot(), IfUnset::StartEmpty,
                          [&](Value& dict) { return listAppendToDictValue(dict, args[2], args.subspan(3)); });
}

Outcome dictAppendCommand(Interp& interp, Args args, CallContext context) {
    return updateVariable(interp, args[1], context.slot(), IfUnset::StartEmpty,
                          [&](Value& dict) { return appendToDictValue(dict, args[2], args.subspan(3)); });
}

constexpr Builtin kDictCommands[] = {
    {"append", 2, kAnyCount, "dictVarName key ?value ...?", dictAppendCommand},
    {"create", 0, kAnyCount, kDictCreateUsage, dictCreateCommand},
    {"exists", 2, kAnyCount, "dictionary key ?key ...?", dictExistsCommand},
    {"filter", 2, kAnyCount, "dictionary filterType ?arg ...?", dictFilterCommand},
    {"for", 3, 3, "{keyVarName valueVarName} dictionary script", dictForCommand},
    {"get", 1, kAnyCount, "dictionary ?key ...?", dictGetCommand},
    {"getdef", 3, kAnyCount, kDictGetDefaultUsage, dictGetDefaultCommand},
    {"getwithdefault", 3, kAnyCount, kDictGetDefaultUsage, dictGetDefaultCommand},
    {"incr", 2, 3, "dictVarName key ?increment?", dictIncrCommand},
    {"info", 1, 1, "dictionary", dictInfoCommand},
    {"keys", 1, 2, "dictionary ?pattern?", dictKeysCommand},
    {"lappend", 2, kAnyCount, "dictVarName key ?value ...?", dictLappendCommand},
    {"map", 3, 3, "{keyVarName valueVarName} dictionary script", dictMapCommand},
    {"merge", 0, kAnyCount, "?dictionary ...?", dictMergeCommand},
    {"remove", 1, kAnyCount, "dictionary ?key ...?", dictRemoveCommand},
    {"replace", 1, kAnyCount, kDictReplaceUsage, dictReplaceCommand},
    {"set", 3, kAnyCount, "dictVarName key ?key ...? value", dictSetCommand},
    {"size", 1, 1, "dictionary", dictSizeCommand},
    {"unset", 2, kAnyCount, "dictVarName key ?key ...?", dictUnsetCommand},
    {"update", 4, kAnyCount, kDictUpdateUsage, dictUpdateCommand},
    {"values", 1, 2, "dictionary ?pattern?", dictValuesCommand},
    {"with", 2, kAnyCount, "dictVarName ?key ...? script", dictWithCommand},
};

}  // namespace

void defineDictCommands(Interp& interp) {
    defineEnsemble(interp, "dict", kDictCommands);
}

}  // namespace feather::core
