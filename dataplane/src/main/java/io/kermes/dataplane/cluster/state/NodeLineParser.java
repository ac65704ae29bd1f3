package io.kermes.dataplane.cluster.state;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one node's line of nodes.conf. What is wrong with it is thrown as an {@link IllegalArgumentException}. */
final class NodeLineParser {
    private static final int FIXED_FIELDS = 8;
    private static final Pattern ADDRESS = Pattern.compile("(.*):(\\d+)@(\\d+)");
    private static final String SHARD_ID = "shard-id=";
    private static final Set<String> FLAGS =
            Set.of("myself", "master", "slave", "fail?", "fail", "handshake", "noaddr", "nofailover", "noflags");

    private final List<String> fields;
    private final List<String> flags;

    NodeLineParser(List<String> fields) {
        if (fields.size() < FIXED_FIELDS) {
            throw new IllegalArgumentException("a node needs " + FIXED_FIELDS + " fields");
        }
        this.fields = fields;
        this.flags = List.of(fields.get(2).split(",", -1));
        if (!FLAGS.containsAll(flags)) {
            throw new IllegalArgumentException("a flag is unknown");
        }
    }

    NodeId id() {
        return new NodeId(fields.getFirst());
    }

    boolean isMyself() {
        return flags.contains("myself");
    }

    void addTo(ClusterState state) {
        if (flags.contains("handshake")) {
            return;
        }
        Node node = isMyself() ? state.myself() : state.add(id(), Address.UNKNOWN);
        readAddress(node, List.of(fields.get(1).split(",", -1)));
        state.setRole(node, flags.contains("slave"), fields.get(3).equals("-") ? null : new NodeId(fields.get(3)));
        node.setLiveness(flags.contains("fail") && !isMyself() ? Liveness.FAILED : Liveness.UP);
        node.setMayFailOver(!flags.contains("nofailover"));
        node.raiseConfigEpoch(Claim.checkEpoch(Long.parseLong(fields.get(6))));
        state.observeEpoch(node.configEpoch());
        fields.subList(FIXED_FIELDS, fields.size()).forEach(range -> readSlots(state, node, range));
    }

    private static void readAddress(Node node, List<String> parts) {
        Matcher address = ADDRESS.matcher(parts.getFirst());
        if (!address.matches()) {
            throw new IllegalArgumentException("the address is not ip:port@bus-port");
        }
        node.setAddress(
                new Address(address.group(1), Integer.parseInt(address.group(2)), Integer.parseInt(address.group(3))));
        node.setHostname(parts.size() > 1 ? parts.get(1) : "");
        parts.stream()
                .filter(part -> part.startsWith(SHARD_ID))
                .forEach(part -> node.setShardId(new NodeId(part.substring(SHARD_ID.length()))));
    }

    private static void readSlots(ClusterState state, Node node, String text) {
        if (text.startsWith("[")) {
            state.openSlots().read(text);
            return;
        }
        SlotMap slots = state.slots();
        BitSet range = new BitSet();
        SlotRange.parse(text).addTo(range);
        if (slots.firstOwned(range) >= 0) {
            throw new IllegalArgumentException("slot " + slots.firstOwned(range) + " has two owners");
        }
        slots.assign(range, node, node.configEpoch());
    }
}
