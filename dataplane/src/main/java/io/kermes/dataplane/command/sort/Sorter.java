package io.kermes.dataplane.command.sort;

import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Orders elements by putting them in a sorted set, so that a sort of any size stays off the Java heap. The score is the
 * element's number, if it is sorted by one, and the member is made to compare as the text that it is sorted by:
 *
 * <pre>
 * 0 if there is no text, else 1 | text, with each 0 as 0 1 | 0 0 | sequence number, 8 bytes | element
 * </pre>
 */
final class Sorter implements AutoCloseable {
    private final Draft<SortedSetValue> order;
    private final Buffer member = new Buffer();

    Sorter(Keyspace keyspace) {
        this.order = keyspace.draft(SortedSetValue.class);
    }

    long size() {
        return order.value().size();
    }

    /** Elements that tie keep the order in which they were added. */
    void add(double number, @Nullable Slice text, Slice element) {
        member.truncate(0);
        member.putByte(text == null ? 0 : 1);
        for (int index = 0; text != null && index < text.length(); index++) {
            member.putByte(text.byteAt(index));
            if (text.byteAt(index) == 0) {
                member.putByte(1);
            }
        }
        member.putWord(0, 2);
        member.putWord(Long.reverseBytes(size()), Long.BYTES);
        member.put(element);
        order.value().put(member.slice(0, Math.toIntExact(member.size())), number);
    }

    void visit(IndexRange ranks, boolean descending, Consumer<Slice> visitor) {
        order.value()
                .visit(ranks.first(), ranks.count(), descending, ranked -> visitor.accept(elementOf(ranked.member())));
    }

    @Override
    public void close() {
        order.close();
        member.close();
    }

    private static Slice elementOf(Slice member) {
        int zero = member.indexOf('\0', 1);
        while (member.byteAt(zero + 1) != 0) {
            zero = member.indexOf('\0', zero + 2);
        }
        return member.subSequence(zero + 2 + Long.BYTES, member.length());
    }
}
