package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.durability.Copies.assertNotApplied;
import static io.kermes.e2e.server.durability.Copies.assertStaysDown;
import static io.kermes.e2e.server.durability.Copies.assertUncertain;
import static io.kermes.e2e.server.durability.Copies.awaitSettled;
import static io.kermes.e2e.server.durability.Copies.configure;
import static io.kermes.e2e.server.durability.Copies.nominate;
import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.awaitLevel;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.cluster.Relay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Three copies whose primary a user changes, wisely or not. */
class NominationTest {
    @AutoClose
    private static final Copies COPIES = new Copies();

    private Server primary;
    private Server second;
    private Server third;

    @BeforeAll
    static void found() {
        COPIES.found(3);
    }

    /** Each test starts with the primary that the last one left. */
    @BeforeEach
    void findRoles() {
        COPIES.all().forEach(Server::thaw);
        primary = COPIES.all().stream()
                .filter(copy -> info(copy, "durability_state").equals("serving"))
                .findFirst()
                .orElseThrow();
        List<Server> others =
                COPIES.all().stream().filter(copy -> !copy.equals(primary)).toList();
        second = others.getFirst();
        third = others.getLast();
        COPIES.all().forEach(copy -> configure(copy, "durability-timeout", Copies.LONG_TIMEOUT_MS));
        nominate(primary, COPIES.all());
        awaitSettled(primary, COPIES.all());
        assertThat(primary.call("FLUSHALL")).isEqualTo(Reply.OK);
    }

    @Test
    void aDeposedPrimaryAnswersNoReadOrWrite() {
        primary.call("SET", "a", "old");
        awaitLevel(second, primary);
        configure(primary, "durability-timeout", Copies.SHORT_TIMEOUT_MS);
        try (Client reader = primary.connect();
                Client writer = primary.connect()) {
            primary.freeze();
            nominate(second, List.of(third));
            assertThat(second.call("SET", "a", "new")).isEqualTo(Reply.OK);
            reader.send("GET", "a");
            writer.send("SET", "a", "stale");
            primary.thaw();

            assertThat(List.of(reader.read(), writer.read()))
                    .allSatisfy(reply -> assertThat(reply.toString()).matches("error \"(UNCERTAIN|NOREPLICAS) .*"));
        }
        assertNotApplied(primary.call("GET", "a"));
        assertNotApplied(primary.call("SET", "a", "stale"));

        configure(primary, "durability-timeout", Copies.LONG_TIMEOUT_MS);
        nominate(second, COPIES.all());
        awaitSettled(second, COPIES.all());
        assertThat(COPIES.all())
                .allSatisfy(copy -> assertThat(copy.call("GET", "a")).isEqualTo(Reply.bulk("new")));
    }

    @Test
    void aHeldWriteIsUncertainOnceItsPrimaryIsReplaced() throws IOException {
        try (Relay link = new Relay(primary.port());
                Client writer = primary.connect();
                Client idler = primary.connect()) {
            cutOff(link, second, third);
            writer.send("SET", "a", "lost");
            eventually().until(() -> info(primary, "db0") != null);

            nominate(second, COPIES.all());

            assertUncertain(writer);
            assertThat(idler.readUntilClosed()).isEmpty();
        }
        awaitSettled(second, COPIES.all());
        assertThat(COPIES.all())
                .allSatisfy(copy -> assertThat(copy.call("GET", "a")).isEqualTo(Reply.NULL_BULK));
    }

    @Test
    void aLaggingNomineeDoesNotServeAndIsBehind() throws IOException {
        try (Relay link = new Relay(primary.port())) {
            cutOff(link, third);
            assertThat(primary.call("SET", "a", "answered")).isEqualTo(Reply.OK);
            primary.freeze();

            nominate(third, List.of());
            assertStaysDown(third);
        }
        nominate(third, List.of(second));
        awaitInfo(third, "master_standing", "behind");
        assertThat(third.call("GET", "a")).matches(Reply::isError);
        assertThat(third.call("SET", "a", "wrong")).matches(Reply::isError);

        configure(third, "durability-timeout", Copies.LONG_TIMEOUT_MS);
        nominate(second, List.of(third));
        assertThat(second.call("GET", "a")).isEqualTo(Reply.bulk("answered"));
        primary.thaw();
        nominate(second, COPIES.all());
        awaitSettled(second, COPIES.all());
        assertThat(third.call("GET", "a")).isEqualTo(Reply.bulk("answered"));
    }

    @Test
    void aReplicaWithNoLinkServesNoRead() throws IOException {
        primary.call("SET", "a", 1);
        awaitLevel(third, primary);
        assertThat(third.call("GET", "a")).isEqualTo(Reply.bulk("1"));
        configure(third, "durability-timeout", Copies.SHORT_TIMEOUT_MS);

        try (Relay link = new Relay(primary.port())) {
            link.cut();
            third.call("REPLICAOF", Server.HOST, link.port());

            assertThat(third.call("GET", "a")).matches(Reply::isError);
        }
    }

    @Test
    void failoverUnderLoadLeavesNothingUncertain() {
        try (var ledger = new Ledger(COPIES.all())) {
            for (Server successor : List.of(second, third, primary)) {
                assertThat(primary.call("FAILOVER", "TO", Server.HOST, successor.port()))
                        .isEqualTo(Reply.OK);
                eventually()
                        .ignoreException(UncheckedIOException.class)
                        .until(() -> info(successor, "role").equals("master"));
                // The third copy is left to whoever asked for the handover.
                for (Server copy : COPIES.all()) {
                    if (!copy.equals(primary) && !copy.equals(successor)) {
                        copy.call("REPLICAOF", Server.HOST, successor.port());
                    }
                }
                primary = successor;
                awaitSettled(primary, COPIES.all());
                ledger.awaitProgress();
            }

            ledger.assertKeptBy(primary);
            assertThat(ledger.mishaps()).doesNotContain("UNCERTAIN");
        }
    }

    /** Has the replicas follow through the relay, and cuts it. */
    private void cutOff(Relay link, Server... replicas) {
        for (Server replica : replicas) {
            replica.call("REPLICAOF", Server.HOST, link.port());
        }
        awaitSettled(primary, COPIES.all());
        Stream.of(replicas).forEach(replica -> awaitLevel(replica, primary));
        link.cut();
    }
}
