package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.replication.quorum.Pledge;
import io.kermes.dataplane.replication.quorum.Site;
import java.util.List;
import java.util.Map;

/** A simulated server as its quorum sees it, with an AOF that syncs each write if the world says so. */
final class SimulatedSite implements Site {
    private static final long TIMEOUT_MS = 1500;

    private final Simulation world;
    private final SimulatedNode node;
    private final SimulatedStore store;
    private Map<String, String> syncedNotes = Map.of();
    private boolean writing;
    private int loads;

    SimulatedSite(Simulation world, SimulatedNode node, SimulatedStore store) {
        this.world = world;
        this.node = node;
        this.store = store;
    }

    /** The AOF keeps the old data until it has been written anew. */
    void onLoading() {
        loads++;
        syncedNotes = Map.of();
    }

    @Override
    public long nowMs() {
        return node.nowMs();
    }

    @Override
    public Options options() {
        return new Options(node.seat, node.seats, TIMEOUT_MS, world.syncsEachWrite);
    }

    @Override
    public void log(String message) {
        node.log(message);
    }

    @Override
    public void after(long delayMs, Runnable task) {
        node.after(delayMs, task);
    }

    @Override
    public void save(Pledge pledge, Runnable onSaved) {
        node.after(world.diskMs(), () -> {
            node.pledge = Pledge.parse(pledge.toString());
            node.after(world.diskMs(), onSaved);
        });
    }

    @Override
    public Map<String, String> syncedNotes() {
        return syncedNotes;
    }

    @Override
    public void writeNotes() {
        if (world.syncsEachWrite && !writing) {
            writing = true;
            node.after(0, this::write);
        }
    }

    @Override
    public void append(List<String> words) {
        store.append(words);
    }

    @Override
    public void release(long round) {
        store.held.headMap(round, true).values().forEach(replies -> replies.forEach(Runnable::run));
        store.held.headMap(round, true).clear();
    }

    @Override
    public void abandon(String why) {
        store.held.clear();
    }

    @Override
    public void admissionChanged() {}

    private void write() {
        SimulatedStore.Saved saved = store.contents();
        int loadsBefore = loads;
        if (store.isLoading() || saved.notes().equals(syncedNotes)) {
            writing = false;
            return;
        }
        node.after(world.diskMs(), () -> {
            node.savedData = saved;
            node.after(world.diskMs(), () -> {
                syncedNotes = loads == loadsBefore ? saved.notes() : syncedNotes;
                store.onSynced();
                write();
            });
        });
    }
}
