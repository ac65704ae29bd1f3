package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.AccessClock;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;

/** Appends the records of an RDB file to buffers. It runs on the data thread, and changes no data. */
public final class RdbWriter implements AutoCloseable {
    /** Which record of a key's use precedes it. */
    public enum Usage {
        NONE,
        IDLE_TIME,
        FREQUENCY
    }

    private final int version;
    private final Usage usage;
    private final AccessClock clock;
    private final Encoders encoders;

    /** The version must be no lower than {@link #lowestVersion} was when the data was cut. */
    public RdbWriter(int version, boolean compresses, Usage usage, AccessClock clock) {
        if (version < Encoders.BASE_VERSION || version > Encoders.FIELD_EXPIRY_VERSION) {
            throw new IllegalArgumentException("RDB version " + version + " cannot be written");
        }
        this.version = version;
        this.usage = usage;
        this.clock = clock;
        this.encoders = new Encoders(
                version == Encoders.BASE_VERSION
                        ? StreamEncoder.ActiveTimes.AFTER_VALUE
                        : StreamEncoder.ActiveTimes.IN_VALUE);
        encoders.strings.setCompressing(compresses);
    }

    /** The lowest version that can carry the data as it is now. */
    public static int lowestVersion(Keyspace keyspace) {
        return keyspace.mayHaveExpiringFields() ? Encoders.FIELD_EXPIRY_VERSION : Encoders.BASE_VERSION;
    }

    public void header(Buffer out) {
        out.put("REDIS00" + version);
    }

    public void aux(Buffer out, String name, String value) {
        out.putByte(Opcode.AUX);
        encoders.strings.write(name, out);
        encoders.strings.write(value, out);
    }

    public void function(Buffer out, String source) {
        encoders.writeFunction(source, out);
    }

    public void selectDatabase(Buffer out, int number) {
        out.putByte(Opcode.SELECT_DATABASE);
        LengthEncoder.write(number, out);
    }

    public void databaseSize(Buffer out, long keys, long expiring) {
        out.putByte(Opcode.RESIZE_DATABASE);
        LengthEncoder.write(keys, out);
        LengthEncoder.write(expiring, out);
    }

    /** The caller appends the checksum. */
    public void end(Buffer out) {
        out.putByte(Opcode.END);
    }

    /** Writes a whole key. For a string it allocates nothing. */
    public void entry(Entry entry, Buffer out) {
        if (entry.type() == ValueType.STRING) {
            writeKey(entry, Encoding.STRING, out);
            encoders.strings.write(entry.string(), out);
        } else {
            beginAggregate(entry, out).writeRest(entry, out);
        }
    }

    /** Writes a key up to its value's content. Other keys can be written, elsewhere, between the pieces. */
    public Pieces begin(Entry entry, Buffer out) {
        if (entry.type() != ValueType.STRING) {
            return beginAggregate(entry, out);
        }
        if (entry.string().length() <= Pieces.ENOUGH_BYTES) {
            entry(entry, out);
            return (_, _) -> false;
        }
        writeKey(entry, Encoding.STRING, out);
        LengthEncoder.write(entry.string().length(), out);
        return new StringPieces();
    }

    @Override
    public void close() {
        encoders.close();
    }

    private Pieces beginAggregate(Entry entry, Buffer out) {
        AggregateEncoder<?> encoder = encoders.of(entry);
        if (version < Encoders.lowestVersion(encoder.encoding)) {
            throw new IllegalStateException("RDB version " + version + " cannot carry a " + encoder.encoding);
        }
        writeKey(entry, encoder.encoding, out);
        return encoder.begin(entry, out);
    }

    private void writeKey(Entry entry, Encoding encoding, Buffer out) {
        if (entry.expiresAtMs() != Entry.NEVER) {
            out.putByte(Opcode.EXPIRY_MS);
            out.putWord(entry.expiresAtMs(), Long.BYTES);
        }
        if (usage == Usage.IDLE_TIME) {
            out.putByte(Opcode.IDLE);
            LengthEncoder.write(clock.idleSeconds(entry), out);
        } else if (usage == Usage.FREQUENCY) {
            out.putByte(Opcode.FREQUENCY);
            out.putByte(clock.frequency(entry));
        }
        out.putByte(encoding.code);
        encoders.strings.write(entry.key(), out);
    }

    /** Not compressed, as the compressed length would have to come first. */
    private static final class StringPieces implements Pieces {
        private int written;

        @Override
        public boolean writeNext(Entry entry, Buffer out) {
            Slice string = entry.string();
            int start = written;
            written += Math.min(string.length() - start, ENOUGH_BYTES);
            out.put(string.subSequence(start, written));
            return written < string.length();
        }
    }
}
