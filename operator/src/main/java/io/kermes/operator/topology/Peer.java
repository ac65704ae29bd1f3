package io.kermes.operator.topology;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One line of CLUSTER NODES: what a node believes about another, or about itself. */
public record Peer(
        String id,
        Address address,
        Set<String> flags,
        @Nullable String primaryId,
        long configEpoch,
        boolean connected,
        Slots slots) {
    private static final int FIRST_SLOT_FIELD = 8;

    static Peer parse(String line) {
        String[] fields = line.strip().split(" ", -1);
        if (fields.length < FIRST_SLOT_FIELD) {
            throw new IllegalArgumentException("not a line of CLUSTER NODES: " + line);
        }
        // A bracket marks a slot that is moving key by key, and says nothing about who owns it.
        Stream<String> ranges = Arrays.stream(fields).skip(FIRST_SLOT_FIELD).filter(field -> !field.startsWith("["));
        return new Peer(
                fields[0],
                Address.parse(fields[1]),
                Set.copyOf(List.of(fields[2].split(",", -1))),
                fields[3].equals("-") ? null : fields[3],
                Long.parseLong(fields[6]),
                fields[7].equals("connected"),
                Slots.union(ranges.map(Slots::parseRange)));
    }

    /** During the handshake the id is a made-up one. */
    public boolean inHandshake() {
        return flags.contains("handshake");
    }

    public boolean isReplica() {
        return flags.contains("slave");
    }

    /** Whether it has been silent for the node time-out. */
    public boolean isSuspected() {
        return flags.contains("fail?") || hasFailed();
    }

    /** Whether a majority has said so. */
    public boolean hasFailed() {
        return flags.contains("fail");
    }

    public boolean isUnreachable() {
        return !connected || isSuspected() || flags.contains("noaddr");
    }
}
