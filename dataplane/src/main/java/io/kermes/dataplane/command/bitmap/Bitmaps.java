package io.kermes.dataplane.command.bitmap;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.command.string.Strings;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import java.util.Objects;

/** Steps that the commands which address single bits share. */
final class Bitmaps {
    private Bitmaps() {}

    /** An offset counted in units of {@code unitBits}, within the longest string allowed. */
    static long offset(Config config, Slice word, int unitBits) {
        long offset = Integers.parse(word, -1);
        long maxBits = (long) CommandSettings.maxBulkBytes(config) * Byte.SIZE;
        if (offset < 0 || offset >= maxBits || offset * unitBits >= maxBits) {
            throw CommandError.of("bit offset is not an integer or out of range");
        }
        return offset * unitBits;
    }

    /** The string at the first key, or an empty one. */
    static Slice read(Call call) {
        return Objects.requireNonNullElseGet(Strings.read(call, call.arg(1)), Slice::new);
    }

    /** A string that has been made long enough to hold some bit. */
    record Grown(Slice string, boolean wasShorter) {}

    static Grown growToHold(Call call, long lastBit) {
        Entry found = Strings.edit(call, call.arg(1));
        Entry entry = found != null ? found : call.db().putString(call.arg(1), new Slice(), Entry.NEVER);
        int length = (int) (lastBit >>> 3) + 1;
        boolean wasShorter = entry.string().length() < length;
        return new Grown(call.db().growString(entry, length), wasShorter);
    }
}
