package io.kermes.dataplane.command.key;

import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RM;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;

/** Asking after keys, and deleting them. */
@Family(Group.GENERIC)
final class KeyCommands {
    @Spec(
            name = "del",
            arity = -2,
            since = "1.0.0",
            flags = WRITE,
            keys =
                    @Keys(
                            last = -1,
                            access = {RM, DELETE}),
            syntax = "key [key ...]",
            summary = "Deletes keys, and gives how many there were.")
    void del(Call call) {
        int deleted = 0;
        for (int index = 1; index < call.argCount(); index++) {
            if (call.db().remove(call.arg(index))) {
                call.changed(call.arg(index), EventClass.GENERIC, "del");
                deleted++;
            }
        }
        call.reply().integer(deleted);
    }

    @Spec(
            name = "unlink",
            arity = -2,
            since = "4.0.0",
            flags = {WRITE, FAST},
            keys =
                    @Keys(
                            last = -1,
                            access = {RM, DELETE}),
            syntax = "key [key ...]",
            summary = "The same as DEL, which never waits for memory to be freed either.")
    void unlink(Call call) {
        del(call);
    }

    @Spec(
            name = "exists",
            arity = -2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(last = -1, access = RO),
            syntax = "key [key ...]",
            summary = "Counts how many of the keys exist.")
    void exists(Call call) {
        int found = 0;
        for (int index = 1; index < call.argCount(); index++) {
            found += call.db().peek(call.arg(index)) == null ? 0 : 1;
        }
        call.reply().integer(found);
    }

    @Spec(
            name = "touch",
            arity = -2,
            since = "3.2.1",
            flags = {READONLY, FAST},
            keys = @Keys(last = -1, access = RO),
            syntax = "key [key ...]",
            summary = "Marks keys as just used, and gives how many exist.")
    void touch(Call call) {
        call.keyspace().moment().setTouching(true);
        int found = 0;
        for (int index = 1; index < call.argCount(); index++) {
            found += call.db().read(call.arg(index)) == null ? 0 : 1;
        }
        call.reply().integer(found);
    }

    @Spec(
            name = "type",
            arity = 2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Names the type of a key's value.")
    void type(Call call) {
        Entry entry = call.db().peek(call.arg(1));
        call.reply().status(entry == null ? "none" : entry.type().typeName());
    }
}
