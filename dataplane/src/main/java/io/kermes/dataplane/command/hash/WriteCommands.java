package io.kermes.dataplane.command.hash;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.Sums;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.resp.LongDouble;
import io.kermes.dataplane.type.hash.HashValue;
import org.jspecify.annotations.Nullable;

/** Changing fields. */
@Family(Group.HASH)
final class WriteCommands {
    @Spec(
            name = "hset",
            arity = -4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            member = 2,
            syntax = "key field value [field value ...]",
            summary = "Sets fields of a hash, which then do not expire, and gives how many were new.")
    void hset(Call call) {
        call.reply().integer(putPairs(call));
    }

    @Spec(
            name = "hmset",
            arity = -4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            member = 2,
            syntax = "key field value [field value ...]",
            summary = "The older form of HSET.")
    void hmset(Call call) {
        putPairs(call);
        call.reply().ok();
    }

    @Spec(
            name = "hsetnx",
            arity = 4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            member = 2,
            syntax = "key field value",
            summary = "Sets a field only if it is missing.")
    void hsetnx(Call call) {
        HashValue hash = Hashes.edit(call);
        boolean missing = Hashes.get(hash, call.arg(2)) == null;
        if (missing) {
            put(call, hash, call.arg(3), "hset");
        }
        call.reply().integer(missing);
    }

    @Spec(
            name = "hdel",
            arity = -3,
            since = "2.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, DELETE}),
            member = 2,
            syntax = "key field [field ...]",
            summary = "Removes fields from a hash, and gives how many were there.")
    void hdel(Call call) {
        HashValue hash = Hashes.edit(call);
        call.reply()
                .integer(hash == null ? 0 : Aggregates.removeEach(call, hash, hash::remove, EventClass.HASH, "hdel"));
    }

    @Spec(
            name = "hincrby",
            arity = 4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            member = 2,
            syntax = "key field increment",
            summary = "Adds to a field's integer. A missing field counts as 0.")
    void hincrby(Call call) {
        long increment = call.longArg(3);
        HashValue hash = Hashes.edit(call);
        Slice old = Hashes.get(hash, call.arg(2));
        if (old != null && !Integers.isInteger(old)) {
            throw CommandError.of("hash value is not an integer");
        }
        long sum = Sums.of(old == null ? 0 : Call.toLong(old), increment);
        put(call, hash, call.scratch().of(sum), "hincrby");
        call.reply().integer(sum);
    }

    @Spec(
            name = "hincrbyfloat",
            arity = 4,
            since = "2.6.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            member = 2,
            syntax = "key field increment",
            summary = "Adds to a field's decimal number.")
    void hincrbyfloat(Call call) {
        LongDouble increment = LongDouble.parse(call.arg(3));
        if (increment == null) {
            throw CommandError.notAFloat();
        }
        if (!increment.isFinite()) {
            throw CommandError.of("value is NaN or Infinity");
        }
        HashValue hash = Hashes.edit(call);
        Slice text = Hashes.get(hash, call.arg(2));
        LongDouble old = text == null ? LongDouble.ZERO : LongDouble.parse(text);
        if (old == null) {
            throw CommandError.of("hash value is not a float");
        }
        Slice sum = Sums.of(call, old, increment);
        long expiresAtMs = put(call, hash, sum, "hincrbyfloat").expiresAtMs(call.arg(2));
        call.effect("HSET").add(call.arg(1)).add(call.arg(2)).add(sum);
        if (expiresAtMs != HashValue.NEVER) {
            FieldExpiryCommands.emitExpiry(call, call.arg(2), expiresAtMs);
        }
        call.reply().bulk(sum);
    }

    private static int putPairs(Call call) {
        if (call.argCount() % 2 != 0) {
            throw CommandError.wrongArity(call.command().name());
        }
        HashValue hash = Hashes.orCreate(call, Hashes.edit(call));
        int added = 0;
        for (int index = 2; index < call.argCount(); index += 2) {
            added += hash.put(call.arg(index), call.arg(index + 1)) ? 1 : 0;
            hash.persist(call.arg(index));
        }
        call.changed(call.arg(1), EventClass.HASH, "hset");
        return added;
    }

    private static HashValue put(Call call, @Nullable HashValue edited, Slice value, String event) {
        HashValue hash = Hashes.orCreate(call, edited);
        hash.put(call.arg(2), value);
        call.changed(call.arg(1), EventClass.HASH, event);
        return hash;
    }
}
