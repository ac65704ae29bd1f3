package io.kermes.dataplane.cluster.migration.keys;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One MIGRATE that is under way. It ends, even if its caller has gone, by deleting just the keys that the target took. */
final class Delivery implements Courier.Listener {
    private static final long RETRY_MS = 10;

    private final Services services;
    private final KeysInFlight inFlight;
    private final Database database;
    private final LateReply reply;
    private final List<String> keys;
    private final List<String> moved = new ArrayList<>();
    /** The key that the next reply is about. It is negative for the requests that come before the keys. */
    private int next;

    private boolean keeps;
    private @Nullable String error;

    Delivery(Services services, KeysInFlight inFlight, Call call, List<String> keys, int preambleSize, boolean copies) {
        this.services = services;
        this.inFlight = inFlight;
        this.database = call.db();
        this.reply = new LateReply(call.client());
        this.keys = keys;
        this.next = -preambleSize;
        this.keeps = copies;
    }

    @Override
    public void onReply(String line) {
        if (line.startsWith("-")) {
            fail("ERR Target instance replied with error: " + line.substring(1));
            // After a refused AUTH or SELECT, the keys are not where they were meant to go.
            keeps |= next < 0;
        } else if (next >= 0 && !keeps) {
            moved.add(keys.get(next));
        }
        next++;
    }

    @Override
    public void onEnd(@Nullable String failure) {
        if (failure != null) {
            fail("IOERR error or timeout " + failure);
        }
        services.scheduler().after(0, this::finish);
    }

    private void fail(String text) {
        error = error == null ? text : error;
    }

    private void finish() {
        if (!moved.isEmpty() && services.clients().isServingReplica()) {
            fail("READONLY The keys were copied and not deleted, as this server has become a replica");
        } else if (!moved.isEmpty() && services.keyspace().isFrozen()) {
            // Writes are paused, perhaps so that a replica can draw level.
            services.scheduler().after(RETRY_MS, this::finish);
            return;
        } else if (!moved.isEmpty()) {
            deleteMoved(services.keyspace());
        }
        inFlight.remove(keys);
        reply.outcome(error);
    }

    private void deleteMoved(Keyspace keyspace) {
        keyspace.begin(services.clock().unixMs());
        try (Scratch scratch = new Scratch()) {
            Effect effect =
                    keyspace.changes().effect(database.number(), HashSlot.of(scratch.of(moved.getFirst())), "DEL");
            moved.forEach(effect::add);
            for (String name : moved) {
                scratch.reset();
                Slice key = scratch.of(name);
                Entry entry = database.findEvenIfDue(key);
                if (entry != null) {
                    database.remove(entry);
                    keyspace.listeners().keyChanged(database, key, EventClass.GENERIC, "del");
                }
            }
        }
        services.dispatcher().calls().countChange();
        keyspace.commit();
    }
}
