package io.kermes.dataplane.cluster.wire;

import java.util.List;

/** In the order of their numbers on the wire. */
public enum MessageType {
    PING("ping"),
    PONG("pong"),
    MEET("meet"),
    FAIL("fail"),
    PUBLISH("publish"),
    FAILOVER_AUTH_REQUEST("auth-req"),
    FAILOVER_AUTH_ACK("auth-ack"),
    UPDATE("update"),
    MANUAL_FAILOVER_START("mfstart"),
    MODULE("module"),
    PUBLISH_SHARD("publishshard"),
    UNKNOWN("unknown");

    private static final List<MessageType> ALL = List.of(values());

    private final String label;

    MessageType(String label) {
        this.label = label;
    }

    static MessageType of(int number) {
        return ALL.get(Math.min(number, UNKNOWN.ordinal()));
    }

    /** The type's name in CLUSTER INFO. */
    public String label() {
        return label;
    }
}
