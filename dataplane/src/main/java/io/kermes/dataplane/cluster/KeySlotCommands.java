package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.HashSlot;
import java.util.function.Supplier;

/** Keys by slot. */
@Family(Group.CLUSTER)
final class KeySlotCommands {
    private final Supplier<Cluster> cluster;

    KeySlotCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|keyslot",
            arity = 3,
            since = "3.0.0",
            flags = STALE,
            syntax = "key",
            summary = "Gives the slot of a key.")
    void keySlot(Call call) {
        var _ = cluster.get();
        call.reply().integer(HashSlot.of(call.arg(2)));
    }

    @Spec(
            name = "cluster|countkeysinslot",
            arity = 3,
            since = "3.0.0",
            flags = STALE,
            syntax = "slot",
            summary = "Counts this node's keys in a slot.")
    void countKeysInSlot(Call call) {
        Cluster node = cluster.get();
        long slot = call.longArg(2);
        if (!isSlot(slot)) {
            throw CommandError.of("Invalid slot");
        }
        call.reply().integer(visibleKeys(node, call, (int) slot));
    }

    @Spec(
            name = "cluster|getkeysinslot",
            arity = 4,
            since = "3.0.0",
            flags = STALE,
            syntax = "slot count",
            summary = "Lists some of this node's keys in a slot.")
    void getKeysInSlot(Call call) {
        Cluster node = cluster.get();
        long slot = call.longArg(2);
        long limit = call.longArg(3);
        if (!isSlot(slot) || limit < 0) {
            throw CommandError.of("Invalid slot or number of keys");
        }
        long count = Math.min(limit, visibleKeys(node, call, (int) slot));
        call.reply().array(count);
        call.keyspace().slots().forEachKey((int) slot, count, call.reply()::bulk);
    }

    private static long visibleKeys(Cluster node, Call call, int slot) {
        return node.imports.isReceiving(slot) ? 0 : call.keyspace().slots().keyCount(slot);
    }

    private static boolean isSlot(long number) {
        return number >= 0 && number < HashSlot.COUNT;
    }
}
