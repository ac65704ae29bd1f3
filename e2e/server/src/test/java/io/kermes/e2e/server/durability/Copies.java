package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The servers of one shard, in the seats a, b, c and so on. None is told its role at start, so each restarts as a nominee. */
final class Copies implements AutoCloseable {
    static final String FILE = "promise.txt";

    /** No test lasts this long, so only a test that lowers it sees it run out. */
    static final int LONG_TIMEOUT_MS = 600_000;

    static final int SHORT_TIMEOUT_MS = 300;

    private static final String NOT_APPLIED = "NOREPLICAS The command was not applied";
    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final List<Server> servers = new ArrayList<>();

    static Launch replicated() {
        return Launch.kermes()
                .with("durability", "replicated")
                .with("durability-timeout", LONG_TIMEOUT_MS)
                .with("durability-file", FILE);
    }

    /** Starts a shard of so many seats, and returns its primary, which is the first. */
    Server found(int count, UnaryOperator<Launch> settings) {
        while (servers.size() < count) {
            start(settings.apply(replicated().with("durability-seats", seats(0, count))));
        }
        nominate(get(0), all());
        awaitSettled(get(0), all());
        return get(0);
    }

    Server found(int count) {
        return found(count, launch -> launch);
    }

    /** In the next seat. */
    Server start(Launch launch) {
        servers.add(launch.with("durability-seat", seat(servers.size())).start());
        return servers.getLast();
    }

    Server get(int index) {
        return servers.get(index);
    }

    List<Server> all() {
        return List.copyOf(servers);
    }

    List<Server> range(int from, int to) {
        return all().subList(from, to);
    }

    static String seats(int from, int to) {
        return IntStream.range(from, to).mapToObj(Copies::seat).collect(Collectors.joining(" "));
    }

    /** Makes it a primary, and points the rest of the copies at it. */
    static void nominate(Server nominee, List<Server> copies) {
        assertThat(nominee.call("REPLICAOF", "NO", "ONE")).isEqualTo(Reply.OK);
        for (Server copy : copies) {
            if (!copy.equals(nominee)) {
                assertThat(copy.call("REPLICAOF", Server.HOST, nominee.port()).text())
                        .startsWith("OK");
            }
        }
    }

    static void configure(Server server, String setting, Object value) {
        assertThat(server.call("CONFIG", "SET", setting, value)).isEqualTo(Reply.OK);
    }

    /** Waits until the primary serves on a roster of just these copies, of which it is one. */
    static void awaitSettled(Server primary, List<Server> copies) {
        // A server that changes its role may close the connection that is asking.
        eventually().ignoreException(UncheckedIOException.class).untilAsserted(() -> {
            assertThat(fields(primary))
                    .containsEntry("durability_state", "serving")
                    .containsEntry("durability_settled", "1");
            List<String> seats =
                    copies.stream().map(copy -> info(copy, "durability_seat")).toList();
            assertThat(copies).allSatisfy(copy -> {
                Map<String, String> fields = fields(copy);
                assertThat(fields).containsEntry("durability_member", "1");
                assertThat(fields.get("durability_roster").split(",")).containsExactlyInAnyOrderElementsOf(seats);
                if (!copy.equals(primary)) {
                    assertThat(fields)
                            .containsEntry("durability_state", "following")
                            .containsEntry("master_link_status", "up")
                            .containsEntry("master_replid", info(primary, "master_replid"));
                }
            });
        });
    }

    /** Until {@link #allowLink}, the replica cannot log in to its primary, and so falls behind. */
    static void breakLink(Server replica) {
        configure(replica, "masteruser", "nobody");
        configure(replica, "masterauth", "wrong");
        replica.call("CLIENT", "KILL", "TYPE", "master");
        awaitInfo(replica, "master_link_status", "down");
    }

    static void allowLink(Server replica) {
        configure(replica, "masterauth", "");
        configure(replica, "masteruser", "");
    }

    /** No reply has come. It can still be read later. */
    static void assertHeld(Client client) {
        assertThatThrownBy(() -> {
                    throw new AssertionError(
                            "Answered " + client.timeout(GLANCE).read());
                })
                .hasCauseInstanceOf(SocketTimeoutException.class);
        client.timeout(PATIENCE);
    }

    /** That error is the last thing on the connection. */
    static void assertUncertain(Client client) {
        assertThat(client.readUntilClosed()).matches("-UNCERTAIN [^\r\n]+\r\n");
    }

    static void assertNotApplied(Reply reply) {
        assertThat(reply.toString()).startsWith("error \"" + NOT_APPLIED);
    }

    /** For a second, which is ample for a proof, the nominee refuses reads and writes. Its time-out stays short. */
    static void assertStaysDown(Server nominee) {
        configure(nominee, "durability-timeout", SHORT_TIMEOUT_MS);
        eventually().during(Duration.ofSeconds(1)).until(() -> {
            assertNotApplied(nominee.call("GET", "refused"));
            assertNotApplied(nominee.call("SET", "refused", 1));
            return true;
        });
        assertThat(info(nominee, "durability_state")).isEqualTo("proving");
        assertThat(info(nominee, "durability_reason")).isNotBlank();
    }

    @Override
    public void close() {
        assertAll(servers.stream().map(server -> server::close));
    }

    private static String seat(int index) {
        return Character.toString('a' + index);
    }

    private static Map<String, String> fields(Server server) {
        try (Client client = server.connect()) {
            return client.fields("INFO", "replication");
        }
    }
}
