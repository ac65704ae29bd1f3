package io.kermes.dataplane.command.key;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Databases;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;

/** Giving a value another name or another database. */
@Family(Group.GENERIC)
final class TransferCommands {
    @Spec(
            name = "rename",
            arity = 3,
            since = "1.0.0",
            flags = WRITE,
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {OW, UPDATE})
            },
            syntax = "key newkey",
            summary = "Renames a key, replacing any that has the new name.")
    void rename(Call call) {
        Entry entry = existing(call);
        if (!call.arg(1).contentEquals(call.arg(2))) {
            renameEntry(call, entry);
        }
        call.reply().ok();
    }

    @Spec(
            name = "renamenx",
            arity = 3,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {OW, INSERT})
            },
            syntax = "key newkey",
            summary = "Renames a key only if the new name is free.")
    void renamenx(Call call) {
        Entry entry = existing(call);
        boolean free = call.db().edit(call.arg(2)) == null;
        if (free) {
            renameEntry(call, entry);
        }
        call.reply().integer(free);
    }

    @Spec(
            name = "move",
            arity = 3,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key db",
            summary = "Moves a key to another database, unless that has one of the same name.")
    void move(Call call) {
        Databases.refuseInCluster(call, "MOVE");
        Slice key = call.arg(1);
        Database destination = Databases.named(call, 2);
        refuseSamePlace(call, destination, key);
        Entry entry = call.db().edit(key);
        if (entry == null || destination.edit(key) != null) {
            call.reply().integer(0);
            return;
        }
        call.db().move(entry, destination, key);
        call.changed(key, EventClass.GENERIC, "move_from");
        call.changed(destination, key, EventClass.GENERIC, "move_to");
        call.reply().integer(1);
    }

    @Spec(
            name = "copy",
            arity = -3,
            since = "6.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {RO, ACCESS}),
                @Keys(
                        at = 2,
                        access = {OW, UPDATE})
            },
            syntax = "source destination [DB destination-db] [REPLACE]",
            summary = "Copies a key's value and expiry time to another key.")
    void copy(Call call) {
        Database destination = call.db();
        boolean replace = false;
        for (int index = 3; index < call.argCount(); index++) {
            if (call.arg(index).is("replace")) {
                replace = true;
            } else if (call.arg(index).is("db") && index + 1 < call.argCount()) {
                destination = copyDestination(call, ++index);
            } else {
                throw CommandError.syntax();
            }
        }
        Slice newKey = call.arg(2);
        refuseSamePlace(call, destination, newKey);
        Entry entry = call.db().read(call.arg(1));
        if (entry == null || (!replace && destination.edit(newKey) != null)) {
            call.reply().integer(0);
            return;
        }
        call.db().copy(entry, destination, newKey);
        call.changed(destination, newKey, EventClass.GENERIC, "copy_to");
        call.reply().integer(1);
    }

    private static Database copyDestination(Call call, int index) {
        if (call.longArg(index) != 0) {
            Databases.refuseInCluster(call, "Copying to another database");
        }
        return Databases.named(call, index);
    }

    private static Entry existing(Call call) {
        Entry entry = call.db().edit(call.arg(1));
        if (entry == null) {
            throw CommandError.noSuchKey();
        }
        return entry;
    }

    private static void renameEntry(Call call, Entry entry) {
        call.db().move(entry, call.db(), call.arg(2));
        call.changed(call.arg(1), EventClass.GENERIC, "rename_from");
        call.changed(call.arg(2), EventClass.GENERIC, "rename_to");
    }

    private static void refuseSamePlace(Call call, Database destination, Slice newKey) {
        if (destination == call.db() && newKey.contentEquals(call.arg(1))) {
            throw CommandError.of("source and destination objects are the same");
        }
    }
}
