package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.step.Workloads;
import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.NodeCommands;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.ShardPod;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Kubernetes and the nodes as steps see them. It fails the test on any write that could lose keys or clients. */
final class ModelCluster implements Workloads, NodeCommands {
    final SortedMap<Integer, ModelShard> shards = new TreeMap<>();
    final Set<Integer> terminating = new TreeSet<>();
    final List<ModelNode> nodes = new ArrayList<>();
    Instant now = Instant.EPOCH;
    Runnable beforeWrite = () -> {};

    private int lastAddress;

    static final class ModelShard {
        Ledger ledger = Ledger.BLANK;
        ModelNode node;
        boolean inService;
        Instant leftServiceAt = Instant.MIN;

        void killPod() {
            if (node != null) {
                node.alive = false;
            }
            node = null;
            inService = false;
        }
    }

    Address newAddress() {
        return new Address("ip-" + ++lastAddress, 6379);
    }

    void startPod(ModelShard shard) {
        shard.node = new ModelNode(Integer.toString(nodes.size()), newAddress());
        nodes.add(shard.node);
    }

    List<ModelNode> liveNodes() {
        return nodes.stream().filter(node -> node.alive).toList();
    }

    Topology observe() {
        List<Shard> observed = new ArrayList<>();
        shards.forEach((index, shard) -> {
            Optional<ModelNode> node = Optional.ofNullable(shard.node);
            Optional<ShardPod> pod =
                    node.map(running -> new ShardPod(index.toString(), running.address, shard.inService, false, null));
            observed.add(new Shard(
                    index, shard.ledger, pod, node.filter(ModelNode::answers).map(ModelNode::answer)));
        });
        return new Topology(observed, Set.copyOf(terminating));
    }

    @Override
    public void createShard(int index) {
        beforeWrite.run();
        assertThat(terminating).doesNotContain(index);
        assertThat(shards.put(index, new ModelShard())).isNull();
    }

    @Override
    public void writeLedger(int index, Ledger ledger) {
        beforeWrite.run();
        shards.get(index).ledger = ledger;
    }

    @Override
    public void deleteShard(int index) {
        beforeWrite.run();
        ModelShard shard = shards.remove(index);
        if (shard.node != null) {
            assertThat(shard.node.slots())
                    .as("slots of removed shard %d", index)
                    .isEqualTo(Slots.NONE);
            assertThat(liveNodes())
                    .as("exports to the removed shard")
                    .noneMatch(
                            node -> node.export != null && node.export.target().equals(shard.node));
        }
        assertThat(shard.inService)
                .as("removed shard %d is in the Service", index)
                .isFalse();
        assertThat(shard.leftServiceAt.plus(Departures.GRACE)).isBeforeOrEqualTo(now);
        shard.killPod();
        terminating.add(index);
    }

    @Override
    public void setInService(String pod, boolean inService) {
        beforeWrite.run();
        ModelShard shard = shards.get(Integer.valueOf(pod));
        shard.inService = inService;
        shard.leftServiceAt = now;
    }

    @Override
    public void deletePod(String pod) {
        throw new AssertionError("no pod of the model is outdated, yet one was deleted: " + pod);
    }

    @Override
    public void sendCluster(Collection<Node> receivers, Function<Node, List<List<String>>> subcommands) {
        for (Node receiver : receivers) {
            for (List<String> words : subcommands.apply(receiver)) {
                beforeWrite.run();
                execute(node(receiver.id()), words);
            }
        }
    }

    @Override
    public void configure(List<Node> receivers, Map<String, String> settings) {
        for (Node receiver : receivers) {
            beforeWrite.run();
            node(receiver.id()).settings = settings;
        }
    }

    private void execute(ModelNode node, List<String> words) {
        switch (words.getFirst()) {
            case "MEET" ->
                liveNodes().stream()
                        .filter(other -> other.address.ip().equals(words.get(1)))
                        .forEach(node::meet);
            case "FORGET" -> forget(node, node(words.get(1)));
            case "ADDSLOTSRANGE" -> addSlots(node, ranges(words.subList(1, words.size())));
            case "MIGRATESLOTS" -> startExport(node, node(words.getLast()), ranges(words.subList(2, words.size() - 2)));
            default -> assertThat(words).containsExactly("BUMPEPOCH");
        }
    }

    private static void forget(ModelNode node, ModelNode other) {
        assertThat(other.alive).as("forgotten node %s is alive", other.id).isFalse();
        node.forget(other);
    }

    private void addSlots(ModelNode node, Slots slots) {
        Slots owned = Slots.union(liveNodes().stream().map(ModelNode::slots));
        assertThat(owned.sharedWith(slots)).as("slots given a second owner").isEqualTo(Slots.NONE);
        assertInLedger(node, slots);
        node.addSlots(slots);
    }

    private void startExport(ModelNode source, ModelNode target, Slots slots) {
        assertThat(slots.size()).isBetween(1, Rebalancing.MAX_SLOTS_PER_MOVE);
        assertThat(slots.minus(source.slots()))
                .as("exported slots of other nodes")
                .isEqualTo(Slots.NONE);
        assertThat(liveNodes())
                .as("nodes that must know the target, and be idle")
                .allMatch(node -> node.export == null && (node.equals(target) || node.known.containsKey(target)));
        assertInLedger(target, slots);
        source.export = new ModelNode.Export(target, slots);
    }

    private void assertInLedger(ModelNode node, Slots slots) {
        assertThat(shards.values())
                .as("a ledger that already gives %s to node %s", slots, node.id)
                .anyMatch(shard -> node.id.equals(shard.ledger.nodeId())
                        && slots.minus(shard.ledger.slots()).isEmpty());
    }

    private ModelNode node(String id) {
        return nodes.get(Integer.parseInt(id));
    }

    private static Slots ranges(List<String> ends) {
        return Slots.union(IntStream.range(0, ends.size() / 2)
                .mapToObj(i -> Slots.range(Integer.parseInt(ends.get(2 * i)), Integer.parseInt(ends.get(2 * i + 1)))));
    }
}
