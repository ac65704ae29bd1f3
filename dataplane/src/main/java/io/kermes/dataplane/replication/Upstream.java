package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.RequestTap;
import io.kermes.dataplane.net.Resolver;
import io.kermes.dataplane.persistence.Replacement;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Mark;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out what the {@link Follower} decides: it links to the primary, loads its snapshot, and applies its commands. */
final class Upstream implements RequestTap, Download.Listener {
    private static final long CONFIRM_PERIOD_MS = 1000;
    private static final int MAX_LOGGED_ERRORS = 100;

    private final Wiring wiring;
    private final Replicator replicator;
    private final Follower follower;
    private final Quorum quorum;
    private final Replicas replicas;
    private final Resolver resolver;

    /** A transaction enters the backlog whole, since a break in the middle of it applies none of it. */
    private final Buffer openTransaction = new Buffer();

    private @Nullable PrimaryLink link;
    private @Nullable Client client;
    private int database;
    private long confirmedMs;
    private long errors;
    private long changingCalls;
    private long keptOffset;
    /** The argument of the PING that has just run. */
    private String entry = "";

    // The AOF counts in positions of this server's own change stream, and the primary in offsets.
    private long syncedOffset;
    private long awaitedOffset;
    private long awaitedPosition;

    Upstream(Wiring wiring, Replicator replicator, Replicas replicas) {
        this.wiring = wiring;
        this.replicator = replicator;
        this.follower = replicator.follower();
        this.quorum = replicator.quorum();
        this.replicas = replicas;
        this.resolver = new Resolver(wiring.loop());
        wiring.services().table().require("ping").followWith(this::onPing);
        wiring.services().clients().onClose(closed -> {
            if (closed.equals(client)) {
                follower.onBroken("the connection was closed");
            }
        });
    }

    /** The one that the primary's stream has selected. */
    int database() {
        return client == null ? database : client.database().number();
    }

    void setDatabase(int number) {
        database = number;
    }

    /** How many of the primary's commands have failed here. */
    long errors() {
        return errors;
    }

    @Nullable
    Download download() {
        return link == null ? null : link.download();
    }

    void connect(Endpoint primary) {
        link = new PrimaryLink(wiring.loop(), resolver, wiring.dialer(), primary, follower);
    }

    void send(List<String> words) {
        Objects.requireNonNull(link).send(words);
    }

    void receiveSnapshot() {
        Objects.requireNonNull(link).receive(new Download(wiring.site(), this));
    }

    void receiveStream() {
        client = Objects.requireNonNull(link).becomeClient(wiring.port(), this);
        client.select(wiring.services()
                .keyspace()
                .database(Math.min(database, wiring.services().keyspace().databaseCount() - 1)));
        client.link().onInput(follower::onHeard);
        syncedOffset = 0;
        awaitSync();
        confirm();
    }

    void disconnect() {
        database = database();
        Client closing = client;
        client = null;
        if (closing != null) {
            closing.close();
        }
        Objects.requireNonNull(link).close();
        link = null;
        openTransaction.close();
    }

    void tick(long nowMs) {
        if (link != null && nowMs - confirmedMs >= CONFIRM_PERIOD_MS) {
            confirmedMs = nowMs;
            if (follower.state() == Follower.State.LOADING) {
                link.send("\n");
            }
            confirm();
        }
    }

    /** Tells the primary how much has been applied, and how much of that is in the AOF on disk. */
    void confirm() {
        if (client != null) {
            if (wiring.persistence().isSynced(awaitedPosition)) {
                syncedOffset = awaitedOffset;
                awaitSync();
                syncedOffset = wiring.persistence().isSynced(awaitedPosition) ? awaitedOffset : syncedOffset;
            }
            List<String> words = new ArrayList<>(List.of(
                    "REPLCONF",
                    "ACK",
                    Long.toString(replicator.history().offset()),
                    "FACK",
                    Long.toString(syncedOffset)));
            if (quorum.isOn()) {
                keptOffset = quorum.keptOffset();
                words.addAll(List.of("KEPT", Long.toString(keptOffset)));
            }
            send(words);
        }
    }

    /** The AOF has moved on. */
    void onSync() {
        if ((syncedOffset < replicator.history().offset()
                        && wiring.persistence().isSynced(awaitedPosition))
                || (quorum.isOn() && quorum.keptOffset() > keptOffset)) {
            confirm();
        }
    }

    @Override
    public void onRequestRun(Client from, Slice request) {
        if (!from.equals(client)) {
            return;
        }
        Buffer reply = from.reply().buffer();
        Slice error = ReplyErrors.first(reply);
        if (error != null && !tolerate(error, reply.byteAt(0) != '-')) {
            return;
        }
        reply.truncate(0);
        if (from.transaction() != null) {
            openTransaction.put(request);
            return;
        }
        Buffer tail = replicator.history().backlog().tail();
        if (openTransaction.size() > 0) {
            tail.put(openTransaction);
            openTransaction.close();
        }
        tail.put(request);
        tellQuorum();
        replicas.onAppended();
    }

    @Override
    public void onRoom() {
        Objects.requireNonNull(link).resume();
    }

    @Override
    public void onDownloaded(Path file) {
        PrimaryLink source = link;
        wiring.persistence().replaceData(file, new Replacement() {
            @Override
            public boolean begin() {
                boolean wanted = Objects.equals(source, link);
                if (wanted) {
                    follower.onLoading();
                }
                return wanted;
            }

            @Override
            public void loaded(Map<String, String> notes) {
                database = Mark.databaseIn(notes);
                follower.onLoaded(notes);
            }

            @Override
            public void failed(IOException failure) {
                Log.warning("Cannot load the primary's snapshot: " + Failures.describe(failure));
                if (follower.state() == Follower.State.LOADING) {
                    follower.onLoadFailed();
                } else if (Objects.equals(source, link)) {
                    follower.onBroken("its snapshot was refused, and the data here is untouched");
                }
            }
        });
    }

    @Override
    public void onFailed(IOException failure) {
        follower.onBroken("its snapshot cannot be stored: " + Failures.describe(failure));
    }

    /** With a quorum, to pass over a command would be to confirm a write that this copy does not have. */
    private boolean tolerate(Slice error, boolean ranInPart) {
        errors++;
        if (quorum.isOn()) {
            follower.onBroken("one of its commands failed here: " + CommandError.quoted(error));
            if (ranInPart) {
                follower.onDiverged();
            }
        } else if (errors <= MAX_LOGGED_ERRORS) {
            Log.warning("A command of the primary failed here, so the data may differ: " + CommandError.quoted(error));
        }
        return !quorum.isOn();
    }

    private void onPing(Call call) {
        if (call.client().equals(client) && call.argCount() == 2) {
            entry = call.arg(1).toString();
        }
    }

    /** Only once the command is in the stream, so that the offset includes it. */
    private void tellQuorum() {
        long calls = wiring.services().dispatcher().calls().changingCalls();
        if (calls != changingCalls) {
            changingCalls = calls;
            quorum.onChanged();
        }
        if (!entry.isEmpty()) {
            quorum.onEntry(entry);
            entry = "";
        }
    }

    private void awaitSync() {
        awaitedOffset = replicator.history().offset();
        awaitedPosition = wiring.services().keyspace().changes().position();
    }
}
