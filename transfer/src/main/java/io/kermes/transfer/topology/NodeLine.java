package io.kermes.transfer.topology;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Address;
import io.kermes.transfer.link.Connection;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line of CLUSTER NODES. */
record NodeLine(
        String id, Address address, Set<String> flags, String primaryId, long epoch, Slots slots, boolean hasOpenSlot) {
    private static final int FIRST_SLOT_FIELD = 8;

    static List<NodeLine> of(Connection node) throws IOException {
        return node.call("CLUSTER", "NODES")
                .text()
                .lines()
                .map(line -> parse(line, node.address()))
                .toList();
    }

    boolean isUsable() {
        return Stream.of("fail", "noaddr", "handshake").noneMatch(flags::contains);
    }

    private static NodeLine parse(String line, Address asked) {
        List<String> fields = List.of(line.split(" ", -1));
        if (fields.size() < FIRST_SLOT_FIELD || !fields.get(6).matches("\\d{1,18}")) {
            throw new Failure(asked + " has a strange line in CLUSTER NODES: " + Failure.quote(line));
        }
        Address address = Address.parse(fields.get(1).split("[@,]", -1)[0]);
        List<String> slots = fields.subList(FIRST_SLOT_FIELD, fields.size());
        return new NodeLine(
                fields.getFirst(),
                address.host().isEmpty() ? asked : address,
                Set.copyOf(List.of(fields.get(2).split(",", -1))),
                fields.get(3),
                Long.parseLong(fields.get(6)),
                Slots.parse(slots.stream().filter(each -> !each.startsWith("[")).collect(Collectors.joining(" "))),
                slots.stream().anyMatch(each -> each.startsWith("[")));
    }
}
