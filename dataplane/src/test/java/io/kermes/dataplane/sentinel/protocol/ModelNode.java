package io.kermes.dataplane.sentinel.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Standing;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** As much of a server as a sentinel can see. It restarts as a primary, with or without its data. */
final class ModelNode extends World.Machine {
    private static final long STEP_MS = 200;
    private static final long GRACE_MS = 1000;
    private static final long YIELD_TIMEOUT_MS = 10_000;
    private static final Reply OK = Reply.of("OK");

    /** Null for a primary. */
    ModelNode upstream;

    boolean linkUp;
    long term = 1;
    long offset;

    private final boolean isKermes;
    private Standing standing = Standing.APPOINTED;
    private String predecessor = "";
    private long doubtEndsMs;
    private int lives;

    ModelNode(World world, boolean isKermes) {
        super(world);
        this.isKermes = isKermes;
        world.after(STEP_MS, this::step);
    }

    boolean leads() {
        return alive && upstream == null && standing == Standing.APPOINTED;
    }

    @Override
    void boot() {
        lives++;
        follow(null);
        standing = isKermes ? Standing.WAITING : Standing.APPOINTED;
        doubtEndsMs = world.nowMs + YIELD_TIMEOUT_MS;
    }

    void loseData() {
        term = 0;
        offset = 0;
    }

    List<ModelNode> replicas() {
        return world.machines.values().stream()
                .flatMap(machine -> machine instanceof ModelNode node ? Stream.of(node) : Stream.empty())
                .filter(node -> node.alive && equals(node.upstream) && node.linkUp)
                .toList();
    }

    boolean handOver(ModelNode heir) {
        if (!leads() || !replicas().contains(heir) || !world.reaches(this, heir)) {
            return false;
        }
        heir.offset = offset;
        heir.lead();
        heir.predecessor = endpoint.toString();
        follow(heir);
        return true;
    }

    @Override
    void serve(World.Connection from, List<String> words, Consumer<Reply> answer) {
        answer.accept(
                switch (words.getFirst()) {
                    case "PING" ->
                        standing == Standing.APPOINTED
                                ? Reply.of("PONG")
                                : Reply.error(standing == Standing.WAITING ? "LOADING" : "BEHIND");
                    case "INFO" -> Reply.of(info());
                    case "ROLE" -> Reply.of(List.of(Reply.of(upstream == null ? "master" : "slave")));
                    case "FAILOVER" -> handOver(nodeAt(words.get(2))) ? OK : Reply.error("ERR");
                    default -> obey(from, words);
                });
    }

    private Reply obey(World.Connection from, List<String> words) {
        if (words.getFirst().equals("SUBSCRIBE")) {
            from.subscribed = true;
        } else if (words.getFirst().equals("PUBLISH")) {
            Reply message = Reply.of(List.of(Reply.of("message"), Reply.of(words.get(1)), Reply.of(words.get(2))));
            connections.stream().filter(each -> each.subscribed).forEach(each -> each.push(message));
        } else if (words.equals(List.of("SLAVEOF", "NO", "ONE"))) {
            lead();
        } else if (words.getFirst().equals("SLAVEOF")) {
            assertThat(nodeAt(words.get(1))).as("whom a node is told to follow").isNotSameAs(this);
            follow(nodeAt(words.get(1)));
        } else if (words.contains("KILL")) {
            List.copyOf(connections).stream()
                    .filter(each -> !each.equals(from) && each.subscribed == words.contains("pubsub"))
                    .forEach(World.Connection::reset);
        }
        return OK;
    }

    private ModelNode nodeAt(String host) {
        return (ModelNode) world.machines.get(new Endpoint(host, endpoint.port()));
    }

    private void lead() {
        if (!leads()) {
            follow(null);
            term = Math.max(term + 1, world.nowMs);
        }
    }

    private void follow(ModelNode primary) {
        world.record(this, primary == null ? "is a primary" : "follows " + primary.endpoint.host());
        linkUp &= primary != null && primary.equals(upstream);
        upstream = primary;
        standing = Standing.APPOINTED;
        predecessor = "";
    }

    private void step() {
        world.after(STEP_MS, this::step);
        if (leads()) {
            offset++;
        } else if (alive && upstream != null) {
            linkUp = upstream.alive && world.reaches(this, upstream) && upstream.admits(this);
            term = linkUp ? upstream.term : term;
            offset = linkUp ? upstream.offset : offset;
        } else if (alive && standing == Standing.WAITING && world.nowMs >= doubtEndsMs) {
            lead();
        }
    }

    private boolean admits(ModelNode replica) {
        if (standing == Standing.WAITING && (replica.term == term ? replica.offset > offset : replica.term > term)) {
            standing = Standing.BEHIND;
        }
        doubtEndsMs = Math.min(doubtEndsMs, world.nowMs + GRACE_MS);
        return standing != Standing.BEHIND && (upstream == null || linkUp);
    }

    private String info() {
        StringBuilder info = new StringBuilder("run_id:" + endpoint.host() + "-" + lives);
        if (upstream == null) {
            info.append("\nrole:master\nmaster_repl_offset:").append(offset);
            List<ModelNode> replicas = replicas();
            for (int index = 0; index < replicas.size(); index++) {
                info.append("\nslave" + index + ":ip="
                        + replicas.get(index).endpoint.host() + ",port=6379");
            }
        } else {
            info.append("\nrole:slave\nmaster_port:6379\nmaster_host:" + upstream.endpoint.host()
                    + "\nmaster_link_status:" + (linkUp ? "up" : "down") + "\nslave_repl_offset:" + offset
                    + "\nslave_priority:" + (isKermes && term == 0 ? 0 : 100));
        }
        if (isKermes) {
            info.append("\nmaster_term:" + term + "\nmaster_standing:" + Values.nameOf(standing) + "\ntook_over_from:"
                    + predecessor);
        }
        return info.toString();
    }
}
