package io.kermes.dataplane.command.list;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.list.ListWalk;

/** Lists' elements by their values. */
@Family(Group.LIST)
final class ElementCommands {
    private static final long UNLIMITED = Long.MAX_VALUE;

    /** A negative rank searches from the end. */
    private record Search(long rank, boolean counted, long count, long maxCompared) {}

    @Spec(
            name = "linsert",
            arity = 5,
            since = "2.2.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key <BEFORE | AFTER> pivot element",
            summary = "Inserts an element beside the first that equals the pivot.")
    void linsert(Call call) {
        boolean after = call.arg(2).is("after");
        if (!after && !call.arg(2).is("before")) {
            throw CommandError.syntax();
        }
        ListValue list = Lists.edit(call, 1);
        if (list == null) {
            call.reply().integer(0);
            return;
        }
        long passed = skipTo(list.walkFrom(End.LEFT), call.arg(3), UNLIMITED);
        if (passed > 0) {
            list.insert(after ? passed : passed - 1, call.arg(4));
            call.changed(call.arg(1), EventClass.LIST, "linsert");
        }
        call.reply().integer(passed > 0 ? list.size() : -1);
    }

    @Spec(
            name = "lrem",
            arity = 4,
            since = "1.0.0",
            flags = WRITE,
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key count element",
            summary =
                    "Removes elements that equal this one: the first few, with a negative count the last few, or with 0 all.")
    void lrem(Call call) {
        long count = call.negatableArg(2);
        ListValue list = Lists.edit(call, 1);
        long removed = 0;
        if (list != null) {
            ListWalk walk = list.walkFrom(count < 0 ? End.RIGHT : End.LEFT);
            for (; removed < orUnlimited(Math.abs(count)) && skipTo(walk, call.arg(3), UNLIMITED) > 0; removed++) {
                walk.remove();
            }
            if (removed > 0) {
                call.changed(call.arg(1), EventClass.LIST, "lrem");
                Aggregates.deleteIfEmpty(call, call.arg(1), list);
            }
        }
        call.reply().integer(removed);
    }

    @Spec(
            name = "lpos",
            arity = -3,
            since = "6.0.6",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key element [RANK rank] [COUNT num-matches] [MAXLEN len]",
            summary = "Gives the indexes of elements that equal this one.")
    void lpos(Call call) {
        Search search = parseSearch(call);
        ListValue list = Lists.read(call, 1);
        long mark = call.reply().mark();
        long found = list == null ? 0 : replyIndexes(call, list, search);
        if (search.counted()) {
            call.reply().arrayAt(mark, found);
        } else if (found == 0) {
            call.reply().nil();
        }
    }

    private static long replyIndexes(Call call, ListValue list, Search search) {
        ListWalk walk = list.walkFrom(search.rank() < 0 ? End.RIGHT : End.LEFT);
        long compared = 0;
        long found = 0;
        for (long match = 1; found < search.count(); match++) {
            long passed = skipTo(walk, call.arg(2), search.maxCompared() - compared);
            if (passed == 0) {
                break;
            }
            compared += passed;
            if (match >= Math.abs(search.rank())) {
                call.reply().integer(search.rank() < 0 ? list.size() - compared : compared - 1);
                found++;
            }
        }
        return found;
    }

    private static Search parseSearch(Call call) {
        long rank = 1;
        boolean counted = false;
        long count = 1;
        long maxCompared = UNLIMITED;
        for (int index = 3; index < call.argCount(); index += 2) {
            Slice option = call.arg(index);
            boolean hasValue = index + 1 < call.argCount();
            if (hasValue && option.is("rank")) {
                rank = parseRank(call, index + 1);
            } else if (hasValue && option.is("count")) {
                counted = true;
                count = orUnlimited(call.longArg(index + 1, 0, Long.MAX_VALUE, "COUNT can't be negative"));
            } else if (hasValue && option.is("maxlen")) {
                maxCompared = orUnlimited(call.longArg(index + 1, 0, Long.MAX_VALUE, "MAXLEN can't be negative"));
            } else {
                throw CommandError.syntax();
            }
        }
        return new Search(rank, counted, count, maxCompared);
    }

    private static long parseRank(Call call, int index) {
        long rank = call.negatableArg(index);
        if (rank == 0) {
            throw CommandError.of(
                    "RANK can't be zero: use 1 to start from the first match, 2 from the second ... or use negative to start from the end of the list");
        }
        return rank;
    }

    /** Walks past the next equal element, and returns how many it passed; or zero if there is none within the limit. */
    private static long skipTo(ListWalk walk, Slice wanted, long limit) {
        for (long passed = 1; passed <= limit; passed++) {
            Slice element = walk.next();
            if (element == null) {
                break;
            }
            if (element.contentEquals(wanted)) {
                return passed;
            }
        }
        return 0;
    }

    private static long orUnlimited(long limit) {
        return limit == 0 ? UNLIMITED : limit;
    }
}
