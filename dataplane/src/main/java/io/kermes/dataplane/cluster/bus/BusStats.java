package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.wire.MessageType;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

public final class BusStats {
    private final Map<MessageType, Long> sent = new EnumMap<>(MessageType.class);
    private final Map<MessageType, Long> received = new EnumMap<>(MessageType.class);
    private long overflowedLinks;

    BusStats() {}

    public Map<MessageType, Long> sent() {
        return Collections.unmodifiableMap(sent);
    }

    public Map<MessageType, Long> received() {
        return Collections.unmodifiableMap(received);
    }

    public long overflowedLinks() {
        return overflowedLinks;
    }

    void countSent(MessageType type) {
        sent.merge(type, 1L, Long::sum);
    }

    void countReceived(MessageType type) {
        received.merge(type, 1L, Long::sum);
    }

    void countOverflow() {
        overflowedLinks++;
    }
}
