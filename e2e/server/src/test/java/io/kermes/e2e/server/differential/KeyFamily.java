package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class KeyFamily extends Family {
    private static final int MAX_SCAN_CALLS = 100_000;

    KeyFamily(Script script) {
        super(script);
        defineNamedKeys();
        defineListings();
        defineDatabases();
    }

    private void defineNamedKeys() {
        define("DEL", USUAL, values::keys);
        define("UNLINK", USUAL, this::oneKey);
        define("EXISTS", USUAL, values::keys);
        define("TOUCH", USUAL, values::keys);
        define("TYPE", USUAL, this::oneKey);
        define("RENAME", USUAL, this::twoKeys);
        define("RENAMENX", USUAL, this::twoKeys);
        define("COPY", OFTEN, () -> List.of(twoKeys(), dice.someOf(word("REPLACE"), List.of(word("DB"), database()))));
        define("DUMP", USUAL, this::oneKey).probedBy(KeyFamily::restoreInPlace);
        define("MOVE", USUAL, () -> List.of(values.key(), database()));
    }

    private void defineListings() {
        define("KEYS", USUAL, () -> List.of(values.pattern())).unordered();
        define("SCAN", USUAL, () -> List.of("0", scanOptions(), scanOptions()))
                .except(KeyFamily::hasEmptyCursorOrUnknownType)
                .probedBy(KeyFamily::scanToTheEnd);
        define("RANDOMKEY", USUAL, List::of).probedBy(KeyFamily::randomKeyExists);
        define("DBSIZE", USUAL, List::of).probedBy(KeyFamily::sizeWithoutExpiredKeys);
    }

    private void defineDatabases() {
        define("SELECT", USUAL, () -> List.of(database()));
        define("SWAPDB", USUAL, () -> List.of(database(), database()));
        define("FLUSHDB", RARE, this::flushMode);
        define("FLUSHALL", RARE, this::flushMode);
    }

    private List<String> twoKeys() {
        return List.of(values.key(), values.key());
    }

    private String database() {
        return dice.oneIn(5) ? dice.oneOf("16", "-1", values.edgeInteger()) : dice.oneOf("0", "0", "1", "15");
    }

    private List<Object> flushMode() {
        return dice.someOf(word("SYNC"), word("ASYNC"));
    }

    private List<Object> scanOptions() {
        return dice.someOf(
                List.of(word("MATCH"), values.pattern()),
                List.of(word("COUNT"), values.integer()),
                List.of(word("TYPE"), word(dice.oneOf("STRING", "LIST"))));
    }

    /** Valkey refuses both, where Redis reads the first as 0 and finds no key of the second. */
    private static boolean hasEmptyCursorOrUnknownType(List<String> words) {
        return IntStream.range(1, words.size())
                .anyMatch(i -> i == 1
                        ? words.get(i).isEmpty()
                        : words.get(i - 1).equalsIgnoreCase("TYPE") && Values.JUNK.contains(words.get(i)));
    }

    /** Servers may page, order and repeat keys as they like, so only the whole set is comparable. */
    private static Reply scanToTheEnd(Client client, List<String> words) {
        var request = new ArrayList<>(words);
        var found = new TreeSet<String>();
        for (int calls = 0; calls < MAX_SCAN_CALLS; calls++) {
            Reply page = client.call(request);
            if (page.isError()) {
                return page;
            }
            Reply cursor = page.items().getFirst();
            found.addAll(page.items().getLast().texts());
            if (cursor.equals(Reply.bulk("0"))) {
                return Reply.aggregate(
                        page.items().getLast().type(),
                        found.stream().map(Reply::bulk).toList());
            }
            request.set(1, cursor.text());
        }
        return Reply.error("The scan did not end");
    }

    /** Payloads differ between servers, so each takes its own back, and what follows compares the content. */
    private static Reply restoreInPlace(Client client, List<String> words) {
        Reply payload = client.call(words);
        if (payload.type() != ReplyType.BULK) {
            return payload;
        }
        long expiresAtMs = Math.max(client.call("PEXPIRETIME", words.get(1)).asLong(), 0);
        return client.call("RESTORE", words.get(1), expiresAtMs, payload.text(), "REPLACE", "ABSTTL");
    }

    private static Reply randomKeyExists(Client client, List<String> words) {
        Reply key = client.call(words);
        return key.type() == ReplyType.BULK ? client.call("EXISTS", key.text()) : key;
    }

    /** A key that is set with a past deadline may be counted until something looks at it. */
    private static Reply sizeWithoutExpiredKeys(Client client, List<String> words) {
        Reply existing = client.call(
                Stream.concat(Stream.of("EXISTS"), Values.ALL_KEYS.stream()).toList());
        return Reply.array(existing, client.call(words));
    }
}
