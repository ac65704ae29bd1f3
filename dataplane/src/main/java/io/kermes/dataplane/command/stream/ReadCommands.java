package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.BLOCKING;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Attempt;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reading what is new in several streams, and waiting for it. */
@Family(Group.STREAM)
final class ReadCommands {
    private final Blocker blocker;

    ReadCommands(Blocker blocker) {
        this.blocker = blocker;
    }

    @Spec(
            name = "xread",
            arity = -4,
            since = "5.0.0",
            flags = {READONLY, BLOCKING},
            keys =
                    @Keys(
                            after = "streams",
                            last = -1,
                            divisor = 2,
                            access = {RO, ACCESS}),
            syntax = "[COUNT count] [BLOCK milliseconds] STREAMS key [key ...] id [id ...]",
            summary = "Gives the entries after an id in each of some streams, and can wait for one.")
    void xread(Call call) {
        ReadOptions options = new ReadOptions(call, false);
        List<IdRange> ranges = IntStream.range(0, options.keyCount)
                .mapToObj(stream -> IdRange.after(lastSeenId(call, options, stream)))
                .toList();
        serveOrWait(
                call,
                options,
                again -> replyByKey(again, options, stream -> {
                    StreamValue value = Aggregates.read(again, options.key(again, stream), StreamValue.class);
                    RespWriter out = again.reply();
                    return value == null
                            ? OptionalLong.empty()
                            : ifAny(value.entries()
                                    .visit(
                                            ranges.get(stream),
                                            false,
                                            options.limit,
                                            entry -> StreamReplies.entry(out, entry)));
                }));
    }

    @Spec(
            name = "xreadgroup",
            arity = -7,
            since = "5.0.0",
            flags = {WRITE, BLOCKING},
            keys =
                    @Keys(
                            at = 4,
                            after = "streams",
                            last = -1,
                            divisor = 2,
                            access = {RO, ACCESS}),
            syntax =
                    "GROUP group consumer [COUNT count] [BLOCK milliseconds] [NOACK] STREAMS key [key ...] id [id ...]",
            summary =
                    "Gives a consumer entries that its group has not seen, and can wait for one; or repeats its pending ones.")
    void xreadgroup(Call call) {
        ReadOptions options = new ReadOptions(call, true);
        serveOrWait(call, options, again -> readAsGroup(again, options));
    }

    private void serveOrWait(Call call, ReadOptions options, Attempt attempt) {
        Wait wait = options.toWait();
        if (wait != null) {
            blocker.serveOrWait(call, wait, attempt);
        } else if (!attempt.serve(call)) {
            call.reply().nilArray();
        }
    }

    private static StreamId lastSeenId(Call call, ReadOptions options, int stream) {
        StreamValue value = Aggregates.read(call, options.key(call, stream), StreamValue.class);
        Slice id = options.id(call, stream);
        if (id.is(">")) {
            throw CommandError.of(
                    "The > ID can be specified only when calling XREADGROUP using the GROUP <group> <consumer> option.");
        }
        if (id.is("$")) {
            return value == null ? StreamId.MIN : value.lastId();
        }
        return Ids.parse(id);
    }

    /** Every key and id is checked before the first group changes. */
    private static boolean readAsGroup(Call call, ReadOptions options) {
        List<OpenGroup> groups = new ArrayList<>();
        List<Optional<StreamId>> historyAfter = new ArrayList<>();
        for (int stream = 0; stream < options.keyCount; stream++) {
            groups.add(OpenGroup.require(
                    call, options.key(call, stream), options.group(call), " in XREADGROUP with GROUP option"));
            historyAfter.add(historyId(options.id(call, stream)));
        }
        return replyByKey(call, options, stream -> {
            Deliveries deliveries = new Deliveries(groups.get(stream), options.consumer(call));
            return historyAfter
                    .get(stream)
                    .map(id -> OptionalLong.of(deliveries.repeatPending(IdRange.after(id), options.limit)))
                    .orElseGet(() -> ifAny(deliveries.deliverNew(options.limit, options.acknowledged)));
        });
    }

    /** Empty if it asks for new entries. */
    private static Optional<StreamId> historyId(Slice id) {
        if (id.is("$")) {
            throw CommandError.of(
                    "The $ ID is meaningless in the context of XREADGROUP: you want to read the history of this consumer by specifying a proper ID, or use the > ID to get new messages. The $ ID would just return an empty result set.");
        }
        return id.is(">") ? Optional.empty() : Optional.of(Ids.parse(id));
    }

    /**
     * Replies with each key that has an answer, and returns whether any has.
     *
     * @param writeEntries writes the n-th stream's entries and counts them; empty leaves that stream out
     */
    private static boolean replyByKey(Call call, ReadOptions options, IntFunction<OptionalLong> writeEntries) {
        RespWriter out = call.reply();
        long start = out.mark();
        int answered = 0;
        for (int stream = 0; stream < options.keyCount; stream++) {
            long beforeKey = out.mark();
            if (!out.isResp3()) {
                out.array(2);
            }
            out.bulk(options.key(call, stream));
            long beforeEntries = out.mark();
            OptionalLong count = writeEntries.apply(stream);
            if (count.isPresent()) {
                out.arrayAt(beforeEntries, count.getAsLong());
                answered++;
            } else {
                out.buffer().truncate(beforeKey);
            }
        }
        if (answered > 0 && out.isResp3()) {
            out.mapAt(start, answered);
        } else if (answered > 0) {
            out.arrayAt(start, answered);
        }
        return answered > 0;
    }

    private static OptionalLong ifAny(long count) {
        return count == 0 ? OptionalLong.empty() : OptionalLong.of(count);
    }
}
