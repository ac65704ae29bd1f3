package io.kermes.dataplane.server;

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
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.persistence.Persistence;
import io.kermes.dataplane.resp.RespWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Waiting until the writes so far have been copied. This server has no replicas, so only its own disk counts. */
@Family(Group.CONNECTION)
final class WaitCommands {
    private final Blocker blocker;
    private final Persistence persistence;
    private final Map<Client, Goal> waiting = new LinkedHashMap<>();

    private record Goal(BooleanSupplier isMet, Consumer<RespWriter> answer) {}

    WaitCommands(Services services, Persistence persistence) {
        this.blocker = services.blocker();
        this.persistence = persistence;
        persistence.onSync(this::review);
    }

    @Spec(
            name = "wait",
            arity = 3,
            since = "3.0.0",
            flags = BLOCKING,
            syntax = "numreplicas timeout",
            summary = "Waits until that many replicas have this connection's writes, and gives how many do.")
    void waitForReplicas(Call call) {
        long replicas = call.longArg(1);
        await(call, Wait.millisecondsArg(call, 2), new Goal(() -> replicas <= 0, reply -> reply.integer(0)));
    }

    @Spec(
            name = "waitaof",
            arity = 4,
            since = "7.2.0",
            flags = BLOCKING,
            syntax = "numlocal numreplicas timeout",
            summary = "Waits until this connection's writes are on that many disks, and gives on how many they are.")
    void waitForDisks(Call call) {
        long local = call.longArg(1, 0, 1, "value is out of range, value must between 0 and 1");
        long replicas = call.countArg(2);
        long timeoutMs = Wait.millisecondsArg(call, 3);
        if (local > 0 && !persistence.isAppending()) {
            throw CommandError.of("WAITAOF cannot be used when numlocal is set but appendonly is disabled.");
        }
        long position = call.keyspace().changes().position();
        await(
                call,
                timeoutMs,
                new Goal(() -> replicas == 0 && (local == 0 || persistence.isSynced(position)), reply -> {
                    reply.array(2);
                    reply.integer(persistence.isSynced(position));
                    reply.integer(0);
                }));
    }

    private void await(Call call, long timeoutMs, Goal goal) {
        Client client = call.client();
        Attempt endsFromOutside = new Attempt() {
            @Override
            public boolean serve(Call retry) {
                return false;
            }

            @Override
            public void timeOut(RespWriter reply) {
                goal.answer.accept(reply);
            }

            @Override
            public void ended() {
                waiting.remove(client);
            }
        };
        if (!goal.isMet.getAsBoolean() && blocker.tryWait(call, Wait.forNoKey(timeoutMs), endsFromOutside)) {
            waiting.put(client, goal);
        } else {
            goal.answer.accept(call.reply());
        }
    }

    private void review() {
        if (!waiting.isEmpty()) {
            waiting.entrySet().stream()
                    .filter(waiter -> waiter.getValue().isMet.getAsBoolean())
                    .toList()
                    .forEach(waiter -> blocker.interrupt(waiter.getKey(), waiter.getValue().answer));
        }
    }
}
