// The commands that read, build and change lists by position, and the table of all list commands.
#include <algorithm>

#include "commands/builtins.h"
#include "commands/list/commands.h"
#include "scope/access.h"
#include "value/index.h"
#include "value/number.h"
#include "value/sequence.h"
#include "value/text.h"

namespace feather::core {

namespace {

struct ElementRange {
    int64_t first = 0;
    int64_t count = 0;
};

// The part of a list of `size` that lies from `first` to `last`; if none does, where it would begin.
Result<ElementRange> toElementRange(const Value& first, const Value& last, int64_t size) {
    const int64_t begin = std::clamp<int64_t>(TRY(toIndex(first, size - 1)), 0, size);
    const int64_t end = std::min(TRY(toIndex(last, size - 1)), size - 1) + 1;
    return ElementRange{begin, end > begin ? end - begin : 0};
}

Outcome elementsInRange(const Value& list, ElementRange range) {
    if (const auto* sequence = list.rep<SequenceRep>()) return sequence->range(range.first, range.count);
    return TRY(toList(list)).range(range.first, range.count);
}

// A new list that has `items` in place of `range`.
Value copyWithRangeReplaced(const List& old, ElementRange range, Args items) {
    constexpr size_t kWorthSharing = 32;
    const Args head = old.items().first(range.first);
    const Args tail = old.items().subspan(range.first + range.count);
    if (items.empty() && head.empty()) return old.range(range.count, tail.size());
    if (items.empty() && tail.empty()) return old.range(0, head.size());
    if (range.count == 0 && old.size() >= kWorthSharing && (head.empty() || tail.empty()) && takesFastPaths())
        return old.extendedAt(head.empty() ? ListRep::End::Front : ListRep::End::Back, items);
    ListBuilder changed(head.size() + items.size() + tail.size());
    for (const Args part : {head, items, tail}) changed.append(part);
    return changed.finish();
}

// The same for the command's first argument, which is changed in place if no one else can see it.
Outcome withRangeReplaced(Args args, CallContext context, ElementRange range, Args items) {
    return context.editArgument(args, 1, [&](Value& list) -> Status {
        const auto* rep = list.rep<ListRep>();
        if (list.isShared() || (rep != nullptr && rep->isBorrowed() && rep->owner().isShared())) {
            list = copyWithRangeReplaced(TRY(toList(list)), range, items);
        } else {
            TRY(editList(list))->replace(range.first, range.count, items);
        }
        return {};
    });
}

Outcome listCommand(Interp& /*interp*/, Args args) {
    return makeList(args.subspan(1));
}

Outcome concatCommand(Interp& /*interp*/, Args args) {
    return concat(args.subspan(1));
}

Outcome llengthCommand(Interp& /*interp*/, Args args) {
    return TRY(listLength(args[1]));
}

Outcome lindexCommand(Interp& /*interp*/, Args args) {
    return listElementAt(args[1], args.subspan(2));
}

Outcome lrangeCommand(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t size = TRY(listLength(args[1]));
    const ElementRange range = TRY(toElementRange(args[2], args[3], size));
    if (range.count <= size / 2) return elementsInRange(args[1], range);
    return context.editArgument(args, 1, [&](Value& list) -> Status {
        auto* rep = list.rep<ListRep>();
        if (rep == nullptr || list.isShared() || rep->isShared() || rep->isBorrowed()) {
            list = TRY(elementsInRange(list, range));
            return {};
        }
        list.forgetText();
        rep->replace(range.first + range.count, size - range.first - range.count, {});
        rep->replace(0, range.first, {});
        return {};
    });
}

Outcome linsertCommand(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t size = TRY(listLength(args[1]));
    const int64_t position = std::clamp<int64_t>(TRY(toIndex(args[2], size)), 0, size);
    return withRangeReplaced(args, context, {position, 0}, args.subspan(3));
}

Outcome lreplaceCommand(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t size = TRY(listLength(args[1]));
    const ElementRange range = TRY(toElementRange(args[2], args[3], size));
    return withRangeReplaced(args, context, range, args.subspan(4));
}

Outcome leditCommand(Interp& interp, Args args) {
    return updateVariable(interp, args[1], nullptr, IfUnset::Fail, [&](Value& list) -> Status {
        const int64_t size = TRY(listLength(list));
        const ElementRange range = TRY(toElementRange(args[2], args[3], size));
        TRY(editList(list))->replace(range.first, range.count, args.subspan(4));
        return {};
    });
}

Outcome lsetCommand(Interp& interp, Args args, CallContext context) {
    return updateVariable(interp, args[1], context.slot(), IfUnset::Fail, [&](Value& list) {
        return setListElement(list, args.subspan(2, args.size() - 3), args.back());
    });
}

Outcome lpopCommand(Interp& interp, Args args) {
    Value popped;
    TRY(updateVariable(interp, args[1], nullptr, IfUnset::Fail, [&](Value& list) -> Status {
        popped = TRY(removeListElement(list, args.subspan(2)));
        return {};
    }));
    return popped;
}

Outcome lremoveCommand(Interp& /*interp*/, Args args, CallContext context) {
    const int64_t size = TRY(listLength(args[1]));
    if (args.size() == 2) return args[1];
    PooledVector<int64_t> positions;
    for (const Value& index : args.subspan(2)) {
        const int64_t position = TRY(toIndex(index, size - 1));
        if (position >= 0 && position < size) positions.push_back(position);
    }
    if (positions.size() == 1) return withRangeReplaced(args, context, {positions[0], 1}, {});

    std::sort(positions.begin(), positions.end());
    positions.push_back(size);
    const List list = TRY(toList(args[1]));
    ListBuilder kept(size);
    int64_t next = 0;
    for (const int64_t position : positions) {
        if (position > next) kept.append(list.items().subspan(next, position - next));
        next = position + 1;
    }
    return kept.finish();
}

Outcome lassignCommand(Interp& interp, Args args) {
    const Elements list = TRY(toElements(args[1]));
    const Args names = args.subspan(2);
    for (size_t i = 0; i < names.size(); ++i) TRY(writeVariable(interp, names[i], list.at(i)));
    return elementsFrom(args[1], names.size());
}

Outcome lrepeatCommand(Interp& /*interp*/, Args args) {
    const int64_t count = TRY(toInt(args[1]));
    if (count < 0) {
        return error(cat("bad count \"", count, "\": must be integer >= 0"),
                     {"TCL", "OPERATION", "LREPEAT", "NEGARG"});
    }
    const Args items = args.subspan(2);
    if (items.empty()) return {};
    checkValueSize(count, items.size_bytes(), Scratch::None);
    const size_t size = count * items.size();
    ListBuilder repeated(size);
    if (count > 0) repeated.append(items);
    // The room is there, so what it holds stays where it is while that is copied.
    while (repeated.size() < size)
        repeated.append(repeated.items().first(std::min(repeated.size(), size - repeated.size())));
    return repeated.finish();
}

Outcome lreverseCommand(Interp& /*interp*/, Args args, CallContext context) {
    if (const auto* sequence = args[1].rep<SequenceRep>()) return sequence->reversed();
    if (TRY(listLength(args[1])) == 0) return args[1];
    return context.editArgument(args, 1, [](Value& list) -> Status {
        if (list.isShared()) {
            const List old = TRY(toList(list));
            const auto reversed = makeRef<ListRep>(old.size());
            for (const Value* item = old.end(); item != old.begin();) reversed->push(*--item);
            list = Value(reversed);
            return {};
        }
        const std::span<Value> items = TRY(editList(list))->mutableItems();
        std::reverse(items.begin(), items.end());
        return {};
    });
}

constexpr Builtin kListCommands[] = {
    {"concat", 0, kAnyCount, "?arg ...?", concatCommand},
    {"join", 1, 2, "list ?joinString?", joinCommand},
    {"lassign", 1, kAnyCount, "list ?varName ...?", lassignCommand},
    {"ledit", 3, kAnyCount, "listVar first last ?element ...?", leditCommand},
    {"lindex", 1, kAnyCount, "list ?index ...?", lindexCommand},
    {"linsert", 2, kAnyCount, "list index ?element ...?", linsertCommand},
    {"list", 0, kAnyCount, "?arg ...?", listCommand},
    {"llength", 1, 1, "list", llengthCommand},
    {"lpop", 1, kAnyCount, "listvar ?index?", lpopCommand},
    {"lrange", 3, 3, "list first last", lrangeCommand},
    {"lremove", 1, kAnyCount, "list ?index ...?", lremoveCommand},
    {"lrepeat", 1, kAnyCount, "count ?value ...?", lrepeatCommand},
    {"lreplace", 3, kAnyCount, "list first last ?element ...?", lreplaceCommand},
    {"lreverse", 1, 1, "list", lreverseCommand},
    {"lsearch", 2, kAnyCount, "?-option value ...? list pattern", lsearchCommand},
    {"lseq", 1, 5, kLseqUsage, lseqCommand},
    {"lset", 2, kAnyCount, "listVar ?index? ?index ...? value", lsetCommand},
    {"lsort", 1, kAnyCount, "?-option value ...? list", lsortCommand},
    {"split", 1, 2, "string ?splitChars?", splitCommand},
};

}  // namespace

void defineListCommands(Interp& interp) {
    defineCommands(interp, kListCommands);
}

}  // namespace feather::core
