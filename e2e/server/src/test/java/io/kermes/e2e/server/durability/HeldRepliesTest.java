package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.durability.Copies.assertHeld;
import static io.kermes.e2e.server.durability.Copies.assertNotApplied;
import static io.kermes.e2e.server.durability.Copies.assertUncertain;
import static io.kermes.e2e.server.durability.Copies.awaitSettled;
import static io.kermes.e2e.server.durability.Copies.configure;
import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the clients of three copies see while replicas are frozen. */
class HeldRepliesTest {
    @AutoClose
    private static final Copies COPIES = new Copies();

    private static Server primary;
    private static List<Server> replicas;

    private final List<Client> clients = new ArrayList<>();

    @BeforeAll
    static void found() {
        primary = COPIES.found(3, launch -> launch.with("notify-keyspace-events", "KA"));
        replicas = COPIES.range(1, 3);
    }

    @AfterEach
    void heal() {
        clients.forEach(Client::close);
        replicas.forEach(Server::thaw);
        configure(primary, "durability-timeout", Copies.LONG_TIMEOUT_MS);
        awaitSettled(primary, COPIES.all());
        assertThat(primary.call("FLUSHALL")).isEqualTo(Reply.OK);
    }

    @Test
    void aReplyWaitsForAMajorityAndNoMore() {
        replicas.forEach(Server::freeze);
        Client first = run("INCR", "count");
        Client second = run("INCR", "count");

        assertThat(primary.call("PING")).isEqualTo(Reply.status("PONG"));
        assertHeld(first);
        assertHeld(second);
        replicas.getLast().thaw();

        assertThat(first.read()).isEqualTo(Reply.integer(1));
        assertThat(second.read()).isEqualTo(Reply.integer(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100_000})
    void aReadWaitsThoughNothingHasChanged(int length) {
        String value = "v".repeat(length);
        primary.call("SET", "a", value);
        replicas.forEach(Server::freeze);
        Client reader = run("GET", "a");

        assertHeld(reader);
        replicas.getFirst().thaw();

        assertThat(reader.read()).isEqualTo(Reply.bulk(value));
    }

    @Test
    void aPipelineKeepsItsOrder() {
        replicas.forEach(Server::freeze);
        Client client = run("SET", "a", 1);
        client.send("PING");
        run(client, "GET", "a");

        assertHeld(client);
        replicas.getFirst().thaw();

        assertThat(Stream.generate(client::read).limit(3))
                .containsExactly(Reply.OK, Reply.status("PONG"), Reply.bulk("1"));
    }

    @Test
    void withNoMajorityAWriteIsUncertainAndLaterOnesAreNotApplied() {
        Client later = connect();
        replicas.forEach(Server::freeze);
        configure(primary, "durability-timeout", Copies.SHORT_TIMEOUT_MS);
        Client writer = connect();
        writer.sendRaw("SET uncertain 1\r\nPING\r\nGET uncertain\r\n");

        assertUncertain(writer);
        assertThat(info(primary, "durability_state")).isEqualTo("no-majority");
        assertThat(info(primary, "durability_reason")).isNotBlank();
        assertNotApplied(later.call("SET", "refused", 1));
        assertNotApplied(later.call("GET", "uncertain"));
        assertNotApplied(later.call("EVAL", "return redis.call('SET', 'refused', 1)", 0));
        assertThat(later.pipeline(List.of(List.of("MULTI"), List.of("SET", "refused", 1), List.of("EXEC"))))
                .last()
                .matches(Reply::isError);
        assertThat(later.call("PING")).isEqualTo(Reply.status("PONG"));

        configure(primary, "durability-timeout", Copies.LONG_TIMEOUT_MS);
        replicas.getFirst().thaw();
        awaitInfo(primary, "durability_state", "serving");
        assertThat(later.call("EXISTS", "refused")).isEqualTo(Reply.integer(0));
        assertThat(later.call("SET", "a", 1)).isEqualTo(Reply.OK);
    }

    @Test
    void nothingShowsAnUnconfirmedWrite() {
        Client listener = connect();
        listener.call("SUBSCRIBE", "__keyspace@0__:a");
        Client tracker = connect();
        tracker.call("HELLO", 3);
        tracker.call("CLIENT", "TRACKING", "ON");
        tracker.call("GET", "a");
        Client transaction = connect();
        transaction.pipeline(List.of(List.of("MULTI"), List.of("GET", "a")));
        Client popper = connect();
        popper.send("BLPOP", "list", 0);
        awaitInfo(primary, "blocked_clients", "1");
        replicas.forEach(Server::freeze);

        run("SET", "a", "new");
        run("RPUSH", "list", "new");
        Map<Client, Reply> shown = Map.of(
                listener,
                Reply.bulks("message", "__keyspace@0__:a", "set"),
                popper,
                Reply.bulks("list", "new"),
                run("GET", "a"),
                Reply.bulk("new"),
                run("KEYS", "*"),
                Reply.bulks("a"),
                run("DBSIZE"),
                Reply.integer(1),
                run("EVAL", "return redis.call('STRLEN', 'a')", 0),
                Reply.integer(3),
                run(transaction, "EXEC"),
                Reply.bulks("new"));
        Client mistaken = run("LLEN", "a");

        shown.keySet().forEach(Copies::assertHeld);
        assertHeld(mistaken);
        assertHeld(tracker);
        replicas.getFirst().thaw();

        shown.forEach((client, reply) -> assertThat(client.read()).isEqualTo(reply));
        assertThat(mistaken.read().text()).startsWith("WRONGTYPE");
        assertThat(tracker.read().items()).containsExactly(Reply.bulk("invalidate"), Reply.bulks("a"));
    }

    @Test
    void aRedisReplicaFollowsButDoesNotCount() {
        try (Server redis = Launch.redis().start()) {
            primary.call("SET", "a", "old");
            follow(redis, primary);
            assertThat(redis.call("GET", "a")).isEqualTo(Reply.bulk("old"));
            awaitSettled(primary, COPIES.all());
            replicas.forEach(Server::freeze);

            Client writer = run("SET", "a", "new");
            eventually().until(() -> redis.call("GET", "a").equals(Reply.bulk("new")));
            assertHeld(writer);
            replicas.getFirst().thaw();

            assertThat(writer.read()).isEqualTo(Reply.OK);
            assertThat(redis.log()).doesNotContain("CRITICAL");
        }
    }

    private Client connect() {
        clients.add(primary.connect());
        return clients.getLast();
    }

    private Client run(Object... command) {
        return run(connect(), command);
    }

    /** Returns once the primary has run the command, and leaves its reply unread. */
    private static Client run(Client client, Object... command) {
        String before = statistics(command[0].toString());
        client.send(command);
        eventually().until(() -> !statistics(command[0].toString()).equals(before));
        return client;
    }

    private static String statistics(String command) {
        try (Client client = primary.connect()) {
            return client.fields("INFO", "commandstats")
                    .getOrDefault("cmdstat_" + command.toLowerCase(Locale.ROOT), "");
        }
    }
}
