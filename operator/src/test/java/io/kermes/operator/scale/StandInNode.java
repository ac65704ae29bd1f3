package io.kermes.operator.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A node of a RedisCluster. */
final class StandInNode extends StandInServer {
    private final List<String> ranges = new ArrayList<>();
    private boolean hasMet;
    private long epoch;

    StandInNode(String pod, String ip, List<StandIn> group) {
        super(pod, ip, group);
    }

    @Override
    String info() {
        return "redis_mode:cluster\r\n" + super.info();
    }

    @Override
    Object execute(List<String> words) {
        return switch (words.get(1)) {
            case "MYID" -> id;
            case "INFO" -> "cluster_state:ok\r\n";
            case "GETSLOTMIGRATIONS" -> List.of();
            case "NODES" ->
                all(StandInNode.class)
                        .filter(node -> equals(node) || (hasMet && node.hasMet))
                        .map(StandInNode::line)
                        .collect(Collectors.joining());
            default -> change(words);
        };
    }

    private String change(List<String> words) {
        switch (words.get(1)) {
            case "MEET" -> {
                hasMet = true;
                ((StandInNode) at(this, words.get(2))).hasMet = true;
            }
            case "REPLICATE" ->
                primary = all(StandInNode.class)
                        .filter(node -> node.id.equals(words.get(2)))
                        .findFirst()
                        .orElseThrow();
            case "ADDSLOTSRANGE" -> {
                for (int index = 2; index < words.size(); index += 2) {
                    ranges.add(words.get(index) + "-" + words.get(index + 1));
                }
                lead();
            }
            case "BUMPEPOCH" ->
                epoch = 1
                        + all(StandInNode.class)
                                .mapToLong(node -> node.epoch)
                                .max()
                                .orElseThrow();
            default -> throw new IllegalArgumentException("no stand-in for " + words);
        }
        return OK;
    }

    private String line() {
        return "%s %s:%d@16379 %s 0 0 %d connected %s\n"
                .formatted(
                        id,
                        ip,
                        PORT,
                        primary == null ? "master -" : "slave " + primary.id,
                        epoch,
                        String.join(" ", ranges));
    }
}
