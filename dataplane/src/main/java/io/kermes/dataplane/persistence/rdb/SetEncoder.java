package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.set.SetValue;

/** Writes a set as plain strings, which the reader lays out by its own limits. */
final class SetEncoder extends ScanEncoder<Slice, SetValue> {
    private final StringEncoder strings;

    SetEncoder(StringEncoder strings) {
        super(SetValue.class, Encoding.SET);
        this.strings = strings;
    }

    @Override
    void write(SetValue set, Slice member, Buffer out) {
        strings.write(member, out);
    }
}
