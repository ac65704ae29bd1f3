package io.kermes.dataplane.command.key;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Expiries;
import io.kermes.dataplane.command.ExpiryCondition;
import io.kermes.dataplane.command.ExpiryUnit;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import java.util.EnumSet;
import java.util.Set;

/** When keys expire. */
@Family(Group.GENERIC)
final class ExpiryCommands {
    private static final int NO_KEY = -2;
    private static final int NO_EXPIRY = -1;

    @Spec(
            name = "expire",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key seconds [NX | XX | GT | LT]",
            summary = "Makes a key expire after some seconds.")
    void expire(Call call) {
        setExpiry(call, ExpiryUnit.SECONDS);
    }

    @Spec(
            name = "pexpire",
            arity = -3,
            since = "2.6.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key milliseconds [NX | XX | GT | LT]",
            summary = "Makes a key expire after some milliseconds.")
    void pexpire(Call call) {
        setExpiry(call, ExpiryUnit.MILLISECONDS);
    }

    @Spec(
            name = "expireat",
            arity = -3,
            since = "1.2.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key unix-time-seconds [NX | XX | GT | LT]",
            summary = "Makes a key expire at a Unix time in seconds.")
    void expireat(Call call) {
        setExpiry(call, ExpiryUnit.UNIX_SECONDS);
    }

    @Spec(
            name = "pexpireat",
            arity = -3,
            since = "2.6.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key unix-time-milliseconds [NX | XX | GT | LT]",
            summary = "Makes a key expire at a Unix time in milliseconds.")
    void pexpireat(Call call) {
        setExpiry(call, ExpiryUnit.UNIX_MILLISECONDS);
    }

    @Spec(
            name = "ttl",
            arity = 2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives the seconds that a key has left.")
    void ttl(Call call) {
        replyExpiry(call, ExpiryUnit.SECONDS);
    }

    @Spec(
            name = "pttl",
            arity = 2,
            since = "2.6.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives the milliseconds that a key has left.")
    void pttl(Call call) {
        replyExpiry(call, ExpiryUnit.MILLISECONDS);
    }

    @Spec(
            name = "expiretime",
            arity = 2,
            since = "7.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives the Unix time in seconds at which a key expires.")
    void expiretime(Call call) {
        replyExpiry(call, ExpiryUnit.UNIX_SECONDS);
    }

    @Spec(
            name = "pexpiretime",
            arity = 2,
            since = "7.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives the Unix time in milliseconds at which a key expires.")
    void pexpiretime(Call call) {
        replyExpiry(call, ExpiryUnit.UNIX_MILLISECONDS);
    }

    @Spec(
            name = "persist",
            arity = 2,
            since = "2.2.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key",
            summary = "Stops a key from expiring.")
    void persist(Call call) {
        Entry entry = call.db().edit(call.arg(1));
        call.reply().integer(entry != null && Expiries.remove(call, call.arg(1), entry));
    }

    private static void setExpiry(Call call, ExpiryUnit unit) {
        Set<ExpiryCondition> conditions = parseConditions(call);
        long expiresAtMs = unit.toUnixMs(call, call.longArg(2));
        Entry entry = call.db().edit(call.arg(1));
        if (entry == null || !allHold(conditions, entry.expiresAtMs(), expiresAtMs)) {
            call.reply().integer(0);
            return;
        }
        Expiries.set(call, call.arg(1), entry, expiresAtMs);
        call.reply().integer(1);
    }

    private static Set<ExpiryCondition> parseConditions(Call call) {
        Set<ExpiryCondition> conditions = EnumSet.noneOf(ExpiryCondition.class);
        for (int index = 3; index < call.argCount(); index++) {
            Slice word = call.arg(index);
            conditions.add(Keywords.find(ExpiryCondition.class, word)
                    .orElseThrow(() -> CommandError.of("Unsupported option " + word)));
        }
        if (conditions.contains(ExpiryCondition.NX) && conditions.size() > 1) {
            throw CommandError.of("NX and XX, GT or LT options at the same time are not compatible");
        }
        if (conditions.contains(ExpiryCondition.GT) && conditions.contains(ExpiryCondition.LT)) {
            throw CommandError.of("GT and LT options at the same time are not compatible");
        }
        return conditions;
    }

    private static boolean allHold(Set<ExpiryCondition> conditions, long currentMs, long proposedMs) {
        return conditions.isEmpty()
                || conditions.stream().allMatch(condition -> condition.holds(currentMs, proposedMs));
    }

    private static void replyExpiry(Call call, ExpiryUnit unit) {
        Entry entry = call.db().peek(call.arg(1));
        if (entry == null) {
            call.reply().integer(NO_KEY);
        } else {
            call.reply()
                    .integer(
                            entry.expiresAtMs() == Entry.NEVER
                                    ? NO_EXPIRY
                                    : unit.fromUnixMs(call, entry.expiresAtMs()));
        }
    }
}
