package io.kermes.transfer.follow;

import io.kermes.transfer.link.Address;
import io.kermes.transfer.link.Reply;
import io.kermes.transfer.topology.Slots;
import io.kermes.transfer.topology.Topology;
import io.kermes.transfer.write.Target;
import io.kermes.transfer.write.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Flushes one source shard's share of the target, and leaves what the other shards have written. */
record Eraser(Target target, Slots slots) {
    private static final String SCAN_COUNT = "1000";

    /** @param database null for all */
    void erase(@Nullable Integer database) {
        Topology before;
        // A slot that moves meanwhile could take its keys to a server that is already done.
        do {
            before = target.survey();
            for (Address primary : before.primaries()) {
                target.databasesInUse(primary).stream()
                        .filter(each -> database == null || database.equals(each))
                        .forEach(each -> erase(primary, each));
            }
        } while (!before.hasSameOwners(target.survey()));
    }

    private void erase(Address primary, int database) {
        if (slots.equals(Slots.ALL)) {
            select(primary, database);
            target.call(primary, "FLUSHDB", "ASYNC");
            return;
        }
        String cursor = "0";
        do {
            select(primary, database);
            List<Reply> page =
                    target.call(primary, "SCAN", cursor, "COUNT", SCAN_COUNT).items();
            cursor = page.getFirst().text();
            for (String key : page.getLast().texts()) {
                int slot = Slots.of(key);
                if (slots.contains(slot)) {
                    target.send(slot, List.of(new Words(database, List.of("UNLINK", key))));
                }
            }
        } while (!cursor.equals("0"));
    }

    private void select(Address primary, int database) {
        target.call(primary, "SELECT", Integer.toString(database));
    }
}
