package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.PasswordFile;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.persistence.Recovered;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.History;
import io.kermes.dataplane.replication.protocol.Host;
import io.kermes.dataplane.replication.protocol.Mark;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One server's replication: the parts, wired together, and what a cluster may ask of them. */
public final class Replication {
    private static final long TICK_MS = 100;

    final Replicator replicator;
    final Replicas replicas;
    final Recorder recorder;
    final Upstream upstream;
    final Handover handover;
    private final Wiring wiring;
    private final Services services;
    private final Confirmations confirmations;
    private final RoleGate gate;
    private final Fence fence;
    private final Farewell farewell;
    private final Durability durability;
    private final LongSupplier clockMs;
    private Runnable roleListener = () -> {};
    private String name = "";
    private String predecessor = "";
    private boolean actsAsReplica;
    private long pingedMs;

    public Replication(Wiring wiring) {
        this.wiring = wiring;
        this.services = wiring.services();
        PasswordFile.read(services.config(), ReplicationSettings.PASSWORD_FILE, ReplicationSettings.PASSWORD);
        this.clockMs = services.clock().steadyMs();
        ServerHost host = new ServerHost(this);
        PledgeFile pledges = new PledgeFile(wiring);
        this.replicator = new Replicator(host, new QuorumSite(wiring, this, pledges), new SecureRandom());
        this.durability = new Durability(wiring, replicator, pledges);
        this.replicas = new Replicas(wiring.site(), replicator, host);
        this.recorder = new Recorder(services.keyspace().changes(), replicator, replicas);
        this.upstream = new Upstream(wiring, replicator, replicas);
        this.handover = new Handover(services, replicator, replicas, recorder);
        this.confirmations = new Confirmations(services, replicator.history(), replicas, recorder);
        this.gate = new RoleGate(wiring, replicator, replicas);
        this.fence = new Fence(wiring, replicator, replicas, recorder);
        this.farewell = new Farewell(wiring, this, clockMs);
        services.register(
                new SyncCommands(this, wiring),
                new RoleCommands(this),
                durability,
                new WaitCommands(wiring, replicator, confirmations));
        services.info().add(InfoSection.REPLICATION, new ReplicationInfo(wiring, this)::describe);
        wiring.persistence().setNotes(this::notes);
        wiring.persistence().onSync(() -> {
            quorum().review();
            onConfirmed();
            upstream.onSync();
        });
    }

    /** Call once the data is loaded, before any other method. {@code primary} is null to start as one. */
    public void start(Recovered recovered, Follower.@Nullable Primary primary) {
        Mark mark = Mark.of(recovered.notes());
        upstream.setDatabase(mark == null ? 0 : mark.database());
        actsAsReplica = primary != null;
        if (actsAsReplica) {
            services.keyspace().freeze();
        }
        replicator.start(recovered, durability.foundPledge, primary, wiring.get(ReplicationSettings.YIELDS));
        durability.start();
        fence.onRoleChange();
        wiring.loop().repeat(this::tick, TICK_MS);
    }

    /** For reading its state. Change the role through {@link #follow} and {@link #lead}. */
    public Replicator replicator() {
        return replicator;
    }

    public boolean isReplica() {
        return replicator.isReplica();
    }

    public Quorum quorum() {
        return replicator.quorum();
    }

    public Durability durability() {
        return durability;
    }

    public Fence fence() {
        return fence;
    }

    public Farewell farewell() {
        return farewell;
    }

    /** A replica that asks for another name is refused: it has come to the address of a server that has gone. */
    public void setName(String newName) {
        name = newName;
    }

    /** The listener runs when the role or the {@link Standing} has changed. */
    public void onRoleChange(Runnable listener) {
        roleListener = listener;
    }

    /** At once, or else when the command in hand has ended. */
    public void follow(Follower.Primary primary) {
        services.dispatcher().betweenCommands(() -> replicator.follow(primary));
    }

    /** As {@link #follow}, for a primary with whose data this server's has nothing to do. */
    public void followAfresh(Follower.Primary primary) {
        services.dispatcher().betweenCommands(() -> replicator.followAfresh(primary));
    }

    /** How many full syncs have begun. */
    public long fullSyncs() {
        return replicas.snapshotsCut();
    }

    public int onlineReplicas() {
        return replicas.online().size();
    }

    /** At once, or else when the command in hand has ended. Not while a snapshot is being loaded. */
    public void lead() {
        services.dispatcher().betweenCommands(replicator::lead);
    }

    /** Runs the task once every replica that is then online has confirmed all the changes made until now. */
    public void whenReplicated(Runnable task) {
        long offset = confirmations.offset();
        whenConfirmed(
                () -> replicas.online().stream()
                        .allMatch(replica -> !replica.confirms || replica.confirmedOffset >= offset),
                task);
    }

    /** Runs the task once the condition holds. It is tested whenever a replica or the disk has moved on. */
    public void whenConfirmed(BooleanSupplier condition, Runnable task) {
        confirmations.await(new Confirmations.Goal(condition, task));
    }

    long nowMs() {
        return clockMs.getAsLong();
    }

    Host.Options options() {
        return ReplicationSettings.options(services.config(), name);
    }

    /** The primary that handed over to this one, or empty. */
    String predecessor() {
        return predecessor;
    }

    void tookOverFrom(Endpoint primary) {
        predecessor = primary.toString();
    }

    void confirmSoon() {
        wiring.loop().execute(upstream::confirm);
    }

    void onConfirmed() {
        gate.review();
        confirmations.review();
        if (handover.state() == Handover.State.CATCHING_UP) {
            wiring.loop().execute(handover::review);
        }
    }

    Map<String, String> notes() {
        History history = replicator.history();
        int database = isReplica() ? upstream.database() : recorder.database();
        Map<String, String> notes = new HashMap<>();
        quorum().addNotes(notes);
        if (history.term() > 0) {
            notes.putAll(new Mark(history.id(), history.offset(), history.term(), database).notes());
        }
        return notes;
    }

    private void tick() {
        long nowMs = clockMs.getAsLong();
        durability.followSetting();
        replicator.tick();
        upstream.tick(nowMs);
        replicas.tick();
        fence.tick();
        gate.review();
        confirmations.review();
        // While writers are held for a handover, the offset must stand still.
        if (!replicas.hasFollower()) {
            pingedMs = nowMs;
        } else if (nowMs - pingedMs >= seconds(ReplicationSettings.PING_PERIOD_SECONDS)
                && !services.keyspace().isFrozen()) {
            pingedMs = nowMs;
            recorder.ping();
        }
        long ttlMs = seconds(ReplicationSettings.BACKLOG_TTL_SECONDS);
        if (replicator.isAuthor() && !quorum().isOn() && ttlMs > 0 && replicas.aloneMs() > ttlMs) {
            replicator.history().stopRecording();
            recorder.set(false);
        }
    }

    private long seconds(Setting<Integer> setting) {
        return TimeUnit.SECONDS.toMillis(wiring.get(setting));
    }

    void followRole() {
        if (actsAsReplica != isReplica()) {
            actsAsReplica = isReplica();
            predecessor = "";
            fence.onRoleChange();
            if (actsAsReplica) {
                demote();
            } else {
                replicas.restartAloneTime();
                services.keyspace().thaw();
            }
        }
        recorder.set(replicator.isAuthor());
        durability.onRoleChange();
        services.clients().setServingReplica(actsAsReplica);
        if (!services.keyspace().isSlotted()) {
            services.config()
                    .set(
                            ReplicationSettings.PRIMARY,
                            Optional.ofNullable(replicator.follower().primary()).map(Follower.Primary::endpoint));
        }
        gate.review();
        roleListener.run();
    }

    /** A replica's data changes only by its primary's commands, so nothing expires or is evicted here. */
    private void demote() {
        farewell.onDemoted();
        upstream.setDatabase(recorder.database());
        services.keyspace().freeze();
        new Dismissal(wiring, replicator, handover).begin();
    }
}
