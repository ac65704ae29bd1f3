package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.Records;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/**
 * Tells the change stream of dropped slots, as plain deletions that any Redis can follow. The slots go at once; their
 * keys are listed a little at a time, and all before anything new enters the same slot.
 */
final class Departures implements Chore {
    private static final int CHAINS_PER_EFFECT = 32;

    private final Keyspace keyspace;
    private final SequencedMap<Integer, Departure> bySlot = new LinkedHashMap<>();
    private final AddressList records = new AddressList();
    private final Slice key = new Slice();

    private static final class Departure {
        final Partition partition;
        long cursor;

        Departure(Partition partition) {
            this.partition = partition;
        }
    }

    Departures(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    void add(Partition detached) {
        finish(detached.slot);
        bySlot.put(detached.slot, new Departure(detached));
    }

    void finish(int slot) {
        while (!bySlot.isEmpty() && bySlot.containsKey(slot)) {
            listSome(bySlot.get(slot));
        }
    }

    @Override
    public boolean step() {
        if (!bySlot.isEmpty()) {
            listSome(bySlot.firstEntry().getValue());
        }
        return !bySlot.isEmpty();
    }

    private void listSome(Departure departure) {
        Partition partition = departure.partition;
        records.clear();
        int chains = 0;
        do {
            departure.cursor = keyspace.index.scan(partition.keys, departure.cursor, records);
        } while (departure.cursor != 0 && ++chains < CHAINS_PER_EFFECT);
        if (records.size() > 0) {
            Effect effect = keyspace.changes().effect(0, partition.slot, "DEL");
            IntStream.range(0, records.size()).forEach(i -> effect.add(Records.key(records.get(i), key)));
        }
        if (departure.cursor == 0) {
            bySlot.remove(partition.slot);
            keyspace.discard(partition);
        }
    }
}
