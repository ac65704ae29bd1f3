package io.kermes.dataplane.replication;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_MULTI;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.replication.DurabilitySettings.Mode;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.quorum.Admission;
import io.kermes.dataplane.replication.quorum.Pledge;
import io.kermes.dataplane.replication.quorum.Quorum;
import io.kermes.dataplane.replication.quorum.Roster;
import org.jspecify.annotations.Nullable;

/** Replicated durability in this server: switching it, its command, and what INFO says of it. */
@Family(Group.SERVER)
public final class Durability {
    final @Nullable Pledge foundPledge;
    private final Wiring wiring;
    private final Services services;
    private final Replicator replicator;
    private final Quorum quorum;
    private final PledgeFile file;
    private final DurabilityGate gate;
    private boolean started;
    private boolean freezes;

    Durability(Wiring wiring, Replicator replicator, PledgeFile file) {
        this.wiring = wiring;
        this.services = wiring.services();
        this.replicator = replicator;
        this.quorum = replicator.quorum();
        this.file = file;
        this.foundPledge = isWanted() ? file.read() : null;
        this.gate = new DurabilityGate(replicator);
        services.clients().replyGate().onPush(gate::beforePush);
        services.config().watch(DurabilitySettings.MODE, _ -> wiring.loop().execute(this::followSetting));
    }

    public DurabilityGate gate() {
        return gate;
    }

    /** The process is about to end. It blocks. */
    public void close() {
        if (quorum.isOn() && !wiring.persistence().isLoading()) {
            file.close(quorum.lastPledge());
        }
    }

    @Spec(
            name = "durability",
            arity = 2,
            since = "7.2.0",
            flags = {ADMIN, NOSCRIPT, STALE, NO_MULTI},
            syntax = "ACCEPT-LOSS",
            summary = "Has a primary with no majority go on from its own data, and give up what others may have.")
    void acceptLoss(Call call) {
        if (!call.arg(1).is("accept-loss")) {
            throw CommandError.syntax();
        }
        if (!quorum.isOn() || replicator.isReplica()) {
            throw CommandError.of("This server is no primary with replicated durability");
        }
        if (quorum.admission() == Admission.RUN) {
            throw CommandError.of("This primary has a majority, so there is no loss to accept");
        }
        replicator.lead();
        quorum.leader().acceptLoss();
        call.reply().ok();
    }

    void start() {
        started = true;
        if (!quorum.isOn()) {
            file.delete();
        }
    }

    /** A switch waits for the end of a load. */
    void followSetting() {
        if (started && isWanted() != quorum.isOn() && !wiring.persistence().isLoading()) {
            replicator.followDurability();
            start();
        }
    }

    /** Nothing expires on a nominee, whose data must stay what its rank says. */
    void onRoleChange() {
        services.dispatcher().occasionalGates().setActive(gate, quorum.isOn());
        services.clients().retryPostponed();
        Keyspace keyspace = services.keyspace();
        if (freezes != (quorum.isOn() && !replicator.isAuthor())) {
            freezes = !freezes;
            if (freezes) {
                keyspace.freeze();
            } else {
                keyspace.thaw();
            }
        }
    }

    void describe(InfoFields fields) {
        fields.put("durability", Values.nameOf(quorum.isOn() ? Mode.REPLICATED : Mode.ASYNC));
        if (quorum.isOn()) {
            Roster roster = quorum.roster();
            fields.put("durability_state", state())
                    .put("durability_reason", quorum.obstacle())
                    .put("durability_seat", quorum.copy().seat())
                    .put("durability_roster", roster == null ? "" : String.join(",", roster.seats()))
                    .put("durability_member", quorum.isMember() ? 1 : 0)
                    .put("durability_settled", quorum.leader().isSettled() ? 1 : 0);
        }
    }

    private String state() {
        if (replicator.isReplica()) {
            return "following";
        }
        if (!quorum.leader().isInOffice()) {
            return "proving";
        }
        return quorum.obstacle().isEmpty() ? "serving" : "no-majority";
    }

    private boolean isWanted() {
        return wiring.get(DurabilitySettings.MODE) == Mode.REPLICATED;
    }
}
