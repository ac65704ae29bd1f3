package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.StreamEntries;
import io.kermes.dataplane.type.stream.StreamId;
import java.io.IOException;
import java.util.List;

/** Reads a stream, a node or a group at a time, and insists on all that the stream commands take for granted. */
final class StreamDecoder implements LayoutDecoder, AutoCloseable {
    private final Input input;
    private final StreamNodeDecoder nodes;
    private final Register name = new Register();
    private final PendingRows pending = new PendingRows();

    private Encoding encoding = Encoding.STREAM_1;
    private ValueSink sink = ValueSink.NONE;
    private long nodesLeft;
    private boolean countersRead;
    private long groupsLeft;
    private long length;
    private long consumerCount;
    private StreamId firstId = StreamId.MIN;
    private StreamId lastId = StreamId.MIN;

    StreamDecoder(Input input) {
        this.input = input;
        this.nodes = new StreamNodeDecoder(input);
    }

    @Override
    public void begin(Encoding newEncoding, ValueSink newSink) throws IOException {
        encoding = newEncoding;
        sink = newSink;
        nodesLeft = input.count();
        countersRead = false;
        length = 0;
        consumerCount = 0;
        lastId = StreamId.MIN;
    }

    @Override
    public boolean step() throws IOException {
        if (nodesLeft > 0) {
            nodesLeft--;
            nodes.read(this::addEntry);
        } else if (!countersRead) {
            countersRead = true;
            readCounters();
            groupsLeft = input.count();
        } else if (groupsLeft > 0) {
            groupsLeft--;
            readGroup();
        } else {
            return false;
        }
        return true;
    }

    long consumerCount() {
        return consumerCount;
    }

    @Override
    public void close() {
        nodes.close();
        name.close();
        pending.close();
    }

    private void addEntry(StreamId id, List<Slice> words) throws DamagedFileException {
        input.require(lastId.isBefore(id), "a stream's entries are out of order");
        input.require(StreamEntries.canHold(words), "a stream's entry is too large");
        firstId = length++ == 0 ? id : firstId;
        lastId = id;
        sink.addEntry(id, words);
    }

    private void readCounters() throws IOException {
        // Early writers of the first format went on counting deleted entries.
        input.require(input.number() == length || encoding == Encoding.STREAM_1, "a stream miscounts its entries");
        StreamId topId = lastId;
        lastId = readId();
        StreamId maxDeletedId = StreamId.MIN;
        long entriesAdded = length;
        if (encoding != Encoding.STREAM_1) {
            // The first id, which the entries have told.
            readId();
            maxDeletedId = readId();
            entriesAdded = input.number();
        }
        input.require(!lastId.isBefore(topId) && !lastId.isBefore(maxDeletedId), "a stream's last id is too low");
        input.require(entriesAdded >= length, "a stream has more entries than were added");
        sink.setCounters(lastId, entriesAdded, maxDeletedId);
    }

    private void readGroup() throws IOException {
        Slice group = input.string(name);
        StreamId lastDeliveredId = readId();
        long entriesRead = encoding == Encoding.STREAM_1 ? countUpTo(lastDeliveredId) : input.number();
        input.require(entriesRead >= ConsumerGroup.UNKNOWN, "a group has read a negative number of entries");
        input.require(sink.addGroup(group, lastDeliveredId, entriesRead), "a stream has a group twice");
        readPending();
        for (long left = input.count(); left > 0; left--) {
            readConsumer();
        }
        input.require(pending.areAllClaimed(), "a pending entry has no consumer");
    }

    /** The first format has no such count, and it can be told only at the stream's ends. */
    private long countUpTo(StreamId id) {
        if (length == 0 || id.equals(lastId)) {
            return length;
        }
        return id.isBefore(firstId) ? 0 : id.equals(firstId) ? 1 : ConsumerGroup.UNKNOWN;
    }

    private void readPending() throws IOException {
        pending.clear();
        StreamId previous = StreamId.MIN;
        for (long left = input.count(); left > 0; left--) {
            StreamId id = readRawId();
            long deliveredAtMs = input.integer(Long.BYTES);
            long deliveries = input.number();
            input.require(previous.isBefore(id), "a group's pending entries are out of order");
            input.require(deliveredAtMs >= 0 && deliveries >= 0, "a pending entry has a negative time or count");
            pending.add(id, deliveredAtMs, deliveries);
            previous = id;
        }
    }

    private void readConsumer() throws IOException {
        Slice consumer = input.string(name);
        long seenAtMs = input.integer(Long.BYTES);
        long activeAtMs = encoding == Encoding.STREAM_3 ? input.integer(Long.BYTES) : seenAtMs;
        input.require(sink.addConsumer(consumer, seenAtMs, activeAtMs), "a group has a consumer twice");
        consumerCount++;
        for (long left = input.count(); left > 0; left--) {
            input.require(
                    pending.claim(readRawId(), sink), "a consumer's pending entry is another's, or not its group's");
        }
    }

    private StreamId readId() throws IOException {
        return new StreamId(input.number(), input.number());
    }

    private StreamId readRawId() throws IOException {
        return new StreamId(input.bigEndianLong(), input.bigEndianLong());
    }
}
