package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.resp.RespWriter;

/** A value in the form that RESTORE takes. */
@Family(Group.GENERIC)
final class DumpCommands {
    private final PayloadWriter payloads;

    DumpCommands(PayloadWriter payloads) {
        this.payloads = payloads;
    }

    @Spec(
            name = "dump",
            arity = 2,
            since = "2.6.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives a key's value as a payload for RESTORE.")
    void dump(Call call) {
        Entry entry = call.db().read(call.arg(1));
        RespWriter reply = call.reply();
        if (entry == null) {
            reply.nil();
        } else {
            long mark = reply.mark();
            payloads.append(entry, reply.buffer());
            reply.bulkAt(mark);
        }
    }
}
