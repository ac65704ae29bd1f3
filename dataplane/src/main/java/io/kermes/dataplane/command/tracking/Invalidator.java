package io.kermes.dataplane.command.tracking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CallObserver;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.KeyListener;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns reads into tracked keys, and changes into invalidations. It hears of neither while no client tracks. */
final class Invalidator implements KeyListener, CallObserver {
    /** The author of a change that no one client made. */
    static final long NOBODY = 0;

    private static final int TRIMMED_KEYS_PER_STEP = 1000;

    private final Services services;
    private final ReadKeys readKeys;
    private final Broadcasts broadcasts;
    private final Set<Tracker> trackers = new LinkedHashSet<>();
    private long maxKeys;
    private long callerId = NOBODY;
    private boolean flushDue;
    private boolean trimDue;

    Invalidator(Services services, ReadKeys readKeys, Broadcasts broadcasts) {
        this.services = services;
        this.readKeys = readKeys;
        this.broadcasts = broadcasts;
    }

    int trackerCount() {
        return trackers.size();
    }

    /** Zero is no limit. */
    void setMaxKeys(int wanted) {
        maxKeys = wanted == 0 ? Long.MAX_VALUE : wanted;
        trim(0);
    }

    /** For a client that already tracks, it replaces the options and adds the prefixes. */
    void start(Client client, Options options, List<Slice> prefixes) {
        Tracker current = Tracker.of(client);
        options.check(current == null ? null : current.options(), !prefixes.isEmpty());
        Tracker tracker = current == null ? new Tracker(client, services.clients(), options) : current;
        broadcasts.check(tracker.prefixes, prefixes);
        tracker.setOptions(options);
        prefixes.forEach(prefix -> broadcasts.follow(tracker, prefix.toString()));
        if (options.broadcast() && prefixes.isEmpty()) {
            broadcasts.follow(tracker, "");
        }
        client.setTracking(tracker);
        trackers.add(tracker);
        setActive(true);
    }

    void stop(Client client) {
        Tracker tracker = Tracker.of(client);
        if (tracker != null) {
            client.setTracking(null);
            broadcasts.forget(tracker);
            trackers.remove(tracker);
            if (trackers.isEmpty()) {
                readKeys.clear();
                setActive(false);
            }
        }
    }

    @Override
    public void before(Call call) {
        callerId = call.client().id();
    }

    @Override
    public void after(Call call, long nanos) {
        callerId = NOBODY;
        Tracker tracker = Tracker.of(call.client());
        if (tracker == null) {
            return;
        }
        // A script counts by the keys that it reads, not by those that it declares.
        if (call.command().has(Flag.READONLY)
                && call.command().group() != Group.SCRIPTING
                && tracker.cachesThisRead()) {
            KeyPositions keys = call.keys();
            for (int key = 0; key < keys.count(); key++) {
                readKeys.remember(call.arg(keys.position(key)), call.client().id());
            }
            trim(keys.count());
        }
        if (call.origin() == Origin.CLIENT) {
            tracker.afterRequest(call.command());
        }
    }

    @Override
    public void keyChanged(Database database, Slice key, EventClass eventClass, String event) {
        boolean asked =
                eventClass != EventClass.EXPIRED && services.keyspace().moment().isWriting();
        long authorId = asked ? callerId : NOBODY;
        broadcasts.note(key, authorId);
        readKeys.invalidate(key, authorId);
    }

    /** One message stands for all the databases or slots that go together. */
    @Override
    public void replacing(Database database, @Nullable Database successor) {
        readKeys.clear();
        if (!flushDue) {
            flushDue = true;
            services.dispatcher().followUp(() -> {
                flushDue = false;
                List.copyOf(trackers).forEach(tracker -> tracker.invalidate(RespWriter::nil));
            });
        }
    }

    private void setActive(boolean active) {
        services.keyspace().listeners().setListening(this, active);
        services.dispatcher().calls().setObserving(this, active);
    }

    /** Makes up for the keys just added. A limit that was lowered by a lot is reached in steps. */
    private void trim(int addedKeys) {
        for (int left = addedKeys + TRIMMED_KEYS_PER_STEP; left > 0 && readKeys.keyCount() > maxKeys; left--) {
            readKeys.invalidateAny();
        }
        if (readKeys.keyCount() > maxKeys && !trimDue) {
            trimDue = true;
            services.scheduler().after(1, () -> {
                trimDue = false;
                trim(0);
            });
        }
    }
}
