package io.kermes.e2e.chaos;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What one node believes of the cluster, from its CLUSTER NODES. */
record View(List<Member> members) {
    private static final int FLAGS_FIELD = 2;
    private static final int PRIMARY_FIELD = 3;
    private static final int FIRST_SLOTS_FIELD = 8;

    record Member(Node node, List<String> flags, String primaryId, BitSet slots) {
        boolean isSuspected() {
            return flags.contains("fail") || flags.contains("fail?");
        }
    }

    static View of(Node witness, List<Node> nodes) {
        var members = new ArrayList<Member>();
        for (String line : witness.call("CLUSTER", "NODES").text().lines().toList()) {
            List<String> fields = List.of(line.split(" "));
            nodes.stream()
                    .filter(node -> node.id().equals(fields.getFirst()))
                    .forEach(node -> members.add(new Member(
                            node,
                            List.of(fields.get(FLAGS_FIELD).split(",")),
                            fields.get(PRIMARY_FIELD),
                            slots(fields.subList(FIRST_SLOTS_FIELD, fields.size())))));
        }
        return new View(members);
    }

    /** The nodes that have slots, in the order of their shards. */
    List<Node> primaries() {
        return members.stream()
                .filter(member -> !member.slots().isEmpty())
                .map(Member::node)
                .sorted(Comparator.comparingInt(Node::host))
                .toList();
    }

    Optional<Node> primaryOf(int shard) {
        return primaries().stream().filter(node -> node.shard() == shard).findFirst();
    }

    Optional<Node> ownerOf(int slot) {
        return members.stream()
                .filter(member -> member.slots().get(slot))
                .map(Member::node)
                .findFirst();
    }

    private static BitSet slots(List<String> ranges) {
        var slots = new BitSet();
        ranges.stream()
                .filter(range -> !range.startsWith("["))
                .map(range -> List.of(range.split("-")))
                .forEach(ends -> slots.set(Integer.parseInt(ends.getFirst()), Integer.parseInt(ends.getLast()) + 1));
        return slots;
    }
}
