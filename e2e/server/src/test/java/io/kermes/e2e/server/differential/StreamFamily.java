package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** No id comes from the clock, and whatever else does is blanked before replies are compared. */
final class StreamFamily extends Family {
    private static final List<String> ODD_IDS = List.of(
            "0",
            "0-0",
            "0-1",
            "-",
            "+",
            "$",
            ">",
            "(",
            "(-",
            "1-",
            "-1",
            "1-2-3",
            "01-+1",
            "x-*",
            "5-18446744073709551615",
            "18446744073709551616");
    private static final Set<String> UNCOMPARED_FIELDS =
            Set.of("radix-tree-keys", "radix-tree-nodes", "idle", "inactive", "seen-time", "active-time");
    private static final Reply BLANK = Reply.bulk("");

    /** The time of the ids being drawn, which rises so that most additions succeed. */
    private int ms = 1;

    StreamFamily(Script script) {
        super(script);
        defineEntryCommands();
        defineGroupCommands();
        defineInspections();
    }

    private void defineEntryCommands() {
        define(
                "XADD",
                3 * OFTEN,
                () -> List.of(
                        key(), dice.oneIn(8) ? dice.someOf(word("NOMKSTREAM"), trim()) : List.of(), newId(), fields()));
        define("XTRIM", USUAL / 2, () -> List.of(key(), trim()));
        define("XDEL", USUAL, () -> List.of(key(), ids()));
        define(
                "XSETID",
                USUAL / 4,
                () -> List.of(
                        key(),
                        id(),
                        dice.someOf(option("ENTRIESADDED", dice.between(-1, 60)), option("MAXDELETEDID", id()))));
        define("XLEN", USUAL, () -> List.of(key()));
        define("XRANGE", USUAL, () -> List.of(key(), bound("-"), bound("+"), dice.someOf(count())));
        define("XREVRANGE", USUAL, () -> List.of(key(), bound("+"), bound("-"), dice.someOf(count())));
        define("XREAD", USUAL, () -> List.of(dice.someOf(count(), block()), streams("$")));
    }

    private void defineGroupCommands() {
        define(
                "XGROUP",
                2 * USUAL,
                () -> List.of(
                        word("CREATE"), key(), group(), position(), dice.someOf(word("MKSTREAM"), entriesRead())));
        define(
                "XGROUP",
                USUAL / 2,
                () -> List.of(word("SETID"), key(), group(), position(), dice.someOf(entriesRead())));
        define("XGROUP", USUAL / 4, () -> List.of(word("DESTROY"), key(), group()));
        define(
                "XGROUP",
                USUAL,
                () -> List.of(word(dice.oneOf("CREATECONSUMER", "DELCONSUMER")), key(), group(), consumer()));
        define(
                "XREADGROUP",
                2 * OFTEN,
                () -> List.of(
                        word("GROUP"),
                        group(),
                        consumer(),
                        dice.someOf(count(), count(), word("NOACK"), block()),
                        streams(">")));
        define("XACK", USUAL, () -> List.of(key(), group(), ids()));
        define(
                "XCLAIM",
                2 * USUAL,
                () -> List.of(
                        key(),
                        group(),
                        consumer(),
                        minIdle(),
                        ids(),
                        dice.someOf(
                                word("FORCE"),
                                word("JUSTID"),
                                option("RETRYCOUNT", dice.between(-1, 5)),
                                option("IDLE", 10),
                                option("LASTID", id()))));
        define(
                "XAUTOCLAIM",
                USUAL,
                () -> List.of(key(), group(), consumer(), minIdle(), bound("-"), dice.someOf(count(), word("JUSTID"))));
    }

    private void defineInspections() {
        define("XPENDING", USUAL, () -> List.of(key(), group()));
        untimed(define(
                "XPENDING",
                USUAL,
                () -> List.of(
                        key(),
                        group(),
                        dice.someOf(option("IDLE", minIdle())),
                        bound("-"),
                        bound("+"),
                        values.integer(),
                        dice.someOf(consumer()))));
        untimed(define("XINFO", USUAL, () -> List.of(word(dice.oneOf("STREAM", "GROUPS")), key())));
        untimed(define("XINFO", USUAL, () -> List.of(word("STREAM"), key(), word("FULL"), dice.someOf(count()))));
        untimed(define("XINFO", USUAL, () -> List.of(word("CONSUMERS"), key(), group())));
    }

    private static void untimed(Command command) {
        command.agreesIf((expected, actual) -> blanked(expected).equals(blanked(actual)));
    }

    private static Reply blanked(Reply reply) {
        if (reply.type() != ReplyType.ARRAY && reply.type() != ReplyType.MAP) {
            return reply;
        }
        List<Reply> items = new ArrayList<>(
                reply.items().stream().map(StreamFamily::blanked).toList());
        for (int index = 0; index + 1 < items.size(); index += 2) {
            if (items.get(index).type() == ReplyType.BULK
                    && UNCOMPARED_FIELDS.contains(items.get(index).text())) {
                items.set(index + 1, BLANK);
            }
        }
        // A pending entry ends with a time and a count.
        if (items.size() >= 3
                && items.subList(items.size() - 2, items.size()).stream()
                        .allMatch(item -> item.type() == ReplyType.INTEGER)) {
            items.set(items.size() - 2, BLANK);
        }
        return Reply.aggregate(reply.type(), items);
    }

    /** Mostly one of two, so that a stream gains groups and pending entries before it is deleted. */
    private String key() {
        return dice.oneIn(8) ? values.key() : dice.oneOf("a", "b");
    }

    private String group() {
        return dice.oneIn(8) ? dice.oneOf("", "g\377", "G") : dice.oneOf("g", "h");
    }

    private String consumer() {
        return dice.oneOf("ann", "bob", "b", "", "\377", "c".repeat(300));
    }

    private String newId() {
        ms += dice.between(0, 1);
        return dice.oneIn(10) ? id() : ms + dice.oneOf("-*", "-*", "", "-200");
    }

    private String id() {
        return dice.oneIn(15)
                ? dice.oneOf(ODD_IDS)
                : Math.max(ms - dice.between(-1, 15), 0) + dice.oneOf("", "-0", "-1");
    }

    private List<String> ids() {
        return dice.several(1, 4, this::id);
    }

    private String bound(String widest) {
        return dice.oneIn(2) ? widest : dice.oneOf("", "(") + id();
    }

    private String position() {
        return dice.oneOf("0", "0", "$", id());
    }

    private List<?> fields() {
        return dice.oneIn(3)
                ? dice.several(1, 3, () -> List.of(values.member(), values.member()))
                : List.of("f", values.value());
    }

    /** Valkey keeps a chunk whose last id is too new even if that entry is deleted, so MINID is always exact here. */
    private List<?> trim() {
        return dice.oneIn(3)
                ? List.of(word("MINID"), dice.several(0, 1, () -> "="), id())
                : List.of(
                        word("MAXLEN"),
                        dice.several(0, 1, () -> dice.oneOf("=", "~", "~")),
                        dice.between(-1, 25),
                        dice.oneIn(4) ? option("LIMIT", values.integer()) : List.of());
    }

    /** To Valkey a {@code +} here means the last entry, which is newer than Redis 7.2. */
    private List<?> streams(String usualId) {
        List<String> keys = dice.several(1, 2, this::key);
        return List.of(
                word("STREAMS"),
                keys,
                keys.stream()
                        .map(_ -> dice.oneOf(usualId, usualId, "0", id().replace("+", "0")))
                        .toList());
    }

    /** Either every entry has been idle for so long, or none has. */
    private String minIdle() {
        return dice.oneOf("0", "0", "0", "-1", "3600000");
    }

    private List<?> entriesRead() {
        return option("ENTRIESREAD", dice.between(-2, 0));
    }

    private List<?> block() {
        return dice.oneIn(5) ? option("BLOCK", dice.oneOf("1", "-1")) : List.of();
    }

    private List<?> count() {
        return option("COUNT", dice.oneIn(4) ? values.integer() : dice.between(1, 4));
    }

    private List<?> option(String name, Object value) {
        return List.of(word(name), value);
    }
}
