package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.EncodingLimits;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.Storage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the data of one server. Work on it, be that a command or a chore, is done between {@link #begin} and
 * {@link #commit}.
 */
public final class Keyspace {
    private static final int POOLED_HANDLES = 16;
    private static final int MAX_RELEASES_PER_REQUEST = 32;

    final HashIndex index;
    final Values values;
    final EntryStore store;
    final AccessClock accessClock;
    final Snapshots snapshots;
    final Reclaimer reclaimer;
    final FieldExpiry fieldExpiry = new FieldExpiry(this);

    final Departures departures = new Departures(this);
    private final Allocator allocator;
    private final RandomGenerator random;
    private final boolean slotted;
    private final Database[] databases;
    private final Moment moment = new Moment();
    private final ChangeStream changes = new ChangeStream();
    private final KeyspaceStats stats = new KeyspaceStats();
    private final ActiveExpiry activeExpiry;
    private final ExpiryJitter expiryJitter;
    private final Compactor compactor;
    private final ExpectedKeys expectedKeys;
    private final Entry[] handles = new Entry[POOLED_HANDLES];
    private final BitSet frozenSlots = new BitSet();
    private final KeyListeners listeners = new KeyListeners();
    private @Nullable Predicate<Slice> pinned;
    private int handlesInUse;
    private int freezes;
    private boolean expiringActively = true;

    /** A slotted keyspace keeps each hash slot apart, as a cluster needs. */
    public Keyspace(Allocator allocator, int databaseCount, boolean slotted, RandomGenerator random) {
        this.allocator = allocator;
        this.random = random;
        this.slotted = slotted;
        this.values = new Values(Storage.over(allocator, random));
        this.index = values.storage.index();
        this.accessClock = new AccessClock(moment, random);
        this.store = new EntryStore(allocator, index, values, accessClock);
        this.reclaimer = new Reclaimer(allocator, index, values, stats);
        this.snapshots = new Snapshots(values, reclaimer);
        this.expectedKeys = new ExpectedKeys(values);
        this.activeExpiry = new ActiveExpiry(this, databaseCount);
        this.expiryJitter = new ExpiryJitter(moment, random);
        this.compactor = new Compactor(this);
        this.databases = new Database[databaseCount];
        int slotBits = slotted ? HashSlot.BITS : 0;
        Arrays.setAll(databases, number -> new Database(number, this, new Partitions(allocator, index, slotBits)));
        Arrays.setAll(handles, _ -> new Entry(values));
    }

    public void begin(long nowMs) {
        moment.begin(nowMs);
    }

    /** Publishes the work's effects as one unit, and ends the life of its handles. */
    public void commit() {
        handlesInUse = 0;
        changes.publish();
    }

    public int databaseCount() {
        return databases.length;
    }

    public Database database(int number) {
        return databases[number];
    }

    public boolean isSlotted() {
        return slotted;
    }

    /** The hash slots of a slotted keyspace. */
    public Slots slots() {
        return new Slots(this, frozenSlots);
    }

    public Allocator allocator() {
        return allocator;
    }

    /** What counts against {@code maxmemory}: the data, and the buffers of clients and consumers. */
    public long usedBytes() {
        return allocator.usedBytes() + Buffer.totalCapacityBytes();
    }

    public AccessClock accessClock() {
        return accessClock;
    }

    public ExpiryJitter expiryJitter() {
        return expiryJitter;
    }

    public RandomGenerator random() {
        return random;
    }

    public Moment moment() {
        return moment;
    }

    public ChangeStream changes() {
        return changes;
    }

    public KeyspaceStats stats() {
        return stats;
    }

    /** An estimate, from the keys that active expiry has sampled. */
    public long averageTtlMs(Database database) {
        return activeExpiry.averageTtlMs(database.number());
    }

    /** False only if no hash has a field with an expiry time. It takes little time, and is nearly always exact. */
    public boolean mayHaveExpiringFields() {
        return fieldExpiry.mayHaveAny();
    }

    /** Keys that are gone, but whose memory is not yet free. */
    public long keysAwaitingFree() {
        return reclaimer.pendingKeys();
    }

    /** Frees a few of them, or of those that a cancelled snapshot still holds. Returns whether there may be more. */
    public boolean freeSome() {
        return snapshots.windDown() || reclaimer.step();
    }

    /**
     * Takes a snapshot of the chosen slots of every database; outside a cluster the only slot is 0. Returns null while
     * {@link Snapshots#LANES} others are unfinished.
     */
    public @Nullable Snapshot trySnapshot(IntPredicate slots, SnapshotSink sink) {
        return snapshots.tryCut(List.of(databases), slots, sink);
    }

    public boolean hasFreeSnapshotLane() {
        return snapshots.hasFreeLane();
    }

    public void onSnapshotProgress(SnapshotListener listener) {
        snapshots.listener = listener;
    }

    /** Empties every database at once. */
    public void flush() {
        Stream.of(databases).forEach(Database::flush);
    }

    /** Until {@link #thaw()}, only commands change the data: expired keys are hidden, not deleted. Calls nest. */
    public void freeze() {
        freezes++;
    }

    /** As {@link #freeze()}, for some keys only. Null is none. */
    public void pin(@Nullable Predicate<Slice> keys) {
        pinned = keys;
    }

    public boolean isFrozen() {
        return freezes > 0;
    }

    public void thaw() {
        freezes--;
    }

    /** Whether the chores delete expired keys and fields that nobody looks up. */
    public void setExpiringActively(boolean isExpiring) {
        expiringActively = isExpiring;
    }

    public KeyListeners listeners() {
        return listeners;
    }

    public EncodingLimits encodingLimits() {
        return values.storage.limits();
    }

    /** An empty value to fill, and then to put under a key or to use as a temporary. */
    public <V extends Aggregate> Draft<V> draft(Class<V> view) {
        return new Draft<>(values, view);
    }

    public ExpectedKeys expectedKeys() {
        return expectedKeys;
    }

    /** Does now the compaction and release that recent writes call for. No handle may be in use. */
    public void limitWaste() {
        compactor.keepPace();
        for (int runs = 0; runs < MAX_RELEASES_PER_REQUEST && allocator.releaseSurplus(); runs++) {}
    }

    public List<Chore> chores() {
        return List.of(
                () -> expiringActively && activeExpiry.step(),
                () -> expiringActively && fieldExpiry.step(),
                departures,
                reclaimer,
                snapshots::windDown,
                compactor,
                allocator::tidy);
    }

    Entry handle(Partition partition, long record) {
        return (handlesInUse < POOLED_HANDLES ? handles[handlesInUse++] : new Entry(values)).point(partition, record);
    }

    /** Whether expiry or eviction may act on the entry now. */
    boolean mayChangeUnasked(Entry entry) {
        return freezes == 0
                && !frozenSlots.get(entry.partition.slot)
                && (pinned == null || !pinned.test(entry.key()))
                && !snapshots.defers(entry);
    }

    /** Frees a detached partition in the background, once no snapshot needs it. */
    void discard(@Nullable Partition partition) {
        if (partition != null) {
            partition.detached = true;
            reclaimer.offer(partition);
        }
    }
}
