package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.type.stream.Counters;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamEntry;
import io.kermes.dataplane.type.stream.StreamId;

/** The terms on which XCLAIM or XAUTOCLAIM hands entries to a consumer. */
final class Claim {
    boolean justIds;

    private final Call call;
    private final long minIdleMs;
    private boolean forced;
    private long deliveredAtMs;
    private StreamId lastId = StreamId.MIN;

    /** Negative to go on counting. */
    private long deliveries = -1;

    Claim(Call call, String command) {
        this.call = call;
        this.minIdleMs = number(4, "min-idle-time", command);
        this.deliveredAtMs = call.nowMs();
    }

    /** Reads XCLAIM's options. */
    void takeOptions(int first) {
        for (int index = first; index < call.argCount(); ) {
            index = takeOption(index);
        }
        // A time from another server's history stands, even if this server's clock is behind.
        if (deliveredAtMs < 0
                || (deliveredAtMs > call.nowMs() && !call.keyspace().moment().isReplaying())) {
            deliveredAtMs = call.nowMs();
        }
    }

    /** Where the group is to be at the least. */
    StreamId lastId() {
        return lastId;
    }

    /** Claims an entry and writes it to the reply, if the terms allow. Returns whether they did. */
    boolean tryOn(OpenGroup open, StreamConsumer consumer, StreamEntry entry) {
        Pending old = open.group().pending().find(entry.id());
        if (old == null ? !forced : old.idleMs(call.nowMs()) < minIdleMs) {
            return false;
        }
        long soFar = old == null ? 1 : old.deliveries();
        long counted = justIds ? soFar : Counters.increment(soFar);
        open.assign(new Pending(entry.id(), consumer, deliveredAtMs, deliveries < 0 ? counted : deliveries));
        consumer.setActiveAtMs(call.nowMs());
        if (justIds) {
            call.reply().bulk(entry.id().toString());
        } else {
            StreamReplies.entry(call.reply(), entry);
        }
        return true;
    }

    /** Returns the index after it. */
    private int takeOption(int index) {
        Slice word = call.arg(index);
        if (word.is("force") || word.is("justid")) {
            forced |= word.is("force");
            justIds |= word.is("justid");
            return index + 1;
        }
        boolean hasValue = index + 1 < call.argCount();
        if (hasValue && word.is("idle")) {
            deliveredAtMs = call.nowMs() - number(index + 1, "IDLE option", "XCLAIM");
        } else if (hasValue && word.is("time")) {
            deliveredAtMs = number(index + 1, "TIME option", "XCLAIM");
        } else if (hasValue && word.is("retrycount")) {
            deliveries = number(index + 1, "RETRYCOUNT option", "XCLAIM");
        } else if (hasValue && word.is("lastid")) {
            lastId = Ids.parse(call.arg(index + 1));
        } else {
            throw CommandError.of("Unrecognized XCLAIM option '" + CommandError.quoted(word) + "'");
        }
        return index + 2;
    }

    private long number(int index, String what, String command) {
        if (!Integers.isInteger(call.arg(index))) {
            throw CommandError.of("Invalid " + what + " argument for " + command);
        }
        return call.longArg(index);
    }
}
