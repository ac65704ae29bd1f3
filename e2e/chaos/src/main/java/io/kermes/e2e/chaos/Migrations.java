package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The two ways to move a slot. Each can be called again, whatever became of the last call. */
final class Migrations {
    private static final int KEYS_PER_BATCH = 10;
    private static final int MIGRATE_TIMEOUT_MS = 500;

    private Migrations() {}

    static boolean atomic(int slot, Node target, View view) {
        Optional<Node> owner = view.ownerOf(slot);
        if (owner.equals(Optional.of(target))) {
            return true;
        }
        // It is refused while an earlier one runs, and replaces one that has failed.
        owner.ifPresent(
                source -> source.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", slot, slot, "NODE", target.id()));
        return false;
    }

    static boolean keyByKey(int slot, Node target, View view) {
        Node source = view.ownerOf(slot).orElse(target);
        boolean drained = source.equals(target)
                || (setSlot(target, slot, "IMPORTING", source)
                        && setSlot(source, slot, "MIGRATING", target)
                        && drain(slot, source, target));
        return drained
                && setSlot(target, slot, "NODE", target)
                && view.primaries().stream().allMatch(primary -> setSlot(primary, slot, "NODE", target));
    }

    private static boolean drain(int slot, Node source, Node target) {
        while (true) {
            Reply keys = source.call("CLUSTER", "GETKEYSINSLOT", slot, KEYS_PER_BATCH);
            if (keys.isError() || keys.items().isEmpty()) {
                return !keys.isError();
            }
            // Of a key that is on both sides, clients are served the source's.
            Server to = target.server();
            var migrate = new ArrayList<Object>(
                    List.of("MIGRATE", to.host(), to.port(), "", 0, MIGRATE_TIMEOUT_MS, "REPLACE", "KEYS"));
            migrate.addAll(keys.texts());
            if (source.call(migrate.toArray()).isError()) {
                return false;
            }
        }
    }

    private static boolean setSlot(Node node, int slot, String state, Node other) {
        return node.call("CLUSTER", "SETSLOT", slot, state, other.id()).equals(Reply.OK);
    }
}
