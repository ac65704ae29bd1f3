package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.Counters;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;
import java.util.OptionalLong;

/**
 * How far groups have come through a stream, counted in entries ever added. Nothing is walked to find out, so a deletion
 * among the entries that are left can make the answer {@link ConsumerGroup#UNKNOWN}.
 */
record Progress(long length, long added, StreamId firstId, StreamId lastId, StreamId maxDeletedId) {
    static Progress of(StreamValue stream) {
        return new Progress(
                stream.size(), stream.entriesAdded(), stream.firstId(), stream.lastId(), stream.maxDeletedId());
    }

    /** The group's count once it is given this entry, which is the next for it. */
    long entriesReadAfter(ConsumerGroup group, StreamId id) {
        boolean skipsTrimmed = group.lastDeliveredId().isBefore(firstId);
        return countHolds(group) && !skipsTrimmed ? Counters.increment(group.entriesRead()) : countUpTo(id);
    }

    /** How many entries the group has yet to be given. */
    OptionalLong lag(ConsumerGroup group) {
        long read = added > 0 && countHolds(group) ? group.entriesRead() : countUpTo(group.lastDeliveredId());
        return read == ConsumerGroup.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(added - read);
    }

    /** A group's own count is good only while nothing ahead of it has been deleted. */
    private boolean countHolds(ConsumerGroup group) {
        boolean deletedAhead =
                length > 0 && !maxDeletedId.equals(StreamId.MIN) && !maxDeletedId.isBefore(group.lastDeliveredId());
        return group.entriesRead() != ConsumerGroup.UNKNOWN && !deletedAhead;
    }

    /** It is known only at the stream's ends. */
    private long countUpTo(StreamId id) {
        if (added == 0 || id.equals(lastId) || (length == 0 && id.isBefore(lastId))) {
            return added;
        }
        boolean deletedAhead = !id.equals(StreamId.MIN) && id.isBefore(maxDeletedId);
        boolean hasGaps = !maxDeletedId.isBefore(firstId);
        if (deletedAhead || hasGaps || firstId.isBefore(id)) {
            return ConsumerGroup.UNKNOWN;
        }
        return added - length + (id.equals(firstId) ? 1 : 0);
    }
}
