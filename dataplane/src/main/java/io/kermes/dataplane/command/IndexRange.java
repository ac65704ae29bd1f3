package io.kermes.dataplane.command;

/** The elements from one index to another, both included, where a negative index counts from the end. */
public record IndexRange(long first, long count) {
    public static IndexRange of(long start, long stop, long size) {
        long first = Math.max(start < 0 ? size + start : start, 0);
        long last = Math.min(stop < 0 ? size + stop : stop, size - 1);
        return first > last ? new IndexRange(0, 0) : new IndexRange(first, last - first + 1);
    }
}
