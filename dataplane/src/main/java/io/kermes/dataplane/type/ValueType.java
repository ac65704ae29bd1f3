package io.kermes.dataplane.type;

import io.kermes.dataplane.type.bloom.BloomValue;
import io.kermes.dataplane.type.hash.HashValue;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.set.SetValue;
import io.kermes.dataplane.type.stream.StreamValue;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a key holds. An entry has room for eight. */
public enum ValueType {
    STRING("string", null, null),
    LIST("list", ListValue.class, ListValue::new),
    SET("set", SetValue.class, SetValue::new),
    ZSET("zset", SortedSetValue.class, SortedSetValue::new),
    HASH("hash", HashValue.class, HashValue::new),
    STREAM("stream", StreamValue.class, StreamValue::new),
    BLOOM("MBbloom--", BloomValue.class, BloomValue::new);

    private static final ValueType[] ALL = values();

    private final String typeName;
    private final String lowerCaseName;
    private final @Nullable Class<? extends Aggregate> view;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
    private final @Nullable ViewFactory factory;

    @FunctionalInterface
    private interface ViewFactory {
        Aggregate view(Storage storage, long cell);
    }

    ValueType(String typeName, @Nullable Class<? extends Aggregate> view, @Nullable ViewFactory factory) {
        this.typeName = typeName;
        this.lowerCaseName = typeName.toLowerCase(Locale.ROOT);
        this.view = view;
        this.factory = factory;
    }

    public static ValueType of(Class<? extends Aggregate> view) {
        for (ValueType type : ALL) {
            if (type.view == view) {
                return type;
            }
        }
        throw new IllegalArgumentException(view + " is no type of value");
    }

    /** As TYPE gives it. */
    public String typeName() {
        return typeName;
    }

    /** For comparing with a client's word, in any letter case. */
    public String lowerCaseName() {
        return lowerCaseName;
    }

    /** Whether a key stays when its value has no element. */
    public boolean mayBeEmpty() {
        return switch (this) {
            case STRING, STREAM, BLOOM -> true;
            case LIST, SET, ZSET, HASH -> false;
        };
    }

    /** A view of the value whose root is kept at {@code cell}. A string has none. */
    public Aggregate view(Storage storage, long cell) {
        return Objects.requireNonNull(factory).view(storage, cell);
    }
}
