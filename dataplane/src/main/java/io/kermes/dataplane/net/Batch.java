package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.keyspace.ExpectedKeys;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestParser;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Requests from any number of connections, parsed together, fetched together, and run in order.
 *
 * <p>A lookup in a large table is two cache misses, and they cost more than the rest of a simple command. Taken one
 * command at a time they add up; taken together they overlap.
 */
final class Batch {
    /** Enough to overlap the misses, and few enough that what was fetched is still in the cache when it is used. */
    private static final int MAX_REQUESTS = 128;

    private static final int MAX_PREFETCHED_KEYS_PER_REQUEST = 32;

    private final Dispatcher dispatcher;
    private final ExpectedKeys expected;
    private final Request[] requests = new Request[MAX_REQUESTS];
    private final KeyPositions keys = new KeyPositions();
    private int size;
    private int running;

    private static final class Request {
        final Arguments words = new Arguments();

        @Nullable
        Connection connection;

        @Nullable
        Command command;

        int start;
        int end;
    }

    Batch(Dispatcher dispatcher, Keyspace keyspace) {
        this.dispatcher = dispatcher;
        this.expected = keyspace.expectedKeys();
        Arrays.setAll(requests, _ -> new Request());
    }

    /** Returns whether the connection has no more to give. */
    boolean takeRequests(Connection connection) {
        Client client = connection.client();
        int start = connection.consumedBytes;
        while (client.isRunnable()) {
            if (size == MAX_REQUESTS) {
                return false;
            }
            Request request = requests[size];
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
                    request.words.count() == 0 ? null : dispatcher.table().findFor(client, request.words);
            expectKeys(client, request);
            start = request.end;
            size++;
        }
        return true;
    }

    /** Leaves the batch empty. */
    void run() {
        expected.prefetch();
        dispatcher.beginBatch();
        for (running = 0; running < size; running++) {
            Request request = requests[running];
            Connection connection = Objects.requireNonNull(request.connection);
            // After a request that has to wait, the client's others are left to be parsed again.
            boolean isNext = request.start == connection.consumedBytes
                    && connection.client().isRunnable();
            if (isNext
                    && (request.words.count() == 0
                            || dispatcher.execute(connection.client(), request.command, request.words))) {
                connection.consumeUpTo(request.end);
            }
        }
        size = 0;
    }

    /** Makes the request that is running the batch's last, and returns its connection. */
    Connection stopAfterCurrent() {
        size = running + 1;
        return Objects.requireNonNull(requests[running].connection);
    }

    /** Only once the requests before it have run: they get their replies, and an AUTH among them lifts the limits. */
    private boolean refuse(Client client, ProtocolException malformed) {
        Log.verbose("Closing client " + client.id() + ": " + malformed.getMessage());
        dispatcher.errors().reply(client.reply(), "ERR " + malformed.getMessage());
        client.closeAfterReply();
        return true;
    }

    private void expectKeys(Client client, Request request) {
        if (request.command == null) {
            return;
        }
        request.command.locateKeys(request.words, keys);
        for (int key = 0; key < Math.min(keys.count(), MAX_PREFETCHED_KEYS_PER_REQUEST); key++) {
            expected.add(client.database(), request.words.get(keys.position(key)));
        }
        Slice member = request.command.memberIn(request.words);
        if (member != null) {
            expected.addMember(member);
        }
    }
}
