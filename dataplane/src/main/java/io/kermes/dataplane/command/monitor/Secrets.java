package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.config.Config;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the words of a request that may be passwords, which nobody who watches is shown. */
record Secrets(Config config) {
    static final String REDACTED = "(redacted)";

    private static final int FIRST_MIGRATE_OPTION = 6;

    /** The indexes of those words. */
    BitSet in(Call call) {
        BitSet secret = new BitSet();
        switch (call.command().name()) {
            case "auth" -> secret.set(1, call.argCount());
            case "acl|setuser" -> secret.set(2, call.argCount());
            case "hello" -> markAfter(call, 1, "auth", 2, secret);
            case "migrate" -> {
                markAfter(call, FIRST_MIGRATE_OPTION, "auth", 1, secret);
                markAfter(call, FIRST_MIGRATE_OPTION, "auth2", 2, secret);
            }
            // A name counts in any place, so that a request with a word missing gives nothing away.
            case "config|set" ->
                IntStream.range(2, call.argCount())
                        .filter(index -> config.isSecret(CommandError.quoted(call.arg(index))))
                        .forEach(index -> secret.set(index + 1));
            default -> {}
        }
        return secret;
    }

    private static void markAfter(Call call, int from, String keyword, int words, BitSet secret) {
        for (int index = from; index < call.argCount(); index++) {
            if (call.arg(index).is(keyword)) {
                secret.set(index + 1, index + 1 + words);
            }
        }
    }
}
