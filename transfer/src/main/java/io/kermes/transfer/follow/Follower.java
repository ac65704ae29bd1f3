package io.kermes.transfer.follow;

import io.kermes.transfer.Failure;
import io.kermes.transfer.Patience;
import io.kermes.transfer.link.Access;
import io.kermes.transfer.link.Address;
import io.kermes.transfer.topology.Shard;
import io.kermes.transfer.topology.Slots;
import io.kermes.transfer.write.Snapshot;
import io.kermes.transfer.write.Target;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Copies one shard: its snapshot, and then its stream, across broken connections. */
final class Follower implements Runnable {
    private static final Duration MAX_OUTAGE = Duration.ofSeconds(60);
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);
    private static final int MAX_UNCONFIRMED_BYTES = 1 << 20;

    private final Access source;
    private final Slots slots;
    private final Target target;
    private final Applier applier;
    private final Settings settings;
    private volatile Address primary;
    private volatile @Nullable Feed current;

    /** Null until the snapshot is loaded. */
    private volatile Feed.@Nullable Position applied;

    Follower(Access source, Shard shard, Target target, Settings settings) {
        this.source = source;
        this.slots = shard.slots();
        this.primary = shard.primary();
        this.target = target;
        this.applier = new Applier(target, slots, settings);
        this.settings = settings;
    }

    Address primary() {
        return primary;
    }

    /** Gives up the connection to a primary that has been replaced, since a frozen one would never close it. */
    void setPrimary(Address address) {
        if (!address.equals(primary)) {
            primary = address;
            Feed feed = current;
            if (feed != null && isLoaded()) {
                feed.close();
            }
        }
    }

    boolean isLoaded() {
        return applied != null;
    }

    /** Null unless it follows that primary's stream: the offsets of another mean nothing. */
    @Nullable
    Long lagBytes(Shard shard) {
        Feed.Position position = applied;
        return position == null || !position.history().equals(shard.history())
                ? null
                : Math.max(shard.offset() - position.offset(), 0);
    }

    /** Ends only by throwing. */
    @Override
    public void run() {
        Feed feed = connect(null);
        while (true) {
            current = feed;
            Thread heartbeat = startHeartbeat(feed);
            Feed.Position reached;
            try {
                if (feed.isFull()) {
                    load(feed);
                }
                reached = follow(feed);
            } finally {
                heartbeat.interrupt();
                feed.close();
            }
            feed = connect(reached);
            settings.log().accept("Resumed from " + primary);
        }
    }

    private Feed connect(Feed.@Nullable Position from) {
        Patience patience = new Patience(MAX_OUTAGE);
        while (true) {
            try {
                Feed feed = Feed.open(source, primary, from);
                if (from != null && feed.isFull()) {
                    // To start over unasked would wipe a target that may be in use, for a source that may be empty.
                    feed.close();
                    throw new Failure("it no longer has the stream from where the import stopped: raise its"
                            + " repl-backlog-size and its client-output-buffer-limit for replicas, and import again");
                }
                return feed;
            } catch (IOException cause) {
                if (!patience.pause()) {
                    throw new Failure("gave up after " + MAX_OUTAGE.toSeconds() + " s", cause);
                }
            }
        }
    }

    private long appliedOffset() {
        Feed.Position position = applied;
        return position == null ? 0 : position.offset();
    }

    private Thread startHeartbeat(Feed feed) {
        return Thread.ofPlatform().daemon().start(() -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(HEARTBEAT.toNanos());
                feed.acknowledge(appliedOffset());
            }
        });
    }

    private void load(Feed feed) {
        try (FileChannel file = settings.scratch().newFile()) {
            feed.readSnapshot(file);
            Snapshot snapshot = new Snapshot(file, slots);
            Snapshot.Census census = snapshot.check();
            census.requireFit(target, settings.maxValueBytes());
            snapshot.copyTo(target);
            target.keepOrder();
            settings.log().accept("Loaded %d keys from %s".formatted(census.keys(), primary));
        } catch (IOException cause) {
            throw new Failure("cannot load its snapshot", cause);
        }
    }

    /** Returns when the connection breaks, with the position after the last whole transaction. */
    private Feed.Position follow(Feed feed) {
        Feed.Position reached = feed.position();
        try {
            confirm(feed, reached);
            while (true) {
                if (applier.accept(feed.readCommand())) {
                    reached = feed.position();
                    if (!feed.hasInput() || reached.offset() - appliedOffset() >= MAX_UNCONFIRMED_BYTES) {
                        confirm(feed, reached);
                    }
                }
            }
        } catch (IOException cause) {
            settings.log().accept("Lost %s: %s".formatted(primary, Failure.reason(cause)));
            applier.dropTransaction();
            confirm(feed, reached);
            return reached;
        }
    }

    /** Only what the target has is acknowledged, so WAIT on the source tells the truth. */
    private void confirm(Feed feed, Feed.Position reached) {
        target.flush();
        applied = reached;
        feed.acknowledge(reached.offset());
    }
}
