package io.kermes.e2e.harness;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A reply as it was on the wire: two are equal only if their types and bytes are. */
public record Reply(ReplyType type, String text, List<Reply> items) {
    public static final Reply OK = status("OK");
    public static final Reply NULL_BULK = scalar(ReplyType.NULL_BULK, "");
    public static final Reply NULL_ARRAY = scalar(ReplyType.NULL_ARRAY, "");
    public static final Reply NULL = scalar(ReplyType.NULL, "");

    public static Reply scalar(ReplyType type, String text) {
        return new Reply(type, text, List.of());
    }

    public static Reply aggregate(ReplyType type, List<Reply> items) {
        return new Reply(type, "", List.copyOf(items));
    }

    public static Reply status(String text) {
        return scalar(ReplyType.STATUS, text);
    }

    public static Reply error(String text) {
        return scalar(ReplyType.ERROR, text);
    }

    public static Reply integer(long value) {
        return scalar(ReplyType.INTEGER, Long.toString(value));
    }

    public static Reply bulk(String text) {
        return scalar(ReplyType.BULK, text);
    }

    public static Reply array(Reply... items) {
        return aggregate(ReplyType.ARRAY, List.of(items));
    }

    public static Reply bulks(String... texts) {
        return aggregate(ReplyType.ARRAY, Arrays.stream(texts).map(Reply::bulk).toList());
    }

    public boolean isError() {
        return type == ReplyType.ERROR || type == ReplyType.BULK_ERROR;
    }

    public boolean isNull() {
        return type == ReplyType.NULL_BULK || type == ReplyType.NULL_ARRAY || type == ReplyType.NULL;
    }

    /** The bytes of any scalar, an error's message included. */
    @Override
    public String text() {
        require(!type.isAggregate() && !isNull(), "a scalar");
        return text;
    }

    /** The elements of any aggregate. A map's keys and values alternate. */
    @Override
    public List<Reply> items() {
        require(type.isAggregate(), "an aggregate");
        return items;
    }

    public long asLong() {
        require(type == ReplyType.INTEGER, "an integer");
        return Long.parseLong(text);
    }

    public List<String> texts() {
        return items().stream().map(Reply::text).toList();
    }

    /** A RESP3 map, or the flat array that stands for one in RESP2. */
    public Map<String, Reply> asMap() {
        var map = new LinkedHashMap<String, Reply>();
        for (int i = 0; i < items().size(); i += 2) {
            map.put(items.get(i).text(), items.get(i + 1));
        }
        return map;
    }

    /** An aggregate with its elements in a fixed order; any other reply as it is. */
    public Reply sorted() {
        return new Reply(
                type,
                text,
                items.stream().sorted(Comparator.comparing(Reply::toString)).toList());
    }

    @Override
    public String toString() {
        String label = type.name().toLowerCase(Locale.ROOT);
        if (type.isAggregate()) {
            return label + " " + items;
        }
        return isNull() ? label : label + " " + Bytes.quote(text);
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalStateException("Expected " + expected + ", but got " + this);
        }
    }
}
