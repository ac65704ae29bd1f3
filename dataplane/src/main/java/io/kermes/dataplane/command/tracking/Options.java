package io.kermes.dataplane.command.tracking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of CLIENT TRACKING. A redirect of zero is none. */
record Options(long redirectId, boolean broadcast, boolean optIn, boolean optOut, boolean noLoop) {
    private static final String SWITCH_ADVICE =
            " before disabling tracking for this client, and then re-enabling it with a different mode.";

    /** Adds the prefixes that it meets to the list. */
    static Options parse(Call call, Clients clients, List<Slice> prefixes) {
        long redirectId = 0;
        boolean broadcast = false;
        boolean optIn = false;
        boolean optOut = false;
        boolean noLoop = false;
        for (int index = 3; index < call.argCount(); index++) {
            Slice word = call.arg(index);
            if (word.is("redirect")) {
                redirectId = redirectTarget(call.optionArg(++index), redirectId, clients);
            } else if (word.is("prefix")) {
                prefixes.add(call.optionArg(++index));
            } else if (word.is("bcast")) {
                broadcast = true;
            } else if (word.is("optin")) {
                optIn = true;
            } else if (word.is("optout")) {
                optOut = true;
            } else if (word.is("noloop")) {
                noLoop = true;
            } else {
                throw CommandError.syntax();
            }
        }
        return new Options(redirectId, broadcast, optIn, optOut, noLoop);
    }

    /** Fails unless these can be turned on, for a client that has the {@code current} ones. */
    void check(@Nullable Options current, boolean hasPrefixes) {
        if (hasPrefixes && !broadcast) {
            throw CommandError.of("PREFIX option requires BCAST mode to be enabled");
        }
        if (current != null && current.broadcast != broadcast) {
            throw CommandError.of("You can't switch BCAST mode on/off" + SWITCH_ADVICE);
        }
        if (broadcast && (optIn || optOut)) {
            throw CommandError.of("OPTIN and OPTOUT are not compatible with BCAST");
        }
        if (optIn && optOut) {
            throw CommandError.of("You can't specify both OPTIN mode and OPTOUT mode");
        }
        if (current != null && ((optIn && current.optOut) || (optOut && current.optIn))) {
            throw CommandError.of("You can't switch OPTIN/OPTOUT mode" + SWITCH_ADVICE);
        }
    }

    private static long redirectTarget(Slice word, long earlierId, Clients clients) {
        if (earlierId != 0) {
            throw CommandError.of("A client can only redirect to a single other client");
        }
        long id = Call.toLong(word);
        if (clients.withId(id) == null) {
            throw CommandError.of("The client ID you want redirect to does not exist");
        }
        return id;
    }
}
