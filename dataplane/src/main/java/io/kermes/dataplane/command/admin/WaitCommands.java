package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Flag.BLOCKING;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Attempt;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.Consumer;

/** Waiting for copies of a client's writes. This server has no replicas and no append-only file, so none ever come. */
@Family(Group.CONNECTION)
public final class WaitCommands {
    private final Blocker blocker;

    public WaitCommands(Blocker blocker) {
        this.blocker = blocker;
    }

    @Spec(
            name = "wait",
            arity = 3,
            since = "3.0.0",
            flags = BLOCKING,
            syntax = "numreplicas timeout",
            summary = "Waits until that many replicas have this connection's writes, and gives how many do.")
    void waitForReplicas(Call call) {
        answerAfterWait(call, call.longArg(1), Wait.millisecondsArg(call, 2), reply -> reply.integer(0));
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
        if (local > 0) {
            throw CommandError.of("WAITAOF cannot be used when numlocal is set but appendonly is disabled.");
        }
        answerAfterWait(call, replicas, timeoutMs, reply -> {
            reply.array(2);
            reply.integer(0);
            reply.integer(0);
        });
    }

    private void answerAfterWait(Call call, long replicas, long timeoutMs, Consumer<RespWriter> answer) {
        Attempt onlyTimesOut = new Attempt() {
            @Override
            public boolean serve(Call retry) {
                return false;
            }

            @Override
            public void timeOut(RespWriter reply) {
                answer.accept(reply);
            }
        };
        if (replicas <= 0 || !blocker.tryWait(call, Wait.forNoKey(timeoutMs), onlyTimesOut)) {
            answer.accept(call.reply());
        }
    }
}
