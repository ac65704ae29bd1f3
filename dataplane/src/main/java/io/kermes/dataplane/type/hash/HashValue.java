package io.kermes.dataplane.type.hash;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.LookupPrefetcher;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.MembersRebuilder;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.Storage;
import io.kermes.dataplane.type.zset.Scored;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A hash. It is just its {@link FieldMap} until a field is given an expiry time. From then on its root is a block of
 * two cells: the field map's, and that of a sorted set from names to those times, whose first is the next to expire.
 */
public final class HashValue extends Aggregate implements Members<Field> {
    /** The expiry time of a field that has none. */
    public static final long NEVER = -1;

    /** A score holds it exactly. */
    public static final long MAX_EXPIRY_MS = (1L << 48) - 1;

    /** After the field map's own forms. */
    private static final int TIMED = FieldMap.TABLE + 1;

    private static final int DEADLINES = Long.BYTES;
    private static final long DEADLINES_TURN = Long.MIN_VALUE;

    private final long cell;

    public HashValue(Storage storage, long cell) {
        super(storage, cell);
        this.cell = cell;
    }

    public @Nullable Slice get(Slice name) {
        return fields().get(name);
    }

    /** Keeps the field's expiry time. Returns whether the field is new. */
    public boolean put(Slice name, Slice value) {
        return fields().put(name, value);
    }

    /** Returns whether it was there. */
    public boolean remove(Slice name) {
        boolean removed = fields().remove(name);
        persist(name);
        return removed;
    }

    public long expiresAtMs(Slice name) {
        double time = form() == TIMED ? deadlines().score(name) : Double.NaN;
        return Double.isNaN(time) ? NEVER : (long) time;
    }

    /** The field must exist, and the keyspace must be told: see its {@code expireFields}. */
    public void setExpiry(Slice name, long expiresAtMs) {
        if (form() != TIMED) {
            long fieldsRoot = Memory.getLong(cell);
            createCells();
            Memory.putLong(root(), fieldsRoot);
            deadlines().create();
        }
        deadlines().put(name, (double) expiresAtMs);
    }

    /** Returns whether the field had an expiry time. */
    public boolean persist(Slice name) {
        return form() == TIMED && deadlines().remove(name);
    }

    /** The field that expires first, with its time as the score; or null. */
    public @Nullable Scored nextToExpire() {
        return form() == TIMED && deadlines().size() > 0 ? deadlines().at(0) : null;
    }

    @Override
    public long size() {
        return fields().size();
    }

    @Override
    public Slice nameOf(Field field) {
        return field.name;
    }

    @Override
    public Field random() {
        return fields().random();
    }

    @Override
    public long scan(long cursor, Consumer<Field> visitor) {
        return fields().scan(cursor, visitor);
    }

    @Override
    public String encoding() {
        String encoding = fields().encoding();
        return form() == TIMED && encoding.equals("listpack") ? "listpackex" : encoding;
    }

    @Override
    public long memoryBytes() {
        return fields().memoryBytes() + (form() == TIMED ? deadlines().memoryBytes() : 0);
    }

    @Override
    public Rebuilder rebuilder() {
        return new Rebuilder() {
            private final Rebuilder ofFields = new MembersRebuilder<>(HashValue.this, "HSET", 2, FieldMap::write);
            private boolean fieldsLeft = true;
            private long deadlinesWritten;

            @Override
            public boolean writeNext(Slice key, RespWriter out) {
                if (fieldsLeft) {
                    fieldsLeft = ofFields.writeNext(key, out);
                } else {
                    writeExpiry(key, deadlines().at(deadlinesWritten++), out);
                }
                return fieldsLeft
                        || (form() == TIMED && deadlinesWritten < deadlines().size());
            }
        };
    }

    @Override
    public void create() {
        new FieldMap(storage, cell).create();
    }

    @Override
    public void createCopyOf(Aggregate original) {
        HashValue from = (HashValue) original;
        if (from.form() == TIMED) {
            createCells();
            deadlines().createCopyOf(from.deadlines());
        }
        new FieldMap(storage, from.form() == TIMED ? root() : cell).createCopyOf(from.fields());
    }

    @Override
    public void expect(long memberHash, LookupPrefetcher prefetcher) {
        fields().expect(memberHash, prefetcher);
    }

    @Override
    public boolean freeSome() {
        if (form() == TIMED) {
            if (deadlines().freeSome()) {
                return true;
            }
            long cells = root();
            Memory.putLong(cell, Memory.getLong(cells));
            storage.allocator().free(cells);
        }
        return fields().freeSome();
    }

    @Override
    public long compact(long cursor) {
        if (form() != TIMED) {
            return fields().compact(cursor & ~DEADLINES_TURN);
        }
        setRoot(storage.allocator().compact(root()), TIMED);
        if ((cursor & DEADLINES_TURN) == 0) {
            long next = fields().compact(cursor);
            return next != 0 ? next : DEADLINES_TURN;
        }
        long next = deadlines().compact(cursor & ~DEADLINES_TURN);
        return next == 0 ? 0 : next | DEADLINES_TURN;
    }

    private static void writeExpiry(Slice key, Scored deadline, RespWriter out) {
        out.array(6);
        out.bulk("HPEXPIREAT");
        out.bulk(key);
        out.bulk((long) deadline.score());
        out.bulk("FIELDS");
        out.bulk(1);
        out.bulk(deadline.member());
    }

    private void createCells() {
        setRoot(storage.allocator().allocate(2 * Long.BYTES), TIMED);
    }

    private FieldMap fields() {
        return new FieldMap(storage, form() == TIMED ? root() : cell);
    }

    private SortedSetValue deadlines() {
        return new SortedSetValue(storage, root() + DEADLINES);
    }
}
