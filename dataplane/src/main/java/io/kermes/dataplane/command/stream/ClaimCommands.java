package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamEntry;
import io.kermes.dataplane.type.stream.StreamId;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Moving pending entries to another consumer. One whose entry has been deleted is dropped instead. */
@Family(Group.STREAM)
final class ClaimCommands {
    private static final int FIRST_ID = 5;
    private static final long DEFAULT_COUNT = 100;
    private static final long MAX_COUNT = Long.MAX_VALUE / 16;

    /** How many pending entries XAUTOCLAIM looks at for each that it may claim. */
    private static final long LOOKS_PER_CLAIM = 10;

    @Spec(
            name = "xclaim",
            arity = -6,
            since = "5.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax =
                    "key group consumer min-idle-time id [id ...] [IDLE ms] [TIME unix-time-milliseconds] [RETRYCOUNT count] [FORCE] [JUSTID] [LASTID lastid]",
            summary = "Gives a consumer those of some pending entries that have been idle for long enough.")
    void xclaim(Call call) {
        OpenGroup open = OpenGroup.require(call);
        Claim claim = new Claim(call, "XCLAIM");
        HeapBudget.requireRoomForWords(call);
        List<StreamId> ids = call.argsFrom(FIRST_ID)
                .map(Ids::tryParse)
                .takeWhile(Objects::nonNull)
                .toList();
        claim.takeOptions(FIRST_ID + ids.size());
        if (open.group().lastDeliveredId().isBefore(claim.lastId())) {
            open.group().moveTo(claim.lastId(), open.group().entriesRead());
            open.reportPosition();
        }
        StreamConsumer consumer = open.visitedBy(call.arg(3));
        long mark = call.reply().mark();
        long claimed = 0;
        for (StreamId id : ids) {
            StreamEntry entry = open.stream().entries().find(id);
            if (entry == null) {
                open.dropIfPending(id);
            } else if (claim.tryOn(open, consumer, entry)) {
                claimed++;
            }
        }
        call.reply().arrayAt(mark, claimed);
    }

    @Spec(
            name = "xautoclaim",
            arity = -6,
            since = "6.2.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key group consumer min-idle-time start [COUNT count] [JUSTID]",
            summary =
                    "Walks a part of a group's pending list, and gives a consumer the entries that have been idle for long enough.")
    void xautoclaim(Call call) {
        Claim claim = new Claim(call, "XAUTOCLAIM");
        IdRange range = IdRange.from(Ids.parseStart(call.arg(FIRST_ID)));
        long count = DEFAULT_COUNT;
        int index = FIRST_ID + 1;
        while (index < call.argCount()) {
            Slice word = call.arg(index++);
            if (word.is("count") && index < call.argCount()) {
                count = call.longArg(index++, 1, MAX_COUNT, "COUNT must be > 0");
            } else if (word.is("justid")) {
                claim.justIds = true;
            } else {
                throw CommandError.syntax();
            }
        }
        try (Buffer dropped = new Buffer()) {
            sweep(OpenGroup.require(call), claim, range, count, new RespWriter(dropped));
        }
    }

    /** Replies with where to go on, the claimed entries, and the dropped ids, which wait their turn off the heap. */
    private static void sweep(OpenGroup open, Claim claim, IdRange range, long count, RespWriter droppedIds) {
        StreamConsumer consumer = open.visitedBy(open.call().arg(3));
        RespWriter out = open.call().reply();
        long mark = out.mark();
        Iterator<Pending> rest = open.group().pending().in(range, null).iterator();
        long claimed = 0;
        long dropped = 0;
        for (long looks = count * LOOKS_PER_CLAIM; looks > 0 && claimed + dropped < count && rest.hasNext(); looks--) {
            StreamId id = rest.next().id();
            StreamEntry entry = open.stream().entries().find(id);
            if (entry == null) {
                open.dropIfPending(id);
                droppedIds.bulk(id.toString());
                dropped++;
            } else if (claim.tryOn(open, consumer, entry)) {
                claimed++;
            }
        }
        long end = out.mark();
        out.array(3);
        out.bulk((rest.hasNext() ? rest.next().id() : StreamId.MIN).toString());
        out.array(claimed);
        out.buffer().moveTailTo(mark, (int) (out.mark() - end));
        out.array(dropped);
        if (dropped > 0) {
            out.buffer().put(droppedIds.buffer().slice(0, Math.toIntExact(droppedIds.mark())));
        }
    }
}
