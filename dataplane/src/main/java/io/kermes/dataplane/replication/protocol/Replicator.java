package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.persistence.Recovered;
import io.kermes.dataplane.replication.quorum.Pledge;
import io.kermes.dataplane.replication.quorum.Quorum;
import io.kermes.dataplane.replication.quorum.Site;
import io.kermes.dataplane.replication.quorum.Testimony;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One server's part in replication: its role, its history, and what it answers to a replica. */
public final class Replicator implements AutoCloseable {
    private final Host host;
    private final History history;
    private final Follower follower;
    private final HistoryLog log;
    private final Quorum quorum;
    private final Tenure tenure;

    /** How a replica is brought level. */
    public enum Sync {
        FULL,
        PARTIAL
    }

    public Replicator(Host host, Site site, RandomGenerator random) {
        this.host = host;
        this.history = new History(random);
        this.tenure = new Tenure(host, history);
        this.log = new HistoryLog(host, history, tenure::appoint);
        this.quorum = new Quorum(site, log, random);
        this.follower = new Follower(host, history, quorum);
    }

    public History history() {
        return history;
    }

    public Follower follower() {
        return follower;
    }

    public Quorum quorum() {
        return quorum;
    }

    /** Whether this server's own changes enter the stream. A nominee's stream must stand still. */
    public boolean isAuthor() {
        return !isReplica() && history.isRecording() && (!quorum.isOn() || log.isInTerm());
    }

    public boolean isReplica() {
        return follower.primary() != null;
    }

    public Standing standing() {
        return tenure.standing();
    }

    /** How long ago a replica that is ahead last asked for a sync. */
    public long outrunAgoMs() {
        return tenure.outrunAgoMs();
    }

    /** How old a replica's data is. {@link Long#MAX_VALUE} if it has not been level since it started. */
    public long dataAgeMs() {
        if (follower.state() == Follower.State.STREAMING) {
            return follower.silenceMs();
        }
        return follower.downMs() < 0 ? Long.MAX_VALUE : follower.downMs();
    }

    /**
     * The data has been loaded from disk.
     *
     * @param primary null to start as a primary
     */
    public void start(Recovered found, @Nullable Pledge pledge, Follower.@Nullable Primary primary, boolean yields) {
        boolean isReplicated = host.options().isReplicated();
        Mark mark = Mark.of(found.notes());
        if (mark != null) {
            history.adopt(mark.id(), mark.offset(), mark.term());
            if (!found.isExact()) {
                history.stopRecording();
            } else if (primary == null && !isReplicated) {
                // Its replicas may have been sent more than reached its disk.
                history.branch(history.newId());
            }
        }
        quorum.recover(pledge, found.notes(), found.isFromAof());
        quorum.setOn(isReplicated);
        if (yields && primary == null) {
            tenure.doubt();
        }
        if (isReplicated && primary == null) {
            quorum.leader().nominate();
        }
        follower.follow(primary, null);
        host.roleChanged();
    }

    /** Durability has been switched on or off, so every link must start anew. Not while a snapshot is being loaded. */
    public void followDurability() {
        boolean wasUnproved = !isReplica() && !quorum.leader().isInOffice();
        quorum.setOn(host.options().isReplicated());
        if (isReplica()) {
            follower.onBroken("durability has been switched");
        } else if (quorum.isOn()) {
            quorum.leader().nominate();
        } else if (wasUnproved && history.isRecording()) {
            history.branch(history.newId());
        }
        host.dropReplicas();
        host.roleChanged();
    }

    public void follow(Follower.Primary primary) {
        if (!primary.equals(follower.primary())) {
            follow(primary, null);
        }
    }

    /** Follows a primary whose history is not to be compared with this one. Not while a snapshot is being loaded. */
    public void followAfresh(Follower.Primary primary) {
        follow(primary);
        host.dropReplicas();
        history.clear();
        quorum.leaveShard();
        follower.setHasBeenLevel(false);
    }

    /** This primary has dropped its data, and has nothing more to do with its copies. */
    public void leaveShard() {
        if (quorum.isOn()) {
            quorum.resign();
            quorum.leaveShard();
            history.clear();
            quorum.leader().nominate();
        }
    }

    /** Asks one of this server's replicas to take over, and follows it. If it refuses, this server leads again. */
    public void handOver(Follower.Primary replica, Consumer<Boolean> then) {
        follow(replica, promoted -> {
            if (!promoted) {
                lead();
            }
            then.accept(promoted);
        });
    }

    /** Makes this server a primary that is in no doubt, whatever its replicas have; or with a quorum, a nominee. */
    public void lead() {
        if (!isReplica() && tenure.isAppointed()) {
            return;
        }
        boolean wasReplica = isReplica();
        follower.follow(null, null);
        tenure.appoint();
        if (!quorum.isOn()) {
            if (wasReplica) {
                history.branch(history.newId());
            }
            history.setTerm(Math.max(history.term() + 1, host.nowMs()));
        } else if (wasReplica) {
            quorum.leader().nominate();
        }
        host.log("This is now a " + (quorum.isOn() ? "nominee" : "primary") + ", at offset " + history.offset());
        host.dropReplicas();
        host.roleChanged();
    }

    /** Call about every 100 ms. */
    public void tick() {
        follower.tick();
        quorum.tick();
        if (quorum.isOn()) {
            tenure.reviewNomination(quorum);
        }
        if (tenure.hasWaitedEnough()) {
            lead();
        }
    }

    /** Answers a copy that asks for a ballot, after this call has returned; or throws the {@link CommandError}. */
    public void offerBallot(SyncRequest replica, Consumer<String> reply) {
        requireSameInstallation(replica);
        if (!replica.handedOverId.isEmpty()) {
            takeOver(replica.handedOverId);
        }
        if (isReplica()) {
            throw new CommandError("NOMASTERLINK A copy must follow the primary itself, and this is a replica");
        }
        quorum.leader().offerBallot(replica.promised(), ballot -> reply.accept(Handshake.BALLOT + ballot));
    }

    /**
     * Answers PSYNC, or throws the {@link CommandError} that refuses it.
     *
     * @param offset how much of that history the replica has, which is one less than it asks for
     * @param promotes whether it is this server's primary, handing over
     */
    public Sync admit(SyncRequest replica, String id, long offset, boolean promotes) {
        requireSameInstallation(replica);
        if (promotes) {
            takeOver(id);
        }
        if (isReplica() && follower.state() != Follower.State.STREAMING) {
            throw new CommandError("NOMASTERLINK Can't SYNC while not connected with my master");
        }
        if (quorum.isOn() && !isReplica()) {
            requireOffice(replica.testimony());
        } else if (quorum.isOn() && replica.testimony() != null) {
            throw new CommandError("NOMASTERLINK This server has become a replica");
        } else if (!tenure.isAppointed()) {
            tenure.weigh(replica, id, offset);
        }
        if (history.canContinue(id, offset)) {
            return Sync.PARTIAL;
        }
        if (!history.isRecording()) {
            history.startRecording();
            host.roleChanged();
        }
        return Sync.FULL;
    }

    /** The reply to PSYNC. For a full sync, ask at the moment of the snapshot's cut. */
    public String verdict(SyncRequest replica, Sync sync) {
        String term = replica.isKermes() ? " " + history.term() : "";
        if (sync == Sync.FULL) {
            return "+FULLRESYNC " + history.id() + " " + history.offset() + term;
        }
        return replica.followsNewIds() ? "+CONTINUE " + history.id() + term : "+CONTINUE";
    }

    @Override
    public void close() {
        history.close();
    }

    private void follow(Follower.Primary primary, @Nullable Consumer<Boolean> onPromotion) {
        host.log("This is now a replica of " + primary.endpoint());
        if (!isReplica()) {
            // A new server also starts as a primary, but has never had a replica to record for.
            follower.setHasBeenLevel(tenure.isAppointed() && history.isRecording());
        }
        tenure.appoint();
        if (quorum.isOn()) {
            quorum.resign();
        }
        follower.follow(primary, onPromotion);
        host.roleChanged();
    }

    private void takeOver(String id) {
        if (!history.includes(id, 0)) {
            throw CommandError.of("PSYNC FAILOVER replid must match my replid.");
        }
        lead();
    }

    private void requireOffice(@Nullable Testimony testimony) {
        if (testimony != null && testimony.copy().seat().equals(quorum.copy().seat())) {
            throw CommandError.of("This server has the same durability-seat");
        }
        boolean admitted = testimony == null
                ? quorum.leader().isInOffice()
                : quorum.leader().hear(testimony, tenure.isAppointed());
        if (!admitted) {
            throw new CommandError("NOMASTERLINK This primary is not in office: " + quorum.obstacle());
        }
    }

    /** One that wants only a snapshot, such as a backup tool, joins nothing. */
    private void requireSameInstallation(SyncRequest replica) {
        Host.Options options = host.options();
        if (!replica.wantsSnapshotOnly() && !replica.installation.equals(options.installation())) {
            throw CommandError.of("This server is of another installation");
        }
        if (!replica.expectedName.isEmpty() && !replica.expectedName.equals(options.name())) {
            throw CommandError.of("This server is not node " + replica.expectedName);
        }
    }
}
