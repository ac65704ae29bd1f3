package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.bloom.BloomValue;
import io.kermes.dataplane.type.hash.HashValue;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.set.SetValue;
import io.kermes.dataplane.type.stream.StreamValue;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads any value but a string, an element at a time, so that a huge one can be spread over many turns. */
final class CollectionDecoder implements AutoCloseable {
    private static final int PLAIN_NODE = 1;
    private static final int PACKED_NODE = 2;
    private static final int NOT_A_NUMBER = 253;
    private static final int INFINITY = 254;
    private static final int NEGATIVE_INFINITY = 255;

    private final Input input;
    private final Register name = new Register();
    private final Register value = new Register();
    private final Container listpack;
    private final Container ziplist;
    private final Container zipmap;
    private final Container intset;
    private final StreamDecoder stream;
    private final BloomDecoder bloom;

    private Encoding encoding = Encoding.LIST;
    private Class<? extends Aggregate> view = ListValue.class;
    private ValueSink sink = ValueSink.NONE;
    private @Nullable LayoutDecoder ownLayout;

    /** Elements, or containers of them. */
    private long partsLeft;

    private @Nullable Container container;
    private long earliestExpiryMs;

    CollectionDecoder(Input input) {
        this.input = input;
        this.listpack = new ListpackCursor(input);
        this.ziplist = new ZiplistCursor(input);
        this.zipmap = new ZipmapCursor(input);
        this.intset = new IntsetCursor(input);
        this.stream = new StreamDecoder(input);
        this.bloom = new BloomDecoder(input);
    }

    static Class<? extends Aggregate> viewOf(Encoding encoding) {
        return switch (encoding) {
            case STRING -> throw new IllegalArgumentException("A string is no collection");
            case LIST, LIST_ZIPLIST, LIST_QUICKLIST_OF_ZIPLISTS, LIST_QUICKLIST -> ListValue.class;
            case SET, SET_INTSET, SET_LISTPACK -> SetValue.class;
            case SORTED_SET_TEXT_SCORES, SORTED_SET, SORTED_SET_ZIPLIST, SORTED_SET_LISTPACK -> SortedSetValue.class;
            case STREAM_1, STREAM_2, STREAM_3 -> StreamValue.class;
            case MODULE -> BloomValue.class;
            case HASH,
                    HASH_ZIPMAP,
                    HASH_ZIPLIST,
                    HASH_LISTPACK,
                    HASH_WITH_EXPIRY_PRE_RELEASE,
                    HASH_LISTPACK_WITH_EXPIRY_PRE_RELEASE,
                    HASH_WITH_EXPIRY,
                    HASH_LISTPACK_WITH_EXPIRY,
                    VALKEY_HASH_WITH_EXPIRY -> HashValue.class;
        };
    }

    void begin(Encoding newEncoding, ValueSink newSink) throws IOException {
        encoding = newEncoding;
        view = viewOf(encoding);
        sink = newSink;
        ownLayout = switch (encoding) {
            case STREAM_1, STREAM_2, STREAM_3 -> stream;
            case MODULE -> bloom;
            default -> null;
        };
        if (ownLayout != null) {
            ownLayout.begin(encoding, sink);
            return;
        }
        if (encoding == Encoding.HASH_WITH_EXPIRY || encoding == Encoding.HASH_LISTPACK_WITH_EXPIRY) {
            earliestExpiryMs = input.integer(Long.BYTES);
        }
        container = openWholeValue();
        partsLeft = container == null ? input.count() : 0;
    }

    /** Returns false once the value has ended. */
    boolean step() throws IOException {
        if (ownLayout != null) {
            return ownLayout.step();
        }
        if (container != null && container.hasNext()) {
            readPacked(container);
        } else if (partsLeft > 0) {
            partsLeft--;
            readPart();
        } else {
            return false;
        }
        return true;
    }

    /** Of the last stream. */
    long consumerCount() {
        return stream.consumerCount();
    }

    @Override
    public void close() {
        name.close();
        value.close();
        List.of(listpack, ziplist, zipmap, intset).forEach(Container::close);
        stream.close();
        bloom.close();
    }

    /** Null unless the value is one container. */
    private @Nullable Container openWholeValue() throws IOException {
        return switch (encoding) {
            case HASH_ZIPMAP -> zipmap.open();
            case SET_INTSET -> intset.open();
            case LIST_ZIPLIST, SORTED_SET_ZIPLIST, HASH_ZIPLIST -> ziplist.open();
            case SET_LISTPACK,
                    SORTED_SET_LISTPACK,
                    HASH_LISTPACK,
                    HASH_LISTPACK_WITH_EXPIRY_PRE_RELEASE,
                    HASH_LISTPACK_WITH_EXPIRY -> listpack.open();
            default -> null;
        };
    }

    private void readPacked(Container from) throws DamagedFileException {
        Slice first = from.next(name);
        if (view == HashValue.class) {
            boolean isTimed = encoding == Encoding.HASH_LISTPACK_WITH_EXPIRY
                    || encoding == Encoding.HASH_LISTPACK_WITH_EXPIRY_PRE_RELEASE;
            addField(first, from.next(value), isTimed ? zeroAsNever(from.nextNumber()) : HashValue.NEVER);
        } else if (view == SortedSetValue.class) {
            addScored(first, parseScore(from.next(value)));
        } else {
            addElement(first);
        }
    }

    private void readPart() throws IOException {
        switch (encoding) {
            case LIST_QUICKLIST_OF_ZIPLISTS -> container = ziplist.open();
            case LIST_QUICKLIST -> readListNode();
            case SORTED_SET -> addScored(input.string(name), Double.longBitsToDouble(input.integer(Long.BYTES)));
            case SORTED_SET_TEXT_SCORES -> addScored(input.string(name), readTextScore());
            case HASH -> readField(HashValue.NEVER);
            case HASH_WITH_EXPIRY_PRE_RELEASE -> readField(zeroAsNever(input.number()));
            case HASH_WITH_EXPIRY -> {
                long sinceEarliest = input.number();
                readField(sinceEarliest == 0 ? HashValue.NEVER : earliestExpiryMs + sinceEarliest - 1);
            }
            case VALKEY_HASH_WITH_EXPIRY ->
                addField(input.string(name), input.string(value), input.integer(Long.BYTES));
            default -> addElement(input.string(name));
        }
    }

    private void readListNode() throws IOException {
        long kind = input.number();
        input.require(kind == PLAIN_NODE || kind == PACKED_NODE, "a list's node is of no known kind");
        if (kind == PACKED_NODE) {
            container = listpack.open();
        } else {
            addElement(input.string(name));
        }
    }

    private void readField(long expiresAtMs) throws IOException {
        addField(input.string(name), input.string(value), expiresAtMs);
    }

    private double readTextScore() throws IOException {
        int length = input.unsignedByte();
        return switch (length) {
            case NOT_A_NUMBER -> Double.NaN;
            case INFINITY -> Double.POSITIVE_INFINITY;
            case NEGATIVE_INFINITY -> Double.NEGATIVE_INFINITY;
            default -> parseScore(input.bytes(length, value));
        };
    }

    private void addElement(Slice element) throws DamagedFileException {
        input.require(sink.addElement(element), "a set has a member twice");
    }

    private void addScored(Slice member, double score) throws DamagedFileException {
        input.require(!Double.isNaN(score), "a score is not a number");
        input.require(sink.addScored(member, score), "a sorted set has a member twice");
    }

    /** Valkey allows later times than a hash can hold here. The latest that it can is in the year 10889. */
    private void addField(Slice field, Slice content, long expiresAtMs) throws DamagedFileException {
        input.require(expiresAtMs >= HashValue.NEVER, "a field's expiry time is negative");
        input.require(
                sink.addField(field, content, Math.min(expiresAtMs, HashValue.MAX_EXPIRY_MS)),
                "a hash has a field twice");
    }

    private static double parseScore(Slice text) {
        return text.length() < NOT_A_NUMBER ? Doubles.parse(text) : Double.NaN;
    }

    private static long zeroAsNever(long expiresAtMs) {
        return expiresAtMs == 0 ? HashValue.NEVER : expiresAtMs;
    }
}
