package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.FunctionLibraries;
import io.kermes.dataplane.type.ValueType;

/** Writes what DUMP gives and RESTORE takes: a value with no key, the lowest version that has it, and a checksum. */
public final class PayloadWriter {
    private static final int MAX_VIEW_BYTES = 1 << 30;

    private final Encoders encoders = new Encoders(StreamEncoder.ActiveTimes.LEFT_OUT);

    PayloadWriter(Config config) {
        config.watch(RdbSettings.COMPRESSION, encoders.strings::setCompressing);
    }

    public void append(Entry entry, Buffer out) {
        long start = out.size();
        if (entry.type() == ValueType.STRING) {
            out.putByte(Encoding.STRING.code);
            encoders.strings.write(entry.string(), out);
            seal(start, Encoders.BASE_VERSION, out);
        } else {
            AggregateEncoder<?> encoder = encoders.of(entry);
            out.putByte(encoder.encoding.code);
            encoder.begin(entry, out).writeRest(entry, out);
            seal(start, Encoders.lowestVersion(encoder.encoding), out);
        }
    }

    /** The length of the value alone, without the payload's type, version and checksum. */
    public long valueBytes(Entry entry) {
        try (Buffer piece = new Buffer()) {
            if (entry.type() == ValueType.STRING) {
                encoders.strings.write(entry.string(), piece);
                return piece.size();
            }
            long bytes = 0;
            Pieces pieces = encoders.of(entry).begin(entry, piece);
            while (pieces.writeNext(entry, piece)) {
                bytes += piece.size();
                piece.truncate(0);
            }
            return bytes + piece.size();
        }
    }

    void appendFunctions(FunctionLibraries libraries, Buffer out) {
        long start = out.size();
        libraries.sources().forEach(source -> encoders.writeFunction(source, out));
        seal(start, Encoders.BASE_VERSION, out);
    }

    private static void seal(long start, int version, Buffer out) {
        out.putWord(version, Short.BYTES);
        long checksum = 0;
        for (long offset = start; offset < out.size(); offset += MAX_VIEW_BYTES) {
            Slice part = out.slice(offset, (int) Math.min(out.size() - offset, MAX_VIEW_BYTES));
            checksum = Crc64.update(checksum, part.asSegment().asByteBuffer());
        }
        out.putWord(checksum, Long.BYTES);
    }
}
