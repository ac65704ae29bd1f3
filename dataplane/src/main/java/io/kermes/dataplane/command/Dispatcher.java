package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.keyspace.Moment;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a parsed request through the checks that every command shares, runs it, and publishes its effects. */
public final class Dispatcher {
    private static final long NANOS_PER_MS = 1_000_000;

    private final CommandTable table;
    private final Keyspace keyspace;
    private final Clients clients;
    private final Clock clock;
    private final Scratch scratch = new Scratch();
    private final ErrorStats errors = new ErrorStats();
    private final Call call;
    private Gate[] gates = {};

    // The clock is read once a command: one's end is the next one's start, and the date follows from the batch's.
    private long batchStartMs;
    private long batchStartNanos;
    private long lastNanos;

    public Dispatcher(CommandTable table, Keyspace keyspace, Clients clients, Clock clock) {
        this.table = table;
        this.keyspace = keyspace;
        this.clients = clients;
        this.clock = clock;
        this.call = new Call(keyspace, scratch);
    }

    public CommandTable table() {
        return table;
    }

    public ErrorStats errors() {
        return errors;
    }

    public void addGate(Gate gate) {
        gates = Arrays.copyOf(gates, gates.length + 1);
        gates[gates.length - 1] = gate;
    }

    /** Call before each run of {@link #execute} calls. */
    public void beginBatch() {
        batchStartMs = clock.unixMs();
        batchStartNanos = clock.monotonicNanos();
        lastNanos = batchStartNanos;
    }

    /**
     * Runs a request, given what {@link CommandTable#find} made of it. Returns false if it was postponed, and must be
     * offered again when the client wakes.
     */
    public boolean execute(Client client, @Nullable Command command, Arguments words) {
        long nowMs = batchStartMs + (lastNanos - batchStartNanos) / NANOS_PER_MS;
        keyspace.begin(nowMs);
        client.noteRequest(command, nowMs);
        long replyStart = client.reply().mark();
        try {
            if (!admit(client, command, words)) {
                clients.postpone(client);
                return false;
            }
            run(replyStart);
        } catch (CommandError refusal) {
            if (command != null) {
                command.stats().countRejected();
            }
            replyError(client, refusal.text());
        } catch (RuntimeException bug) {
            Log.warning("Internal error in " + (command == null ? "a request" : command.name()), bug);
            client.close();
        } finally {
            keyspace.commit();
            scratch.reset();
        }
        client.endReply(replyStart);
        return true;
    }

    public void replyError(Client client, String text) {
        errors.count(text);
        client.reply().error(text);
    }

    private boolean admit(Client client, @Nullable Command command, Arguments words) {
        if (command == null) {
            dropIfHttp(client, words.get(0));
            throw table.unknown(words);
        }
        if (!command.accepts(words.count())) {
            throw CommandError.wrongArity(command.name());
        }
        if (!client.isAuthenticated() && !command.has(Flag.NO_AUTH)) {
            throw new CommandError("NOAUTH Authentication required.");
        }
        call.start(client, command, words);
        for (Gate gate : gates) {
            if (!gate.admit(call)) {
                return false;
            }
        }
        return true;
    }

    private void run(long replyStart) {
        Client client = call.client();
        Command command = call.command();
        Moment moment = keyspace.moment();
        moment.setWriting(command.has(Flag.WRITE));
        moment.setReplaying(client.isTrusted());
        moment.setTouching(client.isTouching());
        try {
            command.handler().run(call);
        } catch (CommandError error) {
            client.reply().buffer().truncate(replyStart);
            command.stats().countFailed();
            replyError(client, error.text());
        }
        call.finish();
        long startNanos = lastNanos;
        lastNanos = clock.monotonicNanos();
        command.stats().countCall(lastNanos - startNanos);
    }

    /** A web page can make a browser post commands to this port. The request's first lines give it away. */
    private static void dropIfHttp(Client client, Slice name) {
        if (name.is("post") || name.is("host:")) {
            Log.warning("Closed client " + client.id() + ": it sent an HTTP request, which can hide commands");
            client.close();
        }
    }
}
