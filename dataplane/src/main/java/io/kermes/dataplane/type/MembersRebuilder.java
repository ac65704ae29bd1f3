package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.BiConsumer;

/** Rebuilds a value from a scan, with one command that takes any number of elements. */
public final class MembersRebuilder<E> implements Rebuilder {
    private final Members<E> members;
    private final String command;
    private final int wordsPerElement;
    private final BiConsumer<E, RespWriter> writer;
    private long cursor;
    private int elements;
    private long left;

    public MembersRebuilder(Members<E> members, String command, int wordsPerElement, BiConsumer<E, RespWriter> writer) {
        this.members = members;
        this.command = command;
        this.wordsPerElement = wordsPerElement;
        this.writer = writer;
        this.left = members.size();
    }

    @Override
    public boolean writeNext(Slice key, RespWriter out) {
        long mark = out.mark();
        out.bulk(command);
        out.bulk(key);
        elements = 0;
        do {
            cursor = members.scan(cursor, element -> {
                writer.accept(element, out);
                elements++;
            });
        } while (elements == 0 || (elements < left && Rebuilder.hasRoom(out, mark, elements)));
        out.arrayAt(mark, 2 + (long) elements * wordsPerElement);
        left -= elements;
        return left > 0;
    }
}
