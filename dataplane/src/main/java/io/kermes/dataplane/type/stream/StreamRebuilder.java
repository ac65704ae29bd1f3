package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Rebuilder;
import java.util.Objects;

/**
 * Rebuilds a stream with Redis's own commands. XCLAIM makes an id pending only while its entry exists, and the real one
 * may be gone. So the groups come first, while the stream is empty: each pending id gets a placeholder entry for just
 * long enough to be claimed. The real entries follow, and then the counters that all this has disturbed.
 *
 * <p>No command sets a consumer's seen and active times, so they become the time of the rebuild.
 */
final class StreamRebuilder implements Rebuilder {
    private enum Step {
        GROUP,
        CONSUMER,
        PLACEHOLDER,
        CLAIM,
        DROP_PLACEHOLDER,
        REWIND,
        ENTRY,
        CREATE_EMPTY,
        COUNTERS,
        DONE
    }

    private final StreamValue stream;
    private Step step;
    private long groupRank;
    private long consumerRank;

    /** Of the current group's pending list, or of the entries. */
    private IdRange unwritten = IdRange.ALL;

    StreamRebuilder(StreamValue stream) {
        this.stream = stream;
        this.step = stream.groupCount() > 0 ? Step.GROUP : stream.size() > 0 ? Step.ENTRY : Step.CREATE_EMPTY;
    }

    @Override
    public boolean writeNext(Slice key, RespWriter out) {
        step = switch (step) {
            case GROUP -> writeGroup(key, out);
            case CONSUMER -> writeConsumer(key, out);
            case PLACEHOLDER -> {
                write(out, "XADD", key, "MAXLEN", 1, nextPending().id(), "", "");
                yield Step.CLAIM;
            }
            case CLAIM -> writeClaim(key, out);
            case DROP_PLACEHOLDER -> {
                write(out, "XTRIM", key, "MAXLEN", 0);
                yield Step.REWIND;
            }
            case REWIND -> {
                write(out, "XSETID", key, StreamId.MIN);
                yield afterGroup();
            }
            case ENTRY -> writeEntry(key, out);
            case CREATE_EMPTY -> {
                write(out, "XADD", key, "MAXLEN", 0, "0-1", "", "");
                yield Step.COUNTERS;
            }
            case COUNTERS -> {
                write(
                        out,
                        "XSETID",
                        key,
                        stream.lastId(),
                        "ENTRIESADDED",
                        stream.entriesAdded(),
                        "MAXDELETEDID",
                        stream.maxDeletedId());
                yield Step.DONE;
            }
            case DONE -> throw new IllegalStateException("The stream is already written");
        };
        return step != Step.DONE;
    }

    private Step writeGroup(Slice key, RespWriter out) {
        ConsumerGroup group = group();
        write(
                out,
                "XGROUP",
                "CREATE",
                key,
                group.name(),
                group.lastDeliveredId(),
                "MKSTREAM",
                "ENTRIESREAD",
                group.entriesRead());
        return group.consumerCount() > 0 ? Step.CONSUMER : afterGroup();
    }

    private Step writeConsumer(Slice key, RespWriter out) {
        ConsumerGroup group = group();
        write(
                out,
                "XGROUP",
                "CREATECONSUMER",
                key,
                group.name(),
                group.consumerAt(consumerRank++).name());
        if (consumerRank < group.consumerCount()) {
            return Step.CONSUMER;
        }
        return group.pending().size() > 0 ? Step.PLACEHOLDER : afterGroup();
    }

    private Step writeClaim(Slice key, RespWriter out) {
        Pending pending = nextPending();
        write(
                out,
                "XCLAIM",
                key,
                group().name(),
                pending.consumer().name(),
                0,
                pending.id(),
                "TIME",
                pending.deliveredAtMs(),
                "RETRYCOUNT",
                pending.deliveries(),
                "FORCE",
                "JUSTID");
        unwritten = IdRange.after(pending.id());
        return group().pending().firstIn(unwritten, null) != null ? Step.PLACEHOLDER : Step.DROP_PLACEHOLDER;
    }

    private Step afterGroup() {
        consumerRank = 0;
        unwritten = IdRange.ALL;
        if (++groupRank < stream.groupCount()) {
            return Step.GROUP;
        }
        return stream.size() > 0 ? Step.ENTRY : Step.COUNTERS;
    }

    private Step writeEntry(Slice key, RespWriter out) {
        stream.entries().visit(unwritten, false, 1, entry -> {
            out.array(3L + entry.wordCount());
            out.bulk("XADD");
            out.bulk(key);
            out.bulk(entry.id().toString());
            entry.forEachWord(out::bulk);
            unwritten = IdRange.after(entry.id());
        });
        return unwritten.contains(
                        Objects.requireNonNull(stream.entries().last()).id())
                ? Step.ENTRY
                : Step.COUNTERS;
    }

    private ConsumerGroup group() {
        return stream.groupAt(groupRank);
    }

    private Pending nextPending() {
        return Objects.requireNonNull(group().pending().firstIn(unwritten, null));
    }

    private static void write(RespWriter out, Object... words) {
        out.array(words.length);
        for (Object word : words) {
            if (word instanceof Slice bytes) {
                out.bulk(bytes);
            } else {
                out.bulk(word.toString());
            }
        }
    }
}
