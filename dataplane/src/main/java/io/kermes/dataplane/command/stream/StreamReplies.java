package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.StreamEntry;
import io.kermes.dataplane.type.stream.StreamValue;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The parts of replies that the stream commands share. */
final class StreamReplies {
    private StreamReplies() {}

    static void entry(RespWriter out, StreamEntry entry) {
        out.array(2);
        out.bulk(entry.id().toString());
        out.array(entry.wordCount());
        entry.forEachWord(out::bulk);
    }

    static void entries(RespWriter out, StreamValue stream, IdRange range, boolean descending, long limit) {
        long mark = out.mark();
        out.arrayAt(mark, stream.entries().visit(range, descending, limit, entry -> entry(out, entry)));
    }

    /** An array of one value for each item, whose number is not known beforehand. */
    static <T> void array(RespWriter out, Stream<T> items, Consumer<T> writer) {
        long mark = out.mark();
        long count = 0;
        for (Iterator<T> rest = items.iterator(); rest.hasNext(); count++) {
            writer.accept(rest.next());
        }
        out.arrayAt(mark, count);
    }
}
