package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Records;
import java.util.List;

/**
 * The layout of a run of entries: a {@link Packed} block whose first element is a header.
 *
 * <pre>
 * header: base id, 16 bytes | entries ever added, 4 bytes | fields, 4 bytes | name...
 * entry:  ms after the base | sequence | 0 | value...                 if its names are the header's
 *         ms after the base | sequence | fields | name, value...      otherwise
 * </pre>
 *
 * An entry's numbers are {@link Varints}, and within the base's millisecond its sequence counts from the base's. Names
 * and values are written as the keys of {@link Records} are. In a list of words, names and values stand in turn.
 */
final class EntryChunk {
    private static final int ADDED = StreamId.BYTES;
    private static final int FIELDS = ADDED + Integer.BYTES;
    private static final int NAMES = FIELDS + Integer.BYTES;

    private EntryChunk() {}

    /** A chunk that suits this entry, and is yet to be given it. */
    static long create(Packed packed, StreamId id, List<Slice> words) {
        long empty = packed.create();
        long chunk = packed.insertBlank(empty, Packed.end(empty), NAMES + bytesOf(words, 0, 2));
        long header = header(chunk);
        id.write(header);
        Memory.putInt(header + ADDED, 0);
        Memory.putInt(header + FIELDS, words.size() / 2);
        write(header + NAMES, words, 0, 2);
        return chunk;
    }

    /** Returns where the chunk now is. */
    static long append(Packed packed, long oldChunk, StreamId id, List<Slice> words) {
        StreamId base = StreamId.read(header(oldChunk));
        long ms = id.ms() - base.ms();
        long sequence = ms == 0 ? id.sequence() - base.sequence() : id.sequence();
        boolean shared = hasNamesOf(oldChunk, words);
        int ownFields = shared ? 0 : words.size() / 2;
        int first = shared ? 1 : 0;
        int step = shared ? 2 : 1;
        int bytes =
                Varints.bytes(ms) + Varints.bytes(sequence) + Varints.bytes(ownFields) + bytesOf(words, first, step);

        long chunk = packed.insertBlank(oldChunk, Packed.end(oldChunk), bytes);
        long afterId = Varints.write(Varints.write(Chunks.element(chunk, lastPlace(chunk)), ms), sequence);
        write(Varints.write(afterId, ownFields), words, first, step);
        Memory.putInt(header(chunk) + ADDED, everAdded(chunk) + 1);
        return chunk;
    }

    static StreamEntry read(long chunk, long place) {
        long header = header(chunk);
        StreamId base = StreamId.read(header);
        long at = Chunks.element(chunk, place);
        long ms = Varints.read(at);
        at += Varints.bytes(ms);
        long sequence = Varints.read(at);
        at += Varints.bytes(sequence);
        int ownFields = (int) Varints.read(at);
        at += Varints.bytes(ownFields);
        StreamId id = new StreamId(base.ms() + ms, ms == 0 ? base.sequence() + sequence : sequence);
        boolean shared = ownFields == 0;
        return new StreamEntry(
                id, shared ? Memory.getInt(header + FIELDS) : ownFields, shared ? header + NAMES : 0, at);
    }

    static int size(long chunk) {
        return Packed.count(chunk) - 1;
    }

    /** Deleted entries count, so a chunk that is full stays closed. */
    static int everAdded(long chunk) {
        return Memory.getInt(header(chunk) + ADDED);
    }

    static long firstPlace(long chunk) {
        return Packed.next(chunk, Packed.first(chunk));
    }

    static long lastPlace(long chunk) {
        return Packed.previous(chunk, Packed.end(chunk));
    }

    /** What every {@code step}-th word takes, from {@code first} on. */
    static int bytesOf(List<Slice> words, int first, int step) {
        long bytes = 0;
        for (int index = first; index < words.size(); index += step) {
            bytes += Records.keyBytes(words.get(index).length());
        }
        return (int) Math.min(bytes, Integer.MAX_VALUE);
    }

    private static void write(long address, List<Slice> words, int first, int step) {
        long at = address;
        for (int index = first; index < words.size(); index += step) {
            at = Records.writeKey(at, words.get(index));
        }
    }

    private static boolean hasNamesOf(long chunk, List<Slice> words) {
        if (Memory.getInt(header(chunk) + FIELDS) != words.size() / 2) {
            return false;
        }
        long name = header(chunk) + NAMES;
        for (int index = 0; index < words.size(); index += 2) {
            if (!Records.key(name, new Slice()).contentEquals(words.get(index))) {
                return false;
            }
            name = Records.afterKey(name);
        }
        return true;
    }

    private static long header(long chunk) {
        return Chunks.element(chunk, Packed.first(chunk));
    }
}
