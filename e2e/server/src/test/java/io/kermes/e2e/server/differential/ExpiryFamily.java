package io.kermes.e2e.server.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;

final class ExpiryFamily extends Family {
    ExpiryFamily(Script script) {
        super(script);
        define("EXPIRE", USUAL, () -> keyWith(deadlines.relative(SECONDS)));
        define("PEXPIRE", USUAL, () -> keyWith(deadlines.relative(MILLISECONDS)));
        define("EXPIREAT", USUAL, () -> keyWith(deadlines.absolute(SECONDS)));
        define("PEXPIREAT", OFTEN, () -> keyWith(deadlines.absolute(MILLISECONDS)));
        define("PERSIST", USUAL, this::oneKey);
        define("TTL", USUAL, this::oneKey).agreesIf(Deadlines.withinSlack(SECONDS));
        define("PTTL", USUAL, this::oneKey).agreesIf(Deadlines.withinSlack(MILLISECONDS));
        define("EXPIRETIME", USUAL, this::oneKey).agreesIf(Deadlines.sameInstant(SECONDS));
        define("PEXPIRETIME", OFTEN, this::oneKey).agreesIf(Deadlines.sameInstant(MILLISECONDS));
    }

    private List<?> keyWith(String deadline) {
        return List.of(values.key(), deadline, dice.someOf(word("NX"), word("XX"), word("GT"), word("LT")));
    }
}
