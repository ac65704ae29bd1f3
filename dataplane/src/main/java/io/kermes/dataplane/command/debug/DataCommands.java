package io.kermes.dataplane.command.debug;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.AccessClock;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import java.util.function.ToLongFunction;

/** The DEBUG subcommands that make data or describe it. */
@Family(Group.SERVER)
final class DataCommands {
    private static final String NOT_POSITIVE = "value is out of range, must be positive";

    private final ToLongFunction<Entry> serializedBytes;

    DataCommands(ToLongFunction<Entry> serializedBytes) {
        this.serializedBytes = serializedBytes;
    }

    @Spec(name = "debug|object", arity = 3, since = "1.0.0", syntax = "key", summary = "Describes how a key is stored.")
    void object(Call call) {
        Entry entry = call.db().findEvenIfDue(call.arg(2));
        if (entry == null) {
            throw CommandError.noSuchKey();
        }
        AccessClock clock = call.keyspace().accessClock();
        call.reply()
                .status("Value at:0x0 refcount:1 encoding:" + entry.encoding() + " serializedlength:"
                        + serializedBytes.applyAsLong(entry) + " memory:" + entry.memoryBytes()
                        + (clock.isByFrequency()
                                ? " lfu_freq:" + clock.frequency(entry)
                                : " lru_seconds_idle:" + clock.idleSeconds(entry)));
    }

    @Spec(
            name = "debug|populate",
            arity = -3,
            since = "2.2.0",
            syntax = "count [prefix [size]]",
            summary = "Makes the strings prefix:0, prefix:1 and so on, where they are missing. Replicas are not told.")
    void populate(Call call) {
        if (call.argCount() > 5) {
            throw CommandError.syntax();
        }
        long count = call.countArg(2);
        String prefix = call.argCount() > 3 ? call.arg(3).toString() : "key";
        int size = call.argCount() > 4 ? (int) call.longArg(4, 0, CommandSettings.MAX_REQUEST_BYTES, NOT_POSITIVE) : 0;
        for (long number = 0; number < count; number++) {
            Slice key = call.scratch().of(prefix + ":" + number);
            if (call.db().edit(key) == null) {
                putSample(call, key, "value:" + number, size);
            }
            call.scratch().reset();
        }
        call.reply().ok();
    }

    @Spec(
            name = "debug|digest",
            arity = 2,
            since = "2.0.0",
            summary = "Gives a hash of all the data, which does not depend on how it is laid out.")
    void digest(Call call) {
        call.reply().status(Digests.ofAll(call.keyspace()));
    }

    @Spec(
            name = "debug|digest-value",
            arity = -2,
            since = "5.0.0",
            syntax = "[key [key ...]]",
            summary = "Gives a hash of each key's value.")
    void digestValue(Call call) {
        call.reply().array(call.argCount() - 2L);
        call.argsFrom(2)
                .forEach(key -> call.reply().status(Digests.ofValue(call.db().peek(key))));
    }

    /** A size other than 0 cuts the text, or pads it with zeros. */
    private static void putSample(Call call, Slice key, String text, int size) {
        Entry entry = call.db()
                .putString(
                        key,
                        call.scratch().of(size > 0 && size < text.length() ? text.substring(0, size) : text),
                        Entry.NEVER);
        if (size > text.length()) {
            call.db().growString(entry, size);
        }
    }
}
