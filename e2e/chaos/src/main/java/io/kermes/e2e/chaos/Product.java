package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Launch;
import java.util.Map;

/** The servers that go through the schedule, and all that differs between them. */
enum Product {
    KERMES("Kermes") {
        @Override
        Launch launch(int seat) {
            return Launch.kermes()
                    .with("durability", "replicated")
                    .with("durability-seat", seat)
                    .with("durability-seats", "0 1 2")
                    .with("yield-to-replicas", "yes")
                    // Leaves nothing but the quorum to keep a primary that is cut off from answering reads.
                    .with("cluster-allow-reads-when-down", "yes");
        }

        @Override
        boolean isSettled(Map<String, String> replication) {
            return "1".equals(replication.get("durability_settled"));
        }

        @Override
        boolean advanceMove(int slot, Node target, View view) {
            return Migrations.atomic(slot, target, view);
        }

        @Override
        void guide(Node stray, Node primary) {
            // It has to find its own way.
        }
    },
    REDIS("Redis") {
        @Override
        Launch launch(int seat) {
            return Launch.redis();
        }

        @Override
        boolean isSettled(Map<String, String> replication) {
            return true;
        }

        @Override
        boolean advanceMove(int slot, Node target, View view) {
            return Migrations.keyByKey(slot, target, view);
        }

        @Override
        void guide(Node stray, Node primary) {
            // If slots moved while a deposed primary was away, it joins another shard, or stays a primary with no slots
            // and perhaps the remains of an import.
            stray.call("FLUSHALL");
            stray.call("CLUSTER", "REPLICATE", primary.id());
        }
    };

    private final String title;

    Product(String title) {
        this.title = title;
    }

    abstract Launch launch(int seat);

    /** Whether a primary with this INFO, and with its replicas linked, is ready to lose a copy. */
    abstract boolean isSettled(Map<String, String> replication);

    /** Starts or continues a move, by the target's view of the cluster. Returns whether it is complete. */
    abstract boolean advanceMove(int slot, Node target, View view);

    /** Does what an administrator must for a copy that knows its shard's primary and does not follow it. */
    abstract void guide(Node stray, Node primary);

    String title() {
        return title;
    }
}
