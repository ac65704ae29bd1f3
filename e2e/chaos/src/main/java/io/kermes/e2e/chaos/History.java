package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Reply;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Makes the clients' calls and records them, on one clock that never goes back. */
final class History {
    private final long originMicros = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    private final long originNanos = System.nanoTime();
    private final AtomicLong values = new AtomicLong();
    private final Queue<Operation> operations = new ConcurrentLinkedQueue<>();

    Outcome perform(int client, Session session, Operation.Kind kind, String key) {
        boolean reads = kind == Operation.Kind.GET;
        String value = reads ? Operation.NIL : Long.toString(values.incrementAndGet());
        long startMicros = nowMicros();
        Session.Answer answer = reads ? session.call(kind, key) : session.call(kind, key, value);
        long endMicros = nowMicros();

        Reply reply = answer.reply();
        if (reads && !reply.isError() && !reply.isNull()) {
            value = reply.text();
        }
        String note = answer.node() + (reply.isError() ? " " + reply.text() : "");
        operations.add(new Operation(client, kind, key, value, startMicros, endMicros, answer.outcome(), note));
        return answer.outcome();
    }

    /** Those that have ended by now. */
    List<Operation> operations() {
        return List.copyOf(operations);
    }

    private long nowMicros() {
        return originMicros + TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - originNanos);
    }
}
