package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestParser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs what has arrived on all connections, a batch at a time: parse every request, fetch all their keys into the
 * processor's cache together, execute in order, and flush each connection once.
 *
 * <p>A lookup in a large table is two cache misses, and they cost more than the rest of a simple command. Taken one
 * command at a time they add up; taken together they overlap.
 */
final class BatchRunner {
    /** Enough to overlap the misses, and few enough that what was fetched is still in the cache when it is used. */
    private static final int MAX_REQUESTS = 128;

    private static final int MAX_PREFETCHED_KEYS_PER_REQUEST = 32;

    private final DataLoop loop;
    private final Dispatcher dispatcher;
    private final Keyspace keyspace;
    private final Runnable runTask = this::run;
    private final Deque<Connection> ready = new ArrayDeque<>();
    private final List<Connection> drained = new ArrayList<>();
    private final Request[] batch = new Request[MAX_REQUESTS];
    private final KeyPositions keys = new KeyPositions();
    private int size;
    private boolean scheduled;

    private static final class Request {
        final Arguments words = new Arguments();

        @Nullable
        Connection connection;

        @Nullable
        Command command;

        int start;
        int end;
    }

    BatchRunner(DataLoop loop, Dispatcher dispatcher, Keyspace keyspace) {
        this.loop = loop;
        this.dispatcher = dispatcher;
        this.keyspace = keyspace;
        Arrays.setAll(batch, _ -> new Request());
    }

    /** The run starts once the loop has read every socket that has input. */
    void enqueue(Connection connection) {
        if (!connection.queued) {
            connection.queued = true;
            ready.addLast(connection);
        }
        if (!scheduled) {
            scheduled = true;
            loop.execute(runTask);
        }
    }

    private void run() {
        while (!ready.isEmpty()) {
            fill();
            keyspace.prefetch();
            execute();
            for (int i = 0; i < drained.size(); i++) {
                drained.get(i).settle();
            }
            drained.clear();
        }
        scheduled = false;
    }

    private void fill() {
        size = 0;
        while (!ready.isEmpty() && takeRequests(ready.getFirst())) {
            Connection connection = ready.removeFirst();
            connection.queued = false;
            drained.add(connection);
        }
    }

    /** Returns whether the connection has no more to give. */
    private boolean takeRequests(Connection connection) {
        Client client = connection.client();
        int start = connection.consumedBytes;
        while (client.isRunnable()) {
            if (size == MAX_REQUESTS) {
                return false;
            }
            Request request = batch[size];
            try {
                request.end = connection.parse(start, request.words);
            } catch (ProtocolException malformed) {
                return start == connection.consumedBytes && refuse(client, malformed);
            }
            if (request.end == RequestParser.INCOMPLETE) {
                break;
            }
            request.connection = connection;
            request.start = start;
            request.command =
                    request.words.count() == 0 ? null : dispatcher.table().find(request.words);
            expectKeys(client, request);
            start = request.end;
            size++;
        }
        return true;
    }

    /** Only once the requests before it have run: they get their replies, and an AUTH among them lifts the limits. */
    private boolean refuse(Client client, ProtocolException malformed) {
        Log.verbose("Closing client " + client.id() + ": " + malformed.getMessage());
        dispatcher.replyError(client, "ERR " + malformed.getMessage());
        client.closeAfterReply();
        return true;
    }

    private void expectKeys(Client client, Request request) {
        if (request.command != null) {
            request.command.locateKeys(request.words, keys);
            for (int key = 0; key < Math.min(keys.count(), MAX_PREFETCHED_KEYS_PER_REQUEST); key++) {
                keyspace.expect(client.database(), request.words.get(keys.position(key)));
            }
        }
    }

    private void execute() {
        dispatcher.beginBatch();
        for (int i = 0; i < size; i++) {
            Request request = batch[i];
            Connection connection = Objects.requireNonNull(request.connection);
            // After a request that has to wait, the client's others are left to be parsed again.
            boolean isNext = request.start == connection.consumedBytes
                    && connection.client().isRunnable();
            if (isNext
                    && (request.words.count() == 0
                            || dispatcher.execute(connection.client(), request.command, request.words))) {
                connection.consumedBytes = request.end;
            }
        }
    }
}
