package io.kermes.dataplane.type.hash;

import io.kermes.dataplane.memory.Slice;

/** A view of one field of a hash. */
public final class Field {
    final Slice name = new Slice();
    final Slice value = new Slice();

    Field() {}

    public Slice name() {
        return name;
    }

    public Slice value() {
        return value;
    }
}
