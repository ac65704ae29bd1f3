package io.kermes.dataplane.replication;

import static io.kermes.dataplane.command.Flag.BLOCKING;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Attempt;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.persistence.Persistence;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Waiting until the writes so far have been copied. */
@Family(Group.CONNECTION)
final class WaitCommands {
    private final Blocker blocker;
    private final Persistence persistence;
    private final Replicator replicator;
    private final Confirmations confirmations;

    WaitCommands(Wiring wiring, Replicator replicator, Confirmations confirmations) {
        this.blocker = wiring.services().blocker();
        this.persistence = wiring.persistence();
        this.replicator = replicator;
        this.confirmations = confirmations;
    }

    @Spec(
            name = "wait",
            arity = 3,
            since = "3.0.0",
            flags = BLOCKING,
            syntax = "numreplicas timeout",
            summary = "Waits until that many replicas have the writes so far, and gives how many do.")
    void waitForReplicas(Call call) {
        requirePrimary("WAIT");
        long replicas = call.longArg(1);
        long offset = confirmations.offset();
        await(
                call,
                Wait.millisecondsArg(call, 2),
                () -> confirmations.countApplied(offset) >= replicas,
                reply -> reply.integer(confirmations.countApplied(offset)));
    }

    @Spec(
            name = "waitaof",
            arity = 4,
            since = "7.2.0",
            flags = BLOCKING,
            syntax = "numlocal numreplicas timeout",
            summary = "Waits until the writes so far are on that many disks, and gives on how many they are.")
    void waitForDisks(Call call) {
        long local = call.longArg(1, 0, 1, "value is out of range, value must between 0 and 1");
        long replicas = call.countArg(2);
        long timeoutMs = Wait.millisecondsArg(call, 3);
        requirePrimary("WAITAOF");
        if (local > 0 && !persistence.isAppending()) {
            throw CommandError.of("WAITAOF cannot be used when numlocal is set but appendonly is disabled.");
        }
        long position = call.keyspace().changes().position();
        long offset = confirmations.offset();
        await(
                call,
                timeoutMs,
                () -> confirmations.countSynced(offset) >= replicas && (local == 0 || persistence.isSynced(position)),
                reply -> {
                    reply.array(2);
                    reply.integer(persistence.isSynced(position));
                    reply.integer(confirmations.countSynced(offset));
                });
    }

    private void requirePrimary(String command) {
        if (replicator.isReplica()) {
            throw CommandError.of(command
                    + " cannot be used with replica instances. Writes to a replica are local, and are not passed on.");
        }
    }

    private void await(Call call, long timeoutMs, BooleanSupplier isMet, Consumer<RespWriter> answer) {
        Client client = call.client();
        Confirmations.Goal goal = new Confirmations.Goal(isMet, () -> blocker.interrupt(client, answer));
        Attempt endsFromOutside = new Attempt() {
            @Override
            public boolean serve(Call retry) {
                return false;
            }

            @Override
            public void timeOut(RespWriter reply) {
                answer.accept(reply);
            }

            @Override
            public void ended() {
                confirmations.cancel(goal);
            }
        };
        if (!isMet.getAsBoolean() && blocker.tryWait(call, Wait.forNoKey(timeoutMs), endsFromOutside)) {
            confirmations.await(goal);
        } else {
            answer.accept(call.reply());
        }
    }
}
