package io.kermes.dataplane.cluster.bus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Prints the bus's table in docs/scale.md. Its name keeps it out of {@code make test}. */
class BusScale {
    private final Map<String, StringBuilder> rows = new LinkedHashMap<>();

    @Test
    void everyNodeLearnsOfEachChange() {
        List<String> sizes =
                List.of(System.getProperty("kermes.nodes", "100,1000").split(","));
        sizes.forEach(size -> measure(Integer.parseInt(size)));
        System.out.println("| Nodes | " + String.join(" | ", sizes) + " |");
        System.out.println("|---".repeat(1 + sizes.size()) + "|");
        rows.forEach((title, cells) -> System.out.println("| " + title + " |" + cells));
    }

    private void measure(int nodes) {
        try (LargeCluster cluster = new LargeCluster(1, nodes / 2)) {
            addChange("Meeting, until each has had a pong from every other", cluster.meet());
            addChange("Slots and replicas, until all agree on them", cluster.assignSlotsAndReplicas());
            LargeCluster.Cost rest = cluster.rest();
            double nodeSeconds = nodes * rest.ms() / 1e3;
            add(
                    "Quiet: messages that a node sends in a second",
                    grouped(rest.traffic().messages() / nodeSeconds));
            add(
                    "Quiet: bytes that a node sends in a second",
                    grouped(rest.traffic().bytes() / nodeSeconds));
            addChange("A slot moves, until all know its owner", cluster.moveSlot());
            addChange("A primary dies, until all know its successor", cluster.killPrimary());
        }
    }

    private void addChange(String title, LargeCluster.Cost cost) {
        add(
                title,
                String.format(
                        Locale.ROOT,
                        "%,d ms, %,d messages",
                        cost.ms(),
                        cost.traffic().messages()));
    }

    private static String grouped(double figure) {
        return String.format(Locale.ROOT, "%,.0f", figure);
    }

    private void add(String title, String cell) {
        System.err.println(title + ": " + cell);
        rows.computeIfAbsent(title, _ -> new StringBuilder()).append(" " + cell + " |");
    }
}
