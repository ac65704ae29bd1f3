package io.kermes.dataplane.command.string;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Expiries;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;

/** Reading whole strings. */
@Family(Group.STRING)
final class GetCommands {
    @Spec(
            name = "get",
            arity = 2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives a key's string.")
    void get(Call call) {
        call.replyAndEnd(Strings.read(call, call.arg(1)));
    }

    @Spec(
            name = "mget",
            arity = -2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys =
                    @Keys(
                            last = -1,
                            access = {RO, ACCESS}),
            syntax = "key [key ...]",
            summary = "Gives the strings of several keys, with nil for a key that holds none.")
    void mget(Call call) {
        call.reply().array(call.argCount() - 1L);
        for (int index = 1; index < call.argCount(); index++) {
            Entry entry = call.db().read(call.arg(index));
            call.reply().bulkOrNil(entry != null && entry.type() == ValueType.STRING ? entry.string() : null);
        }
    }

    @Spec(
            name = "getdel",
            arity = 2,
            since = "6.2.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, DELETE}),
            syntax = "key",
            summary = "Gives a key's string, and deletes the key.")
    void getdel(Call call) {
        Slice key = call.arg(1);
        Entry entry = Strings.readToEdit(call, key);
        call.reply().bulkOrNil(entry == null ? null : entry.string());
        if (entry != null) {
            call.db().remove(entry);
            call.effect("DEL").add(key);
            call.changed(key, EventClass.GENERIC, "del");
        }
    }

    @Spec(
            name = "getex",
            arity = -2,
            since = "6.2.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax =
                    "key [EX seconds | PX milliseconds | EXAT unix-time-seconds | PXAT unix-time-milliseconds | PERSIST]",
            summary = "Gives a key's string, and changes when the key expires.")
    void getex(Call call) {
        ExpiryOption expiry = new ExpiryOption("persist");
        for (int index = 2; index < call.argCount(); ) {
            index = expiry.parse(call, index);
        }
        Slice key = call.arg(1);
        Entry entry = Strings.readToEdit(call, key);
        call.reply().bulkOrNil(entry == null ? null : entry.string());
        if (entry != null && expiry.hasTime()) {
            Expiries.set(call, key, entry, expiry.unixMs(call));
        } else if (entry != null && expiry.hasKeyword()) {
            Expiries.remove(call, key, entry);
        }
    }
}
