package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;

/** Commands that repeat some changes exactly, whenever and wherever they run: each in RESP, with its place. */
public final class Effects {
    /** The slot of an effect that names no key, such as FLUSHALL. */
    public static final int ALL_SLOTS = -1;

    /** The slot of an effect that changes no key, such as FUNCTION LOAD. */
    public static final int NO_SLOT = -2;

    /** The slot of what changes nothing, but replicas should hear of: a published message. */
    public static final int MESSAGE = -3;

    private static final int KEPT_BYTES = 64 * 1024;
    private static final int PLACE_BYTES = 2 * Long.BYTES;

    final Buffer commands = new Buffer();
    /** For each effect, the offset at which it ends, and its database and slot. */
    private final Buffer places = new Buffer();

    private final Slice view = new Slice();
    private int messages;

    Effects() {}

    public int count() {
        return (int) (places.size() / PLACE_BYTES);
    }

    /** How many are no {@link #MESSAGE}. */
    public int changeCount() {
        return count() - messages;
    }

    public int database(int index) {
        return (int) (placeOf(index) >>> Integer.SIZE);
    }

    /** Outside a cluster it means nothing. */
    public int slot(int index) {
        return (int) placeOf(index);
    }

    /** The next call reuses the slice. */
    public Slice command(int index) {
        long start = index == 0 ? 0 : endOf(index - 1);
        return commands.slice(start, Math.toIntExact(endOf(index) - start), view);
    }

    void endCommand(int database, int slot) {
        messages += slot == MESSAGE ? 1 : 0;
        places.putWord(commands.size(), Long.BYTES);
        places.putWord((long) database << Integer.SIZE | Integer.toUnsignedLong(slot), Long.BYTES);
    }

    void clear() {
        messages = 0;
        commands.reset(KEPT_BYTES);
        places.reset(KEPT_BYTES);
    }

    private long endOf(int index) {
        return places.wordAt((long) index * PLACE_BYTES);
    }

    private long placeOf(int index) {
        return places.wordAt((long) index * PLACE_BYTES + Long.BYTES);
    }
}
