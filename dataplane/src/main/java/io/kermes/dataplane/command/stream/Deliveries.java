package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.Counters;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamEntry;
import java.util.Iterator;

/** XREADGROUP's work on one stream. Each method writes entries to the reply, and returns how many. */
final class Deliveries {
    private final OpenGroup open;
    private final StreamConsumer consumer;
    private final RespWriter out;
    private final long nowMs;

    Deliveries(OpenGroup open, Slice consumerName) {
        this.open = open;
        this.consumer = open.visitedBy(consumerName);
        this.out = open.call().reply();
        this.nowMs = open.call().nowMs();
    }

    long deliverNew(long limit, boolean acknowledged) {
        ConsumerGroup group = open.group();
        Progress progress = Progress.of(open.stream());
        long delivered = open.stream().entries().visit(IdRange.after(group.lastDeliveredId()), false, limit, entry -> {
            StreamReplies.entry(out, entry);
            group.moveTo(entry.id(), progress.entriesReadAfter(group, entry.id()));
            if (acknowledged) {
                open.assign(new Pending(entry.id(), consumer, nowMs, 1));
                consumer.setActiveAtMs(nowMs);
            }
        });
        if (delivered > 0) {
            open.reportPosition();
        }
        return delivered;
    }

    long repeatPending(IdRange range, long limit) {
        Iterator<Pending> owned = open.group().pending().in(range, consumer).iterator();
        long repeated = 0;
        for (; repeated < limit && owned.hasNext(); repeated++) {
            repeat(owned.next());
        }
        return repeated;
    }

    private void repeat(Pending pending) {
        StreamEntry entry = open.stream().entries().find(pending.id());
        if (entry == null) {
            out.array(2);
            out.bulk(pending.id().toString());
            out.nilArray();
        } else {
            StreamReplies.entry(out, entry);
            open.assign(new Pending(pending.id(), consumer, nowMs, Counters.increment(pending.deliveries())));
        }
    }
}
