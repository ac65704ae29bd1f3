package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.list.ListWalk;
import java.util.Objects;

/** Writes a list from left to right. */
final class ListEncoder extends AggregateEncoder<ListValue> {
    private final StringEncoder strings;
    private final ListWalk rest;

    ListEncoder(ListValue list, StringEncoder strings) {
        super(ListValue.class, Encoding.LIST);
        this.strings = strings;
        this.rest = list.walkFrom(End.LEFT);
    }

    @Override
    boolean step(ListValue list, Buffer out) {
        rest.resumeIn(list);
        strings.write(Objects.requireNonNull(rest.next()), out);
        return ++written < list.size();
    }
}
