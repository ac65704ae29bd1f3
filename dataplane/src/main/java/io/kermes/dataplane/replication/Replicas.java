package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.OutputGuard;
import io.kermes.dataplane.command.OutputLimits;
import io.kermes.dataplane.command.ReplyMode;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.persistence.Site;
import io.kermes.dataplane.persistence.snapshot.SnapshotFormat;
import io.kermes.dataplane.replication.protocol.Backlog;
import io.kermes.dataplane.replication.protocol.Isolation;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.protocol.SyncRequest;
import io.kermes.dataplane.replication.quorum.Testimony;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** This server's replicas: it starts their syncs, wakes them for new bytes, and drops those that fall too far behind. */
final class Replicas {
    private static final long SIGN_OF_LIFE_MS = 1000;

    /** A replica that takes nothing for this long, while writers wait for its snapshot, is not worth their wait. */
    private static final long MAX_STALL_MS = 1000;

    final Isolation isolation;
    private final Site site;
    private final Config config;
    private final Replicator replicator;
    private final Backlog backlog;
    private final Source source;
    private final Map<Client, Replica> byClient = new LinkedHashMap<>();
    private final Map<Replica, Long> overSoftLimitSinceMs = new HashMap<>();
    private long lastSignOfLifeMs;
    private long lastReplicaMs;
    private long snapshotsCut;
    private boolean wakeScheduled;

    /** What syncs need of the rest of replication. */
    interface Source {
        long nowMs();

        /** The auxiliary fields for a snapshot that is cut now, and after which the stream is to be read. */
        Map<String, String> notesForSync();
    }

    Replicas(Site site, Replicator replicator, Source source) {
        this.site = site;
        this.config = site.services().config();
        this.replicator = replicator;
        this.backlog = replicator.history().backlog();
        this.source = source;
        this.lastReplicaMs = source.nowMs();
        this.isolation = new Isolation(
                source::nowMs, () -> byClient.values().stream().anyMatch(replica -> replica.hasConfirmed));
        site.services().clients().onReset(this::remove);
    }

    /** Not those that only fetch a snapshot. */
    List<Replica> all() {
        return byClient.values().stream()
                .filter(replica -> !replica.request.wantsSnapshotOnly())
                .toList();
    }

    /** Whether {@link #all} has any. Each tick asks, so a server with none builds no list. */
    boolean hasFollower() {
        return !byClient.isEmpty() && !all().isEmpty();
    }

    List<Replica> online() {
        return byClient.values().stream()
                .filter(replica -> replica.state == Replica.State.ONLINE)
                .toList();
    }

    @Nullable
    Replica of(Client client) {
        return byClient.get(client);
    }

    long lagSeconds(Replica replica) {
        return TimeUnit.MILLISECONDS.toSeconds(source.nowMs() - replica.heardMs);
    }

    /** How many are online, and have spoken within {@code min-replicas-max-lag}. */
    int countGood() {
        return (int) online().stream()
                .filter(replica -> lagSeconds(replica) <= config.get(ReplicationSettings.MAX_LAG_SECONDS))
                .count();
    }

    long snapshotsCut() {
        return snapshotsCut;
    }

    long aloneMs() {
        return byClient.isEmpty() ? source.nowMs() - lastReplicaMs : 0;
    }

    /** A new primary's replicas have yet to find it. */
    void restartAloneTime() {
        lastReplicaMs = source.nowMs();
    }

    void addPartial(Client client, SyncRequest request, long offset) {
        Replica replica = add(client, request, true);
        replica.send(replicator.verdict(request, Replicator.Sync.PARTIAL) + "\r\n");
        replica.streamFrom(offset);
        Log.notice("Replica " + replica.endpoint() + " continues from offset " + offset);
    }

    void addFull(Client client, SyncRequest request, boolean confirms) {
        Log.notice("Replica " + add(client, request, confirms).endpoint() + " needs a full sync");
        site.services().dispatcher().followUp(this::beginSnapshots);
    }

    void confirm(Replica replica, long offset, long syncedOffset, long keptOffset) {
        replica.hasConfirmed = !replica.request.wantsSnapshotOnly();
        isolation.onConfirmed(offset);
        replica.confirmedOffset = Math.max(replica.confirmedOffset, offset);
        replica.syncedOffset = Math.max(replica.syncedOffset, syncedOffset);
        if (replica.state == Replica.State.LOADING) {
            Log.notice("Replica " + replica.endpoint() + " has loaded its snapshot");
            replica.state = Replica.State.ONLINE;
            replica.client.link().wake();
        }
        if (replica.peer != null) {
            replicator.quorum().leader().onConfirmed(replica.peer, offset, keptOffset);
        }
    }

    /** The backlog has grown. The replicas get all that a turn of the loop adds in one write. */
    void onAppended() {
        if (!wakeScheduled) {
            wakeScheduled = true;
            site.appender().later(this::wake);
        }
    }

    void dropAll() {
        List.copyOf(byClient.keySet()).forEach(Client::close);
    }

    void dropSilentFor(long ms) {
        all().stream()
                .filter(replica -> replica.hasConfirmed && source.nowMs() - replica.heardMs > ms)
                .forEach(replica -> replica.client.close());
    }

    void tick() {
        if (!byClient.isEmpty()) {
            tend();
        }
        wake();
    }

    private void tend() {
        beginSnapshots();
        boolean sendsSignOfLife = source.nowMs() - lastSignOfLifeMs >= SIGN_OF_LIFE_MS;
        lastSignOfLifeMs = sendsSignOfLife ? source.nowMs() : lastSignOfLifeMs;
        for (Replica replica : List.copyOf(byClient.values())) {
            if (sendsSignOfLife && replica.awaitsSnapshot()) {
                replica.send("\n");
            }
            checkSilence(replica);
        }
    }

    private Replica add(Client client, SyncRequest request, boolean confirms) {
        Replica replica = new Replica(client, request, confirms, backlog);
        client.link().onInput(() -> onHeard(replica));
        if (!request.wantsSnapshotOnly()) {
            isolation.reset();
        }
        replica.heardMs = source.nowMs();
        Testimony testimony = request.testimony();
        if (testimony != null && replicator.quorum().leader().isInOffice()) {
            replica.peer = replicator.quorum().leader().attach(testimony.copy());
        }
        byClient.put(client, replica);
        client.mark(ClientMark.REPLICA, true);
        client.outbox().setReplyMode(ReplyMode.OFF);
        client.link().feedFrom(replica);
        return replica;
    }

    private void onHeard(Replica replica) {
        replica.heardMs = source.nowMs();
        if (!replica.request.wantsSnapshotOnly()) {
            isolation.onHeard();
        }
    }

    private void remove(Client client) {
        Replica replica = byClient.get(client);
        if (replica != null) {
            if (replica.hasConfirmed) {
                isolation.onReplicaLeaving(replica.dropped);
            }
            byClient.remove(client);
            if (replica.peer != null) {
                replicator.quorum().leader().detach(replica.peer);
            }
            Log.notice("Replica " + replica.endpoint() + " has gone");
            lastReplicaMs = source.nowMs();
            overSoftLimitSinceMs.remove(replica);
            replica.close();
            client.close();
        }
    }

    private void beginSnapshots() {
        for (Replica replica : byClient.values()) {
            if (replica.state == Replica.State.WAITING && site.canCut()) {
                if (replica.confirms) {
                    replica.send(replicator.verdict(replica.request, Replicator.Sync.FULL) + "\r\n");
                }
                snapshotsCut++;
                SnapshotFormat format = site.rdbFormat(source.notesForSync(), !replica.request.wantsFunctionsOnly());
                replica.beginSnapshot(
                        replica.request.readsEndMark() && config.get(ReplicationSettings.DISKLESS)
                                ? new StreamedUpload(
                                        site,
                                        format,
                                        replica,
                                        replicator.history().newId())
                                : new SpooledUpload(site, format, replica));
            }
        }
    }

    /** One that is getting a snapshot shows that it lives by taking it. */
    private void checkSilence(Replica replica) {
        boolean sending = replica.state == Replica.State.WAITING || replica.state == Replica.State.RECEIVING;
        if (!replica.confirms || (sending && (replica.hasMoved() || replica.queuedBytes() == 0))) {
            replica.heardMs = source.nowMs();
        }
        long limitMs = replica.isHoldingWriters()
                ? MAX_STALL_MS
                : TimeUnit.SECONDS.toMillis(config.get(ReplicationSettings.TIMEOUT_SECONDS));
        if (source.nowMs() - replica.heardMs > limitMs) {
            Log.warning("Dropping replica " + replica.endpoint() + ": it has been silent for too long");
            replica.dropped = true;
            replica.client.close();
        }
    }

    private void wake() {
        wakeScheduled = false;
        long neededOffset = backlog.end() - config.get(ReplicationSettings.BACKLOG_BYTES);
        for (Replica replica : byClient.values()) {
            neededOffset = Math.min(neededOffset, replica.neededOffset());
            if (replica.neededOffset() < backlog.end()) {
                replica.client.link().wake();
                checkLag(replica);
            }
        }
        backlog.trimTo(neededOffset);
    }

    /** What the backlog would hold anyway is no reason to drop one. */
    private void checkLag(Replica replica) {
        long bytes = backlog.end() - replica.neededOffset();
        OutputGuard guard = site.services().clients().outputGuard();
        OutputLimits.Limit limit = guard.limitOf(replica.client);
        if (!limit.isOverSoft(bytes)) {
            overSoftLimitSinceMs.remove(replica);
        }
        boolean tooLong = limit.isOverSoft(bytes)
                && source.nowMs() - overSoftLimitSinceMs.computeIfAbsent(replica, _ -> source.nowMs())
                        > TimeUnit.SECONDS.toMillis(limit.softSeconds());
        if (bytes > config.get(ReplicationSettings.BACKLOG_BYTES)
                && (tooLong || (limit.hardBytes() > 0 && bytes >= limit.hardBytes()))) {
            replica.dropped = true;
            guard.drop(
                    replica.client,
                    "this replica is " + bytes + " bytes behind, which is over client-output-buffer-limit");
        }
    }
}
