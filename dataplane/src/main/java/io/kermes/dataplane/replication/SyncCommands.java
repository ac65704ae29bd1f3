package io.kermes.dataplane.replication;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_MULTI;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.persistence.Persistence;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.protocol.SyncRequest;
import io.kermes.dataplane.resp.Integers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** What replicas and primaries say to each other. */
@Family(Group.SERVER)
final class SyncCommands {
    private final Services services;
    private final Persistence persistence;
    private final Replication replication;
    private final Replicator replicator;
    private final Replicas replicas;
    private final Map<Client, SyncRequest> requests = new HashMap<>();
    private long fullSyncs;
    private long partialSyncs;
    private long refusedPartialSyncs;

    SyncCommands(Replication replication, Wiring wiring) {
        this.services = wiring.services();
        this.persistence = wiring.persistence();
        this.replication = replication;
        this.replicator = replication.replicator;
        this.replicas = replication.replicas;
        services.clients().onReset(requests::remove);
        services.info()
                .add(
                        InfoSection.STATS,
                        fields -> fields.put("sync_full", fullSyncs)
                                .put("sync_partial_ok", partialSyncs)
                                .put("sync_partial_err", refusedPartialSyncs));
        services.info().onReset(() -> {
            fullSyncs = 0;
            partialSyncs = 0;
            refusedPartialSyncs = 0;
        });
    }

    @Spec(
            name = "replconf",
            arity = -1,
            since = "3.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE, ALLOW_BUSY},
            syntax = "[option value [option value ...]]",
            summary = "Between servers: describes a replica, or confirms its offset.")
    void configure(Call call) {
        if (call.argCount() % 2 == 0) {
            throw CommandError.syntax();
        }
        if (call.argCount() > 1 && call.arg(1).is("ack")) {
            confirm(call);
        } else if (call.argCount() > 1 && call.arg(1).is("getack")) {
            if (call.client().isObeyed()) {
                replicator.quorum().onAnnounced(Integers.parse(call.arg(2), 0));
            }
            replication.confirmSoon();
        } else if (call.argCount() == 3 && call.arg(1).is("supervised")) {
            if (!call.arg(2).is("1")) {
                throw CommandError.syntax();
            }
            replication.fence().onSupervised();
            call.reply().ok();
        } else {
            SyncRequest request = requestOf(call.client());
            for (int index = 1; index < call.argCount(); index += 2) {
                request.set(
                        CommandError.quoted(call.arg(index)).toLowerCase(Locale.ROOT),
                        CommandError.clip(call.arg(index + 1), 1024));
            }
            if (call.argCount() > 1 && call.arg(1).is(SyncRequest.PROMISED)) {
                offerBallot(call, request);
            } else {
                call.reply().status(request.status());
            }
        }
    }

    @Spec(
            name = "psync",
            arity = -3,
            since = "2.8.0",
            flags = {ADMIN, NOSCRIPT, NO_MULTI},
            syntax = "replicationid offset [FAILOVER]",
            summary =
                    "Between servers: asks for the stream from an offset, or else for a snapshot and then the stream.")
    void partialSync(Call call) {
        String id = CommandError.quoted(call.arg(1));
        long offset = Math.max(call.longArg(2), 0) - 1;
        boolean promotes = call.argCount() > 3 && call.arg(3).is("failover");
        if (!mayStart(call)) {
            return;
        }
        SyncRequest request = requestOf(call.client());
        if (replicator.admit(request, id, offset, promotes) == Replicator.Sync.PARTIAL) {
            partialSyncs++;
            replicas.addPartial(call.client(), request, offset);
        } else {
            fullSyncs++;
            refusedPartialSyncs += id.equals("?") ? 0 : 1;
            replicas.addFull(call.client(), request, true);
        }
        if (promotes) {
            replication.tookOverFrom(Replica.endpointOf(call.client(), request));
        }
    }

    @Spec(
            name = "sync",
            arity = 1,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT, NO_MULTI},
            summary = "Between servers: asks for a snapshot, and then the stream.")
    void sync(Call call) {
        if (mayStart(call)) {
            replicator.admit(requestOf(call.client()), "?", -1, false);
            fullSyncs++;
            replicas.addFull(call.client(), requestOf(call.client()), false);
        }
    }

    /** It can end a term, which must not happen in the middle of a script, a transaction or a load. */
    private void offerBallot(Call call, SyncRequest request) {
        if (call.origin() != Origin.CLIENT || services.dispatcher().isBusy() || persistence.isLoading()) {
            throw new CommandError("NOMASTERLINK Can't offer a ballot now");
        }
        if (!replicator.quorum().isOn()) {
            call.reply().status(request.status());
            return;
        }
        AtomicReference<LateReply> reply = new AtomicReference<>();
        replicator.offerBallot(
                request, status -> Objects.requireNonNull(reply.get()).status(status));
        reply.set(new LateReply(call.client()));
        if (request.isHandingOver()) {
            replication.tookOverFrom(Replica.endpointOf(call.client(), request));
        }
    }

    private static long offsetAt(Call call, int index, String name) {
        return call.argCount() > index + 1 && call.arg(index).is(name) ? call.longArg(index + 1) : 0;
    }

    private boolean mayStart(Call call) {
        if (replication.handover.state() != Handover.State.NONE) {
            throw new CommandError("NOMASTERLINK Can't SYNC while failing over");
        }
        return replicas.of(call.client()) == null && !call.client().isObeyed();
    }

    private SyncRequest requestOf(Client client) {
        return requests.computeIfAbsent(client, _ -> new SyncRequest());
    }

    private void confirm(Call call) {
        Replica replica = replicas.of(call.client());
        if (replica != null) {
            replicas.confirm(replica, call.longArg(2), offsetAt(call, 3, "fack"), offsetAt(call, 5, "kept"));
            replication.onConfirmed();
        }
    }
}
