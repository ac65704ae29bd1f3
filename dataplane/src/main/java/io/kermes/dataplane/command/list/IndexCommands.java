package io.kermes.dataplane.command.list;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;

/** Lists' elements by their places. */
@Family(Group.LIST)
final class IndexCommands {
    @Spec(
            name = "llen",
            arity = 2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Counts a list's elements.")
    void llen(Call call) {
        ListValue list = Lists.read(call, 1);
        call.reply().integer(list == null ? 0 : list.size());
    }

    @Spec(
            name = "lindex",
            arity = 3,
            since = "1.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key index",
            summary = "Gives the element at an index. A negative one counts from the end.")
    void lindex(Call call) {
        ListValue list = Lists.read(call, 1);
        long index = list == null ? -1 : indexArg(call, list);
        call.reply().bulkOrNil(list == null || index < 0 ? null : list.get(index));
    }

    @Spec(
            name = "lset",
            arity = 4,
            since = "1.0.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key index element",
            summary = "Replaces the element at an index.")
    void lset(Call call) {
        ListValue list = Lists.edit(call, 1);
        if (list == null) {
            throw CommandError.noSuchKey();
        }
        long index = indexArg(call, list);
        if (index < 0) {
            throw CommandError.of("index out of range");
        }
        list.set(index, call.arg(3));
        call.changed(call.arg(1), EventClass.LIST, "lset");
        call.reply().ok();
    }

    @Spec(
            name = "lrange",
            arity = 4,
            since = "1.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key start stop",
            summary = "Gives the elements from one index to another, both included.")
    void lrange(Call call) {
        long start = call.longArg(2);
        long stop = call.longArg(3);
        ListValue list = Lists.read(call, 1);
        IndexRange range = IndexRange.of(start, stop, list == null ? 0 : list.size());
        call.reply().array(range.count());
        if (list != null) {
            Lists.replyElements(call, list.walk(range.first(), End.RIGHT), range.count());
        }
    }

    @Spec(
            name = "ltrim",
            arity = 4,
            since = "1.0.0",
            flags = WRITE,
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key start stop",
            summary = "Keeps only the elements from one index to another.")
    void ltrim(Call call) {
        long start = call.longArg(2);
        long stop = call.longArg(3);
        ListValue list = Lists.edit(call, 1);
        if (list != null) {
            IndexRange kept = IndexRange.of(start, stop, list.size());
            list.removeFrom(End.LEFT, kept.first());
            list.removeFrom(End.RIGHT, list.size() - kept.count());
            call.changed(call.arg(1), EventClass.LIST, "ltrim");
            Aggregates.deleteIfEmpty(call, call.arg(1), list);
        }
        call.reply().ok();
    }

    /** Negative if it is out of range. */
    private static long indexArg(Call call, ListValue list) {
        long index = call.longArg(2);
        return index < 0 ? index + list.size() : index < list.size() ? index : -1;
    }
}
