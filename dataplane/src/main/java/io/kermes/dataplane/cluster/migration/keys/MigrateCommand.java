package io.kermes.dataplane.cluster.migration.keys;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INCOMPLETE;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.MOVABLEKEYS;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.rdb.PayloadWriter;
import io.kermes.dataplane.resp.RespWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Handing keys to another server. Only the caller and the users of those keys wait for it. */
@Family(Group.GENERIC)
final class MigrateCommand {
    private final Services services;
    private final PayloadWriter payloads;
    private final KeysInFlight inFlight;
    private final Couriers couriers;

    MigrateCommand(Services services, PayloadWriter payloads, KeysInFlight inFlight, Couriers couriers) {
        this.services = services;
        this.payloads = payloads;
        this.inFlight = inFlight;
        this.couriers = couriers;
    }

    @Spec(
            name = "migrate",
            arity = -6,
            since = "2.6.0",
            flags = {WRITE, MOVABLEKEYS},
            categories = {Category.KEYSPACE, Category.DANGEROUS},
            keys = {
                @Keys(
                        at = 3,
                        access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = -2,
                        after = "keys",
                        last = -1,
                        access = {RW, ACCESS, DELETE, INCOMPLETE})
            },
            syntax =
                    "host port key destination-db timeout [COPY] [REPLACE] [AUTH password | AUTH2 username password] [KEYS key [key ...]]",
            summary = "Moves keys to another server. With KEYS, the single key is the empty string.")
    void migrate(Call call) {
        MigrateRequest request = MigrateRequest.parse(call);
        if (call.origin() != Origin.CLIENT) {
            throw CommandError.of("MIGRATE waits for another server, which a transaction or a script cannot do");
        }
        List<Slice> keys = existingKeys(call);
        if (keys.isEmpty()) {
            call.reply().status("NOKEY");
            return;
        }
        Courier courier = couriers.take(request.route());
        List<List<String>> preamble = Stream.of(
                        request.route().login(), List.of("SELECT", Long.toString(request.database())))
                .filter(words -> !words.isEmpty())
                .toList();
        preamble.forEach(courier.requests()::bulks);
        keys.forEach(key -> writeRestore(call, key, request.replaces(), courier.requests()));
        List<String> names = keys.stream().map(Slice::toString).toList();
        inFlight.add(names);
        courier.send(
                preamble.size() + names.size(),
                request.timeoutMs(),
                new Delivery(services, inFlight, call, names, preamble.size(), request.copies()));
    }

    /** Each of them once. */
    private List<Slice> existingKeys(Call call) {
        KeyPositions keys = call.keys();
        if (keys.count() == 0) {
            return List.of();
        }
        inFlight.requireRoom(call, keys.position(0), keys.count());
        Set<String> seen = new HashSet<>();
        return call.argsFrom(keys.position(0))
                .limit(keys.count())
                .filter(key -> seen.add(key.toString()) && call.db().read(key) != null)
                .toList();
    }

    private void writeRestore(Call call, Slice key, boolean replaces, RespWriter out) {
        Entry entry = Objects.requireNonNull(call.db().findEvenIfDue(key));
        out.array(replaces ? 5 : 4);
        out.bulk(call.keyspace().isSlotted() ? "RESTORE-ASKING" : "RESTORE");
        out.bulk(key);
        out.bulk(entry.expiresAtMs() == Entry.NEVER ? 0 : Math.max(entry.expiresAtMs() - call.nowMs(), 1));
        long mark = out.mark();
        payloads.append(entry, out.buffer());
        out.bulkAt(mark);
        if (replaces) {
            out.bulk("REPLACE");
        }
    }
}
