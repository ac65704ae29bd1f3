package io.kermes.dataplane.command.acl;

import java.util.stream.Stream;

/** Users live on the Java heap, which is to stay small. This estimates what their rules take of it. */
final class Footprint {
    private static final long MAX_BYTES = 16 << 20;
    private static final int BYTES_PER_WORD = 192;
    private static final int BYTES_PER_SELECTOR = 256;

    private Footprint() {}

    static long of(String name, Profile profile) {
        return name.length() + profile.footprintBytes();
    }

    /** Not counting the selector that every user has, for which the words of its flags make up. */
    static long ofRules(Stream<? extends CharSequence> rules) {
        return rules.mapToLong(Footprint::ofRule).sum();
    }

    static long checked(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new RuleError(
                    "The users and their rules would take more than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        return bytes;
    }

    private static long ofRule(CharSequence rule) {
        boolean opensSelector = !rule.isEmpty() && rule.charAt(0) == '(';
        long words = 1 + rule.chars().filter(c -> c <= ' ').count();
        return rule.length() + words * BYTES_PER_WORD + (opensSelector ? BYTES_PER_SELECTOR : 0);
    }
}
