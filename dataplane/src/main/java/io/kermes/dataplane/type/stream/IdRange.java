package io.kermes.dataplane.type.stream;

/** Both ends are included. It is empty if they are in the wrong order. */
public record IdRange(StreamId first, StreamId last) {
    public static final IdRange ALL = new IdRange(StreamId.MIN, StreamId.MAX);

    private static final IdRange NONE = new IdRange(StreamId.MAX, StreamId.MIN);

    public static IdRange from(StreamId first) {
        return new IdRange(first, StreamId.MAX);
    }

    public static IdRange after(StreamId id) {
        StreamId next = id.next();
        return next == null ? NONE : from(next);
    }

    /** What is left of this range once a walk has reached an id in it. */
    IdRange beyond(StreamId id) {
        StreamId next = id.next();
        return next == null ? NONE : new IdRange(next, last);
    }

    boolean contains(StreamId id) {
        return !id.isBefore(first) && !last.isBefore(id);
    }
}
