package io.kermes.dataplane.cluster.migration.keys;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.KeySpec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.resp.Arguments;
import java.util.List;

/**
 * The words of MIGRATE, but for its keys.
 *
 * @param timeoutMs how long the target may be silent
 */
record MigrateRequest(Couriers.Route route, long database, long timeoutMs, boolean copies, boolean replaces) {
    private static final int KEY_WORD = 3;
    private static final int FIRST_OPTION = 6;
    private static final int MAX_TEXT_BYTES = 4096;
    private static final long DEFAULT_TIMEOUT_MS = 1000;

    static MigrateRequest parse(Call call) {
        boolean copies = false;
        boolean replaces = false;
        List<String> login = List.of();
        int index = FIRST_OPTION;
        for (; index < call.argCount() && !call.arg(index).is("keys"); index += width(call.arg(index))) {
            Slice option = call.arg(index);
            if (option.is("copy")) {
                copies = true;
            } else if (option.is("replace")) {
                replaces = true;
            } else if (option.is("auth")) {
                login = List.of("AUTH", text(call, index + 1));
            } else if (option.is("auth2")) {
                login = List.of("AUTH", text(call, index + 1), text(call, index + 2));
            } else {
                throw CommandError.syntax();
            }
        }
        if (index < call.argCount() && call.arg(KEY_WORD).length() > 0) {
            throw CommandError.of("When using MIGRATE KEYS option, the key argument must be set to the empty string");
        }
        long timeoutMs = call.longArg(5);
        Endpoint target = new Endpoint(text(call, 1), (int) call.longArg(2, 0, Endpoint.MAX_PORT, "Invalid port"));
        return new MigrateRequest(
                new Couriers.Route(target, login),
                call.longArg(4),
                timeoutMs > 0 ? timeoutMs : DEFAULT_TIMEOUT_MS,
                copies,
                replaces);
    }

    /** The keys after KEYS stand in for the single one, and a password that is spelled so starts no list. */
    static void locateKeys(Arguments words, List<KeySpec> specs, KeyPositions found) {
        int index = FIRST_OPTION;
        while (index < words.count() && !words.get(index).is("keys")) {
            index += width(words.get(index));
        }
        if (index < words.count()) {
            found.add(index + 1, words.count(), specs.getLast());
        } else if (words.count() > KEY_WORD) {
            found.add(KEY_WORD, KEY_WORD + 1, specs.getFirst());
        }
    }

    private static int width(Slice option) {
        return option.is("auth2") ? 3 : option.is("auth") ? 2 : 1;
    }

    private static String text(Call call, int index) {
        Slice word = call.optionArg(index);
        if (word.length() > MAX_TEXT_BYTES) {
            throw CommandError.of("a host, user or password may be at most " + MAX_TEXT_BYTES + " bytes long");
        }
        return word.toString();
    }
}
