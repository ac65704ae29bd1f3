package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimits;
import io.kermes.dataplane.type.stream.StreamEntries;
import io.kermes.dataplane.type.stream.StreamEntry;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;
import io.kermes.dataplane.type.stream.Trim;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adding and removing entries. A trim enters the change stream as the length that it left, whatever the chunks were. */
@Family(Group.STREAM)
final class AppendCommands {
    private final EncodingLimits limits;

    AppendCommands(EncodingLimits limits) {
        this.limits = limits;
    }

    @Spec(
            name = "xadd",
            arity = -5,
            since = "5.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax =
                    "key [NOMKSTREAM] [<MAXLEN | MINID> [= | ~] threshold [LIMIT count]] <* | id> field value [field value ...]",
            summary = "Adds an entry at the end of a stream, and can trim its start.")
    void xadd(Call call) {
        TrimOptions options = new TrimOptions();
        boolean creates = true;
        int index = 2;
        while (index < call.argCount()) {
            int next = options.take(call, index);
            if (next == index && !call.arg(index).is("nomkstream")) {
                break;
            }
            creates &= next != index;
            index = Math.max(next, index + 1);
        }
        NewId id = index < call.argCount() ? NewId.parse(call.arg(index)) : null;
        Trim trim = options.toTrim(limits);
        HeapBudget.requireRoomForWords(call);
        List<Slice> words = call.words().listFrom(index + 1);
        if (id == null || words.isEmpty() || words.size() % 2 != 0) {
            throw CommandError.wrongArity("xadd");
        }
        if (id.isZero()) {
            throw CommandError.of("The ID specified in XADD must be greater than 0-0");
        }
        if (!StreamEntries.canHold(words)) {
            throw CommandError.of("Elements are too large to be stored");
        }
        StreamValue stream = creates ? Aggregates.editOrCreate(call, call.arg(1), StreamValue.class) : edit(call);
        if (stream == null) {
            call.reply().nil();
        } else {
            append(call, stream, id.after(stream.lastId(), call.nowMs()), words, trim);
        }
    }

    @Spec(
            name = "xtrim",
            arity = -4,
            since = "5.0.0",
            flags = WRITE,
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key <MAXLEN | MINID> [= | ~] threshold [LIMIT count]",
            summary = "Removes a stream's oldest entries, down to a length or up to an id.")
    void xtrim(Call call) {
        TrimOptions options = new TrimOptions();
        for (int index = 2; index < call.argCount(); ) {
            int next = options.take(call, index);
            if (next == index) {
                throw CommandError.syntax();
            }
            index = next;
        }
        Trim trim = options.toTrim(limits);
        if (trim == null) {
            throw CommandError.of("syntax error, XTRIM must be called with a trimming strategy");
        }
        StreamValue stream = edit(call);
        call.reply().integer(stream == null ? 0 : trim(call, stream, trim));
    }

    @Spec(
            name = "xdel",
            arity = -3,
            since = "5.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key id [id ...]",
            summary = "Removes entries from a stream by id.")
    void xdel(Call call) {
        StreamValue stream = edit(call);
        long deleted = stream == null
                ? 0
                : Ids.parseAll(call, 2).stream().filter(stream::delete).count();
        if (deleted > 0) {
            call.changed(call.arg(1), EventClass.STREAM, "xdel");
        }
        call.reply().integer(deleted);
    }

    @Spec(
            name = "xsetid",
            arity = -3,
            since = "5.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key last-id [ENTRIESADDED entries-added] [MAXDELETEDID max-deleted-id]",
            summary = "Sets a stream's last id and its counters.")
    void xsetid(Call call) {
        StreamId lastId = Ids.parse(call.arg(2));
        long added = -1;
        StreamId maxDeletedId = StreamId.MIN;
        for (int index = 3; index < call.argCount(); index += 2) {
            Slice value = call.optionArg(index + 1);
            if (call.arg(index).is("entriesadded")) {
                added = Call.toLong(value);
                if (added < 0) {
                    throw CommandError.of("entries_added must be positive");
                }
            } else if (call.arg(index).is("maxdeletedid")) {
                maxDeletedId = Ids.parse(value);
                requireAtLeast(lastId, maxDeletedId, "the provided max_deleted_entry_id");
            } else {
                throw CommandError.syntax();
            }
        }
        setCounters(call, lastId, added, maxDeletedId);
    }

    /** A negative count, and the lowest id, each leave that counter as it is. */
    private static void setCounters(Call call, StreamId lastId, long added, StreamId maxDeletedId) {
        StreamValue stream = edit(call);
        if (stream == null) {
            throw CommandError.noSuchKey();
        }
        requireAtLeast(lastId, stream.maxDeletedId(), "current max_deleted_entry_id");
        StreamEntry top = stream.entries().last();
        requireAtLeast(lastId, top == null ? StreamId.MIN : top.id(), "the target stream top item");
        if (added >= 0 && added < stream.size()) {
            throw CommandError.of("The entries_added specified in XSETID is smaller than the target stream length");
        }
        stream.setCounters(
                lastId,
                added < 0 ? stream.entriesAdded() : added,
                maxDeletedId.equals(StreamId.MIN) ? stream.maxDeletedId() : maxDeletedId);
        call.changed(call.arg(1), EventClass.STREAM, "xsetid");
        call.reply().ok();
    }

    private static void requireAtLeast(StreamId id, StreamId least, String what) {
        if (id.isBefore(least)) {
            throw CommandError.of("The ID specified in XSETID is smaller than " + what);
        }
    }

    private static void append(Call call, StreamValue stream, StreamId id, List<Slice> words, @Nullable Trim trim) {
        String idText = id.toString();
        stream.append(id, words);
        words.forEach(call.effect("XADD").add(call.arg(1)).add(idText)::add);
        call.changed(call.arg(1), EventClass.STREAM, "xadd");
        if (trim != null) {
            trim(call, stream, trim);
        }
        call.reply().bulk(idText);
    }

    private static long trim(Call call, StreamValue stream, Trim trim) {
        long removed = stream.entries().trim(trim);
        if (removed > 0) {
            call.effect("XTRIM").add(call.arg(1)).add("MAXLEN").add(stream.size());
            call.changed(call.arg(1), EventClass.STREAM, "xtrim");
        }
        return removed;
    }

    private static @Nullable StreamValue edit(Call call) {
        return Aggregates.edit(call, call.arg(1), StreamValue.class);
    }
}
