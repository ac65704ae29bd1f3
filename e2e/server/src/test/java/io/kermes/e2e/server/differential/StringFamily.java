package io.kermes.e2e.server.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import java.util.List;

final class StringFamily extends Family {
    private static final long MAX_LCS_CELLS = 1_000_000;

    StringFamily(Script script) {
        super(script);
        defineWholeValues();
        defineRanges();
        defineCounters();
    }

    private void defineWholeValues() {
        define("GET", OFTEN, this::oneKey);
        define("GETDEL", USUAL, this::oneKey);
        define("GETEX", USUAL, () -> List.of(values.key(), dice.someOf(word("PERSIST"), expiry(), expiry())))
                .probedBy(StringFamily::getexWithKeyCheckedFirst);
        define("MGET", OFTEN, values::keys);
        define("SET", OFTEN, this::keyAndValue);
        define("SET", OFTEN, () -> List.of(keyAndValue(), setOptions(), setOptions()));
        define("SETNX", USUAL, this::keyAndValue);
        define("GETSET", USUAL, this::keyAndValue);
        define("SETEX", USUAL, () -> List.of(values.key(), deadlines.relative(SECONDS), values.value()));
        define("PSETEX", USUAL, () -> List.of(values.key(), deadlines.relative(MILLISECONDS), values.value()));
        define("MSET", USUAL, () -> dice.several(1, 8, this::keyAndValue));
        define("MSETNX", USUAL, () -> dice.several(1, 3, this::keyAndValue));
    }

    private void defineRanges() {
        define("STRLEN", USUAL, this::oneKey);
        define("APPEND", OFTEN, this::keyAndValue);
        define("GETRANGE", OFTEN, this::keyAndRange);
        define("SUBSTR", USUAL, this::keyAndRange);
        define("SETRANGE", OFTEN, () -> List.of(values.key(), values.index(), values.value()));
        define("LCS", OFTEN, () -> List.of(values.key(), values.key(), lcsOptions(), lcsOptions()))
                .probedBy(StringFamily::lcsUnlessSlow);
    }

    private void defineCounters() {
        define("INCR", USUAL, this::oneKey);
        define("DECR", USUAL, this::oneKey);
        define("INCRBY", USUAL, () -> List.of(values.key(), values.integer()));
        define("DECRBY", USUAL, () -> List.of(values.key(), values.integer()));
        define("INCRBYFLOAT", OFTEN, () -> List.of(values.key(), values.decimal()));
    }

    private List<String> keyAndValue() {
        return List.of(values.key(), values.value());
    }

    private List<String> keyAndRange() {
        return List.of(values.key(), values.index(), values.index());
    }

    private List<Object> setOptions() {
        return dice.someOf(word("NX"), word("XX"), word("GET"), word("KEEPTTL"), expiry(), expiry());
    }

    private List<String> expiry() {
        return switch (dice.between(0, 3)) {
            case 0 -> List.of(word("EX"), deadlines.relative(SECONDS));
            case 1 -> List.of(word("PX"), deadlines.relative(MILLISECONDS));
            case 2 -> List.of(word("EXAT"), deadlines.absolute(SECONDS));
            default -> List.of(word("PXAT"), deadlines.absolute(MILLISECONDS));
        };
    }

    private List<Object> lcsOptions() {
        return dice.someOf(
                word("LEN"),
                word("IDX"),
                List.of(word("IDX"), word("WITHMATCHLEN")),
                List.of(word("MINMATCHLEN"), values.integer()));
    }

    /** Given a bad time, Redis first reports a missing key or a wrong type, where Valkey objects to the time. */
    private static Reply getexWithKeyCheckedFirst(Client client, List<String> words) {
        Reply reply = client.call(words);
        if (!reply.isError() || !reply.text().matches("ERR (invalid expire time|value is not an integer).*")) {
            return reply;
        }
        Reply value = client.call("GET", words.get(1));
        return value.isNull() || value.isError() ? value : reply;
    }

    private static Reply lcsUnlessSlow(Client client, List<String> words) {
        long cells = words.stream()
                .skip(1)
                .limit(2)
                .map(key -> client.call("STRLEN", key))
                .mapToLong(length -> length.isError() ? 0 : length.asLong())
                .reduce(1, Math::multiplyExact);
        return cells > MAX_LCS_CELLS ? Reply.integer(cells) : client.call(words);
    }
}
