package io.kermes.dataplane.cluster.bus;

import java.util.List;
import java.util.Map;

/** What a simulated primary and its replica send each other. */
sealed interface Packet {
    record Request(List<String> words) implements Packet {}

    record Line(String text) implements Packet {}

    record Snapshot(Entry data, Map<String, String> notes) implements Packet {}

    record Commands(List<List<String>> commands) implements Packet {}
}
