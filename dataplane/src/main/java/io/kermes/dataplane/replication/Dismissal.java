package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.replication.protocol.Replicator;
import java.util.List;

/** Sends away the clients of a primary that has just become a replica. */
final class Dismissal {
    private static final long CLOSE_DELAY_MS = 1;

    private final Wiring wiring;
    private final Services services;
    private final Replicator replicator;
    private final Handover handover;

    Dismissal(Wiring wiring, Replicator replicator, Handover handover) {
        this.wiring = wiring;
        this.services = wiring.services();
        this.replicator = replicator;
        this.handover = handover;
    }

    void begin() {
        if (services.keyspace().isSlotted()) {
            services.blocker().requestReview();
        }
        services.dispatcher()
                .followUp(
                        () -> services.blocker()
                                .interruptAll(
                                        reply -> reply.error(
                                                "UNBLOCKED force unblock from blocking operation, instance state changed (master -> replica?)")));
        // A client that took this for the primary would go on to read what may be stale.
        boolean hasServed = replicator.quorum().isOn() && replicator.follower().hasBeenLevel();
        if ((hasServed || wiring.get(ReplicationSettings.CLOSES_CLIENTS))
                && !services.keyspace().isSlotted()) {
            closeClients(services.clients().all());
        }
    }

    /** Not before the writes that waited for a handover have had their refusals, which tell that they were not applied. */
    private void closeClients(List<Client> ofThePrimary) {
        handover.afterwards(() -> services.scheduler().after(CLOSE_DELAY_MS, () -> {
            if (replicator.isReplica()) {
                ofThePrimary.stream()
                        .filter(client -> !client.has(ClientMark.REPLICA))
                        .forEach(Client::closeAfterReply);
            }
        }));
    }
}
