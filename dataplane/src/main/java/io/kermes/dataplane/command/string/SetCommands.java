package io.kermes.dataplane.command.string;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Access.VARIABLE_FLAGS;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.ExpiryUnit;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;

/** Writing whole strings. */
@Family(Group.STRING)
final class SetCommands {
    @Spec(
            name = "set",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, ACCESS, UPDATE, VARIABLE_FLAGS}),
            syntax =
                    "key value [NX | XX] [GET] [EX seconds | PX milliseconds | EXAT unix-time-seconds | PXAT unix-time-milliseconds | KEEPTTL]",
            summary = "Makes a key hold a string, whatever it held.")
    void set(Call call) {
        if (call.argCount() == 3) {
            put(call, call.arg(1), call.arg(2), Entry.NEVER);
            call.reply().ok();
        } else {
            setWithOptions(call);
        }
    }

    @Spec(
            name = "setnx",
            arity = 3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {OW, INSERT}),
            syntax = "key value",
            summary = "Sets a key only if it is missing.")
    void setnx(Call call) {
        boolean missing = call.db().edit(call.arg(1)) == null;
        if (missing) {
            put(call, call.arg(1), call.arg(2), Entry.NEVER);
        }
        call.reply().integer(missing);
    }

    @Spec(
            name = "setex",
            arity = 4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {OW, UPDATE}),
            syntax = "key seconds value",
            summary = "Sets a key that expires after some seconds.")
    void setex(Call call) {
        setExpiring(call, ExpiryUnit.SECONDS);
    }

    @Spec(
            name = "psetex",
            arity = 4,
            since = "2.6.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {OW, UPDATE}),
            syntax = "key milliseconds value",
            summary = "Sets a key that expires after some milliseconds.")
    void psetex(Call call) {
        setExpiring(call, ExpiryUnit.MILLISECONDS);
    }

    @Spec(
            name = "getset",
            arity = 3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key value",
            summary = "Sets a key, and gives the string that it held.")
    void getset(Call call) {
        call.reply().bulkOrNil(Strings.read(call, call.arg(1)));
        putAsPlainSet(call, call.arg(2), Entry.NEVER);
    }

    @Spec(
            name = "mset",
            arity = -3,
            since = "1.0.1",
            flags = {WRITE, DENYOOM},
            keys =
                    @Keys(
                            last = -1,
                            step = 2,
                            access = {OW, UPDATE}),
            syntax = "key value [key value ...]",
            summary = "Sets several keys at once.")
    void mset(Call call) {
        requirePairs(call);
        putPairs(call);
        call.reply().ok();
    }

    @Spec(
            name = "msetnx",
            arity = -3,
            since = "1.0.1",
            flags = {WRITE, DENYOOM},
            keys =
                    @Keys(
                            last = -1,
                            step = 2,
                            access = {OW, INSERT}),
            syntax = "key value [key value ...]",
            summary = "Sets several keys at once, only if all are missing.")
    void msetnx(Call call) {
        requirePairs(call);
        boolean allMissing = true;
        for (int index = 1; allMissing && index < call.argCount(); index += 2) {
            allMissing = call.db().edit(call.arg(index)) == null;
        }
        if (allMissing) {
            putPairs(call);
        }
        call.reply().integer(allMissing);
    }

    private static void setWithOptions(Call call) {
        ExpiryOption expiry = new ExpiryOption("keepttl");
        boolean ifMissing = false;
        boolean ifPresent = false;
        boolean get = false;
        for (int index = 3; index < call.argCount(); index++) {
            Slice option = call.arg(index);
            if (option.is("nx") && !ifPresent) {
                ifMissing = true;
            } else if (option.is("xx") && !ifMissing) {
                ifPresent = true;
            } else if (option.is("get")) {
                get = true;
            } else {
                index = expiry.parse(call, index) - 1;
            }
        }
        long expiresAtMs = expiry.unixMs(call);
        Entry old = get ? Strings.readToEdit(call, call.arg(1)) : call.db().edit(call.arg(1));
        boolean allowed = old == null ? !ifPresent : !ifMissing;
        if (get || !allowed) {
            call.reply().bulkOrNil(get && old != null ? old.string() : null);
        } else {
            call.reply().ok();
        }
        if (allowed && old != null && expiry.hasKeyword()) {
            call.db().putString(call.arg(1), call.arg(2), old.expiresAtMs());
            call.effect("SET").add(call.arg(1)).add(call.arg(2)).add("KEEPTTL");
            call.changed(call.arg(1), EventClass.STRING, "set");
        } else if (allowed) {
            putAsPlainSet(call, call.arg(2), expiresAtMs);
        }
    }

    private static void setExpiring(Call call, ExpiryUnit unit) {
        putAsPlainSet(call, call.arg(3), unit.positiveToUnixMs(call, call.longArg(2)));
        call.reply().ok();
    }

    /** Its effect has no condition, and an absolute time. */
    private static void putAsPlainSet(Call call, Slice value, long expiresAtMs) {
        put(call, call.arg(1), value, expiresAtMs);
        Effect effect = call.effect("SET").add(call.arg(1)).add(value);
        if (expiresAtMs != Entry.NEVER) {
            effect.add("PXAT").add(expiresAtMs);
            call.changed(call.arg(1), EventClass.GENERIC, "expire");
        }
    }

    private static void requirePairs(Call call) {
        if (call.argCount() % 2 == 0) {
            throw CommandError.wrongArity(call.command().name());
        }
    }

    private static void putPairs(Call call) {
        for (int index = 1; index < call.argCount(); index += 2) {
            put(call, call.arg(index), call.arg(index + 1), Entry.NEVER);
        }
    }

    private static void put(Call call, Slice key, Slice value, long expiresAtMs) {
        call.db().putString(key, value, expiresAtMs);
        call.changed(key, EventClass.STRING, "set");
    }
}
