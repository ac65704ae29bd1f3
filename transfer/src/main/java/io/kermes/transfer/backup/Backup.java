package io.kermes.transfer.backup;

import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.transfer.Failure;
import io.kermes.transfer.Patience;
import io.kermes.transfer.Scratch;
import io.kermes.transfer.link.Access;
import io.kermes.transfer.link.Address;
import io.kermes.transfer.link.Connection;
import io.kermes.transfer.store.Store;
import io.kermes.transfer.topology.Shard;
import io.kermes.transfer.topology.Survey;
import io.kermes.transfer.topology.Topology;
import io.kermes.transfer.write.Snapshot;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Takes a snapshot of each shard in turn, and keeps them only if no slot has moved meanwhile. */
public final class Backup {
    private static final int MAX_ATTEMPTS = 3;
    private static final Duration MAX_CATCH_UP = Duration.ofSeconds(10);

    private final Access source;
    private final Store store;
    private final Scratch scratch;
    private final InstantSource clock;
    private final Consumer<String> log;

    public Backup(Access source, Store store, Scratch scratch, InstantSource clock, Consumer<String> log) {
        this.source = source;
        this.store = store;
        this.scratch = scratch;
        this.clock = clock;
        this.log = log;
    }

    /** @param maxWait for the slots to come to rest, before each attempt */
    public void run(String name, Duration maxWait) throws IOException {
        if (new Catalog(store).names().contains(name)) {
            throw new Failure("there is already a backup " + name);
        }
        try (Survey survey = new Survey(source)) {
            for (int attempt = 1; ; attempt++) {
                Topology topology = survey.await(maxWait, log);
                Manifest manifest;
                try {
                    manifest = storeShards(name, topology, survey);
                } catch (IOException cause) {
                    if (attempt == MAX_ATTEMPTS) {
                        throw new Failure("gave up after " + MAX_ATTEMPTS + " attempts", cause);
                    }
                    log.accept("Starting over: " + Failure.reason(cause));
                    continue;
                }
                manifest.write(store, name, scratch);
                return;
            }
        }
    }

    private Manifest storeShards(String name, Topology topology, Survey survey) throws IOException {
        String time = clock.instant().toString();
        List<Manifest.Part> parts = new ArrayList<>();
        try {
            for (Shard shard : topology.shards()) {
                parts.add(storeShard(name, Manifest.fileOf(parts.size()), shard));
            }
            // A server may have dropped a connection that was idle for so long.
            survey.close();
            if (!survey.take().hasSameOwners(topology)) {
                throw new IOException("slots or epochs changed during the backup");
            }
            return new Manifest(Manifest.VERSION, time, topology.isCluster(), parts);
        } catch (IOException | Failure failure) {
            for (Manifest.Part part : parts) {
                try {
                    store.delete(name, part.file());
                } catch (IOException cause) {
                    log.accept("Left behind: " + Failure.reason(cause));
                }
            }
            throw failure;
        }
    }

    private Manifest.Part storeShard(String name, String fileName, Shard shard) throws IOException {
        Address donor = shard.replicas().stream()
                .filter(replica -> catchesUp(replica, shard))
                .findFirst()
                .orElse(shard.primary());
        log.accept("Fetching %s from %s".formatted(fileName, donor));
        try (FileChannel file = scratch.newFile()) {
            long keys = fetch(donor, new Snapshot(file, shard.slots()));
            store.put(name, fileName, file);
            log.accept("Stored %s: %d keys, %d bytes".formatted(fileName, keys, file.size()));
            return new Manifest.Part(
                    fileName, shard.slots().toString(), file.size(), Manifest.sha256(file), keys, donor.toString());
        }
    }

    /** Returns the number of its keys. */
    private long fetch(Address donor, Snapshot snapshot) throws IOException {
        try (Connection connection = source.connect(donor)) {
            connection.introduceAsReplica();
            // Before Redis 6.2 this is refused, and the stream that follows the snapshot goes unread.
            connection.ask("REPLCONF", "rdb-only", "1");
            connection.write(List.of("SYNC"));
            connection.flush();
            connection.in().readSnapshot(Channels.newOutputStream(snapshot.file()));
        } catch (IOException cause) {
            throw new IOException("cannot fetch a snapshot from " + donor + ": " + Failure.reason(cause), cause);
        }
        try {
            return snapshot.check().keys();
        } catch (DamagedFileException cause) {
            throw new Failure("cannot read the snapshot of " + donor, cause);
        }
    }

    /** Whether it comes to have all that its primary had when the slots were seen at rest. */
    private boolean catchesUp(Address replica, Shard shard) {
        Patience patience = new Patience(MAX_CATCH_UP);
        try (Connection connection = source.connect(replica)) {
            do {
                Map<String, String> info =
                        connection.call("INFO", "replication").fields();
                if (!"up".equals(info.get("master_link_status"))
                        || !shard.history().equals(info.get("master_replid"))) {
                    break;
                } else if (Long.parseLong(info.getOrDefault("slave_repl_offset", "-1")) >= shard.offset()) {
                    return true;
                }
            } while (patience.pause());
            log.accept("Passing over " + replica + ": it is not in step");
        } catch (IOException | Failure cause) {
            log.accept("Passing over " + replica + ": " + Failure.reason(cause));
        }
        return false;
    }
}
