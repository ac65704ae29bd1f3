package io.kermes.dataplane.command.hash;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.hash.HashValue;

/** Reading fields by name. */
@Family(Group.HASH)
final class ReadCommands {
    @Spec(
            name = "hget",
            arity = 3,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key field",
            summary = "Gives a field's value.")
    void hget(Call call) {
        call.reply().bulkOrNil(Hashes.get(Hashes.read(call), call.arg(2)));
    }

    @Spec(
            name = "hmget",
            arity = -3,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key field [field ...]",
            summary = "Gives several fields' values.")
    void hmget(Call call) {
        HashValue hash = Hashes.read(call);
        call.reply().array(call.argCount() - 2L);
        for (int index = 2; index < call.argCount(); index++) {
            call.reply().bulkOrNil(Hashes.get(hash, call.arg(index)));
        }
    }

    @Spec(
            name = "hexists",
            arity = 3,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            member = 2,
            syntax = "key field",
            summary = "Says whether a hash has a field.")
    void hexists(Call call) {
        call.reply().integer(Hashes.get(Hashes.read(call), call.arg(2)) != null);
    }

    @Spec(
            name = "hstrlen",
            arity = 3,
            since = "3.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            member = 2,
            syntax = "key field",
            summary = "Gives the length of a field's value.")
    void hstrlen(Call call) {
        Slice value = Hashes.get(Hashes.read(call), call.arg(2));
        call.reply().integer(value == null ? 0 : value.length());
    }

    @Spec(
            name = "hlen",
            arity = 2,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Counts a hash's fields.")
    void hlen(Call call) {
        HashValue hash = Hashes.read(call);
        call.reply().integer(hash == null ? 0 : hash.size());
    }
}
