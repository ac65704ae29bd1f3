package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Buffer;
import java.util.random.RandomGenerator;

/**
 * What the values of one keyspace are built with.
 *
 * @param digits where a stored number becomes text, which is good until the next number does
 * @param scoreBytes where a score is packed on its way in, beside a member that may be in {@code digits}
 */
public record Storage(
        Allocator allocator,
        HashIndex index,
        RecordTable tables,
        Packed packed,
        AddressDeque deque,
        Buffer digits,
        Buffer scoreBytes,
        EncodingLimits limits,
        RandomGenerator random) {
    public static Storage over(Allocator allocator, RandomGenerator random) {
        HashIndex index = new HashIndex(allocator);
        return new Storage(
                allocator,
                index,
                new RecordTable(allocator, index),
                new Packed(allocator),
                new AddressDeque(allocator),
                new Buffer(),
                new Buffer(),
                new EncodingLimits(),
                random);
    }
}
