package io.kermes.dataplane.command.key;

import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.AccessClock;
import io.kermes.dataplane.keyspace.Entry;
import java.util.function.Consumer;

/** How a key is stored and used. Asking is no use of the key. */
@Family(Group.GENERIC)
final class ObjectCommands {
    private static final String POLICY_NOTE =
            " Please note that when switching between policies at runtime LRU and LFU data will take some time to adjust.";

    @Spec(
            name = "object|encoding",
            arity = 3,
            since = "2.2.3",
            flags = READONLY,
            keys = @Keys(at = 2, access = RO),
            syntax = "key",
            summary = "Names the Redis encoding that is nearest to a value's layout.")
    void encoding(Call call) {
        replyAbout(call, entry -> call.reply().bulk(entry.encoding()));
    }

    @Spec(
            name = "object|refcount",
            arity = 3,
            since = "2.2.3",
            flags = READONLY,
            keys = @Keys(at = 2, access = RO),
            syntax = "key",
            summary = "Gives 1 for any key that exists, as no value is shared.")
    void refcount(Call call) {
        replyAbout(call, _ -> call.reply().integer(1));
    }

    @Spec(
            name = "object|idletime",
            arity = 3,
            since = "2.2.3",
            flags = READONLY,
            keys = @Keys(at = 2, access = RO),
            syntax = "key",
            summary = "Gives the seconds since a key was last used.")
    void idletime(Call call) {
        AccessClock clock = call.keyspace().accessClock();
        replyAbout(call, entry -> {
            if (clock.isByFrequency()) {
                throw CommandError.of("An LFU maxmemory policy is selected, idle time not tracked." + POLICY_NOTE);
            }
            call.reply().integer(clock.idleSeconds(entry));
        });
    }

    @Spec(
            name = "object|freq",
            arity = 3,
            since = "4.0.0",
            flags = READONLY,
            keys = @Keys(at = 2, access = RO),
            syntax = "key",
            summary = "Gives the logarithmic count of a key's uses, under an LFU policy.")
    void freq(Call call) {
        AccessClock clock = call.keyspace().accessClock();
        replyAbout(call, entry -> {
            if (!clock.isByFrequency()) {
                throw CommandError.of(
                        "An LFU maxmemory policy is not selected, access frequency not tracked." + POLICY_NOTE);
            }
            call.reply().integer(clock.frequency(entry));
        });
    }

    private static void replyAbout(Call call, Consumer<Entry> reply) {
        Entry entry = call.db().peek(call.arg(2));
        if (entry == null) {
            call.reply().nil();
        } else {
            reply.accept(entry);
        }
    }
}
