package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Link;
import io.kermes.dataplane.command.ReplyGate;
import io.kermes.dataplane.memory.Slice;

/** One connection's side of the {@link ReplyGate}: its output waits both for changes to be safe and for rounds. */
final class ReplyHold {
    private final ReplyGate gate;
    private final Client client;
    private final Output output;
    private final HeldReplies forChanges = new HeldReplies();
    private final HeldReplies forRounds = new HeldReplies();
    private boolean lifted;

    ReplyHold(ReplyGate gate, Client client, Output output) {
        this.gate = gate;
        this.client = client;
        this.output = output;
    }

    /** From now on nothing waits. */
    void lift() {
        lifted = true;
    }

    /** Sends what may leave. The client is woken when more may. */
    void flush() {
        long goneBytes = output.flushUpTo(release());
        forChanges.shift(goneBytes);
        forRounds.shift(goneBytes);
        if (isHolding()) {
            gate.await(client);
        }
    }

    /** See {@link Link#sendLine}. */
    boolean sendLine(Slice line) {
        if (gate.position() > gate.safePosition() || client.round() > gate.safeRound()) {
            return false;
        }
        output.sendLine(line);
        // What is left of a reply that has begun to leave must never be taken back.
        release();
        return true;
    }

    /** Returns whether anything was held. */
    boolean discard() {
        long releasedBytes = release();
        boolean any = isHolding();
        forChanges.discard(releasedBytes);
        forRounds.discard(releasedBytes);
        output.buffer().truncate(releasedBytes);
        return any;
    }

    private long release() {
        long bytes = output.buffer().size();
        return Math.min(
                forChanges.release(bytes, lifted ? 0 : gate.position(), gate.safePosition()),
                forRounds.release(bytes, lifted ? 0 : client.round(), gate.safeRound()));
    }

    private boolean isHolding() {
        return forChanges.isHolding() || forRounds.isHolding();
    }
}
