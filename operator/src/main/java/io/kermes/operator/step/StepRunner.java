package io.kermes.operator.step;

import io.kermes.operator.plan.Step;
import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.NodeCommands;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Takes a step. Slots are written in a shard's ledger before its node can come to own them. */
public record StepRunner(Workloads workloads, NodeCommands nodes) {
    public void run(Step step) {
        switch (step) {
            case Step.CreateShards(var indexes) -> indexes.forEach(workloads::createShard);
            case Step.UpdateLedgers(var byShard) -> byShard.forEach(workloads::writeLedger);
            case Step.ReplaceNode(var shard) ->
                workloads.writeLedger(
                        shard.index(), shard.ledger().withNodeId(shard.node().id()));
            case Step.RecreatePod(var pod) -> workloads.deletePod(pod);
            case Step.UpdateService(var inServiceByPod) -> inServiceByPod.forEach(workloads::setInService);
            case Step.ForgetNode(var id, var on) -> nodes.sendCluster(on, node -> List.of(List.of("FORGET", id)));
            case Step.MeetNodes(var strangersByNode) -> meet(strangersByNode);
            case Step.AssignSlots(var shard, var slots) -> assign(shard, slots);
            case Step.MoveSlots(var source, var target, var slots) -> move(source, target, slots);
            case Step.RemoveShard(var index) -> workloads.deleteShard(index);
            case Step.Configure(var differing, var settings) -> nodes.configure(differing, settings);
            case Step.Wait _, Step.Settled _ -> {}
        }
    }

    private void meet(Map<Node, List<Address>> strangersByNode) {
        nodes.sendCluster(
                strangersByNode.keySet(),
                node -> strangersByNode.getOrDefault(node, List.of()).stream()
                        .map(address -> List.of("MEET", address.ip(), Integer.toString(address.port())))
                        .toList());
    }

    private void assign(Shard shard, Slots slots) {
        workloads.writeLedger(shard.index(), shard.ledger().adding(slots));
        // The new epoch wins over what a silent node may still believe about these slots.
        nodes.sendCluster(
                List.of(shard.node()), node -> List.of(withRanges(slots, "ADDSLOTSRANGE"), List.of("BUMPEPOCH")));
    }

    private void move(Shard source, Shard target, Slots slots) {
        workloads.writeLedger(target.index(), target.ledger().adding(slots));
        List<String> command = withRanges(slots, "MIGRATESLOTS", "SLOTSRANGE");
        command.addAll(List.of("NODE", target.node().id()));
        nodes.sendCluster(List.of(source.node()), node -> List.of(command));
    }

    private static List<String> withRanges(Slots slots, String... start) {
        List<String> words = new ArrayList<>(List.of(start));
        for (Slots.Range range : slots.ranges()) {
            words.add(Integer.toString(range.first()));
            words.add(Integer.toString(range.last()));
        }
        return words;
    }
}
