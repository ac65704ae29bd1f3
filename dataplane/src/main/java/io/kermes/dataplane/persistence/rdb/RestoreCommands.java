package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.ASKING;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Slice;
import java.io.IOException;

/** Making a key from a payload of DUMP. */
@Family(Group.GENERIC)
final class RestoreCommands {
    private static final String SYNTAX =
            "key ttl serialized-value [REPLACE] [ABSTTL] [IDLETIME seconds] [FREQ frequency]";

    @Spec(
            name = "restore",
            arity = -4,
            since = "2.6.0",
            flags = {WRITE, DENYOOM},
            categories = {Category.KEYSPACE, Category.DANGEROUS},
            keys = @Keys(access = {OW, UPDATE}),
            syntax = SYNTAX,
            summary = "Makes a key from what DUMP gave. The time to live is in milliseconds, and 0 is none.")
    void restore(Call call) {
        RestoreOptions options = RestoreOptions.parse(call);
        if (!options.replaces() && call.db().edit(call.arg(1)) != null) {
            throw new CommandError("BUSYKEY Target key name already exists.");
        }
        long expiresAtMs = options.expiresAtMs(call.arg(2), call.nowMs());
        try (Payload payload = Payload.open(call.arg(3))) {
            payload.readValue(call.keyspace());
            replace(call, payload, expiresAtMs, options);
        } catch (IOException damage) {
            Log.verbose("RESTORE refused a payload " + damage.getMessage());
            throw CommandError.of("Bad data format");
        }
        call.reply().ok();
    }

    @Spec(
            name = "restore-asking",
            arity = -4,
            since = "3.0.0",
            flags = {WRITE, DENYOOM, ASKING},
            categories = {Category.KEYSPACE, Category.DANGEROUS},
            keys = @Keys(access = {OW, UPDATE}),
            syntax = SYNTAX,
            summary = "As RESTORE. It is what Redis's MIGRATE sends in a cluster.")
    void restoreAsking(Call call) {
        restore(call);
    }

    private static void replace(Call call, Payload payload, long expiresAtMs, RestoreOptions options) {
        Slice key = call.arg(1);
        boolean existed = call.db().remove(key);
        if (expiresAtMs == Entry.NEVER || !call.keyspace().moment().isPast(expiresAtMs)) {
            Entry entry = payload.putValue(call.db(), key, expiresAtMs);
            call.keyspace().accessClock().restore(entry, options.idleSeconds(), options.frequency());
            emit(call, expiresAtMs, options);
            call.changed(key, EventClass.GENERIC, "restore");
        } else if (existed) {
            call.effect("DEL").add(key);
            call.changed(key, EventClass.GENERIC, "del");
        }
    }

    private static void emit(Call call, long expiresAtMs, RestoreOptions options) {
        Effect effect = call.effect("RESTORE")
                .add(call.arg(1))
                .add(Math.max(expiresAtMs, 0))
                .add(call.arg(3));
        call.argsFrom(RestoreOptions.FIRST_WORD).forEach(effect::add);
        if (expiresAtMs != Entry.NEVER && !options.isAbsolute()) {
            effect.add("ABSTTL");
        }
    }
}
