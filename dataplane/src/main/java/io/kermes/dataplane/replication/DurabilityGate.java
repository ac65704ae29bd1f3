package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.quorum.Admission;
import io.kermes.dataplane.replication.quorum.Quorum;

/** Lets a command use data only while a majority can confirm it, and makes its reply wait for that. */
public final class DurabilityGate implements Gate {
    private final Replicator replicator;
    private final Quorum quorum;

    DurabilityGate(Replicator replicator) {
        this.replicator = replicator;
        this.quorum = replicator.quorum();
    }

    /** A script is judged before it begins, since it must not stop half way. A replica's writes are refused elsewhere. */
    @Override
    public boolean admit(Call call) {
        Client client = call.client();
        if (!usesData(call)
                || call.origin() == Origin.SCRIPT
                || client.isObeyed()
                || (replicator.isReplica() && call.has(Flag.WRITE))) {
            return true;
        }
        if (quorum.admission() == Admission.WAIT) {
            return false;
        }
        boolean isOnlyQueued = call.origin() == Origin.CLIENT && client.transaction() != null;
        if (!isOnlyQueued || quorum.admission() == Admission.REFUSE) {
            confirm(client);
        }
        return true;
    }

    /** Makes the reply that is about to be written wait for a majority, or throws the refusal. */
    public void confirm(Client client) {
        if (quorum.admission() != Admission.RUN) {
            throw new CommandError("NOREPLICAS The command was not applied: " + quorum.obstacle());
        }
        client.awaitRound(quorum.joinRound());
    }

    /** A notification or a message can show a write. One that is sent while nothing is unconfirmed cannot. */
    void beforePush(Client client) {
        if (quorum.isOn() && quorum.admission() == Admission.RUN && (replicator.isReplica() || !quorum.isQuiet())) {
            client.awaitRound(quorum.joinRound());
        }
    }

    private static boolean usesData(Call call) {
        Command command = call.command();
        // Of the commands that touch no data, only those of pub/sub have keys.
        return command.has(Flag.WRITE)
                || command.has(Flag.READONLY)
                || (!command.has(Flag.PUBSUB)
                        && (isScript(command) || call.keys().count() > 0));
    }

    private static boolean isScript(Command command) {
        return command.group() == Group.SCRIPTING && command.has(Flag.NO_MANDATORY_KEYS);
    }
}
