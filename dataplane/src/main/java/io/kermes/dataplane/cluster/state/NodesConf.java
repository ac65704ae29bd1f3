package io.kermes.dataplane.cluster.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The text of nodes.conf, in Redis's format. What Redis has no place for goes in further variables on the last line,
 * which Redis skips: {@code slotEpoch epoch:slots} and {@code handover job:target:epoch:slots}.
 */
public final class NodesConf {
    private static final String VARS = "vars";

    private NodesConf() {}

    public static String format(ClusterState state) {
        StringBuilder text = new StringBuilder();
        NodeLines lines = new NodeLines(state, Address::port);
        state.nodes().forEach(node -> text.append(lines.forFile(node)));
        text.append(VARS + " currentEpoch " + state.currentEpoch() + " lastVoteEpoch " + state.lastVoteEpoch());
        state.slots()
                .olderClaims()
                .forEach((epoch, slots) -> text.append(" slotEpoch " + formatClaim(new Claim(epoch, slots))));
        if (state.offers().handover() instanceof Handover(NodeId job, NodeId target, Claim offer)) {
            text.append(" handover " + job + ":" + target + ":" + formatClaim(offer));
        }
        return text.append('\n').toString();
    }

    /** @throws IllegalArgumentException naming the line at fault */
    public static ClusterState parse(String text) {
        List<Line> lines = split(text);
        List<NodeId> myIds = new ArrayList<>();
        List<Line> nodeLines = lines.stream().filter(line -> !line.isVars()).toList();
        nodeLines.forEach(line -> line.read(fields -> {
            NodeLineParser node = new NodeLineParser(fields);
            if (node.isMyself()) {
                myIds.add(node.id());
            }
        }));
        if (myIds.size() != 1) {
            throw new IllegalArgumentException(myIds.size() + " lines have the flag myself, and exactly one must");
        }
        if (!lines.getLast().isVars() || !text.endsWith("\n")) {
            throw lines.getLast().fault("the file is cut short: it must end with a whole vars line");
        }
        ClusterState state = new ClusterState(myIds.getFirst());
        nodeLines.forEach(line -> line.read(fields -> new NodeLineParser(fields).addTo(state)));
        lines.stream().filter(Line::isVars).forEach(line -> line.read(fields -> readVars(state, fields)));
        if (state.myself().isReplica() && state.shardPrimary().equals(state.myself())) {
            throw new IllegalArgumentException("this node is a replica, and no line describes its primary");
        }
        return state;
    }

    private static void readVars(ClusterState state, List<String> fields) {
        if (fields.size() % 2 == 0) {
            throw new IllegalArgumentException("a variable has no value");
        }
        for (int index = 1; index < fields.size(); index += 2) {
            String value = fields.get(index + 1);
            switch (fields.get(index)) {
                case "currentEpoch" -> state.observeEpoch(Claim.checkEpoch(Long.parseLong(value)));
                case "lastVoteEpoch" -> state.setLastVoteEpoch(Claim.checkEpoch(Long.parseLong(value)));
                case "slotEpoch" -> state.slots().restoreEpoch(parseClaim(value));
                case "handover" -> state.offers().setHandover(parseHandover(value));
                default -> {} // Other servers may add variables, as this one does.
            }
        }
    }

    private static Handover parseHandover(String value) {
        String[] parts = parts(value, 3);
        return new Handover(new NodeId(parts[0]), new NodeId(parts[1]), parseClaim(parts[2]));
    }

    private static String formatClaim(Claim claim) {
        return claim.epoch() + ":" + SlotRange.formatList(claim.slots());
    }

    private static Claim parseClaim(String value) {
        String[] parts = parts(value, 2);
        return new Claim(Long.parseLong(parts[0]), SlotRange.parseList(parts[1]));
    }

    private static String[] parts(String value, int count) {
        String[] parts = value.split(":", count);
        if (parts.length < count) {
            throw new IllegalArgumentException("a variable's value is incomplete");
        }
        return parts;
    }

    private static List<Line> split(String text) {
        List<String> lines = text.lines().toList();
        return IntStream.range(0, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .mapToObj(index ->
                        new Line(index + 1, List.of(lines.get(index).strip().split(" +", -1))))
                .toList();
    }

    private record Line(int number, List<String> fields) {
        boolean isVars() {
            return fields.getFirst().equals(VARS);
        }

        void read(Consumer<List<String>> reader) {
            try {
                reader.accept(fields);
            } catch (NumberFormatException e) {
                throw fault("a number is malformed");
            } catch (IllegalArgumentException e) {
                throw fault(String.valueOf(e.getMessage()));
            }
        }

        IllegalArgumentException fault(String cause) {
            return new IllegalArgumentException("line " + number + ": " + cause);
        }
    }
}
