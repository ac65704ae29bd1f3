package io.kermes.dataplane.command.string;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.Sums;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.LongDouble;

/** Strings that hold numbers. */
@Family(Group.STRING)
final class CounterCommands {
    @Spec(
            name = "incr",
            arity = 2,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key",
            summary = "Adds one to a key's integer. A missing key counts as 0.")
    void incr(Call call) {
        add(call, 1);
    }

    @Spec(
            name = "decr",
            arity = 2,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key",
            summary = "Takes one from a key's integer. A missing key counts as 0.")
    void decr(Call call) {
        add(call, -1);
    }

    @Spec(
            name = "incrby",
            arity = 3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key increment",
            summary = "Adds to a key's integer.")
    void incrby(Call call) {
        add(call, call.longArg(2));
    }

    @Spec(
            name = "decrby",
            arity = 3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key decrement",
            summary = "Takes from a key's integer.")
    void decrby(Call call) {
        long decrement = call.longArg(2);
        if (decrement == Long.MIN_VALUE) {
            throw CommandError.of("decrement would overflow");
        }
        add(call, -decrement);
    }

    @Spec(
            name = "incrbyfloat",
            arity = 3,
            since = "2.6.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key increment",
            summary = "Adds to a key's decimal number.")
    void incrbyfloat(Call call) {
        Slice key = call.arg(1);
        Entry entry = Strings.edit(call, key);
        LongDouble old = entry == null ? LongDouble.ZERO : LongDouble.parse(entry.string());
        LongDouble increment = LongDouble.parse(call.arg(2));
        if (old == null || increment == null) {
            throw CommandError.notAFloat();
        }
        Slice sum = Sums.of(call, old, increment);
        Strings.store(call, key, entry, sum);
        call.effect("SET").add(key).add(sum).add("KEEPTTL");
        call.changed(key, EventClass.STRING, "incrbyfloat");
        call.reply().bulk(sum);
    }

    private static void add(Call call, long increment) {
        Slice key = call.arg(1);
        Entry entry = Strings.edit(call, key);
        long sum = Sums.of(entry == null ? 0 : Call.toLong(entry.string()), increment);
        Strings.store(call, key, entry, call.scratch().of(sum));
        call.changed(key, EventClass.STRING, "incrby");
        call.reply().integer(sum);
    }
}
