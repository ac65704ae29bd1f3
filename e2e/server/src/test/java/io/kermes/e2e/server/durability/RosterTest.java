package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.durability.Copies.assertHeld;
import static io.kermes.e2e.server.durability.Copies.awaitSettled;
import static io.kermes.e2e.server.durability.Copies.configure;
import static io.kermes.e2e.server.durability.Copies.nominate;
import static io.kermes.e2e.server.durability.Copies.replicated;
import static io.kermes.e2e.server.replication.Replicas.awaitLevel;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Shards that gain and lose copies, or the setting itself, while they run. */
@Tag("compat")
class RosterTest {
    @AutoClose
    private final Copies copies = new Copies();

    @Test
    void aCopyDoesNotConfirmAWriteThatFailedOnIt() {
        Iterator<Integer> databases = List.of(2, 1).iterator();
        Server primary = copies.found(2, launch -> launch.with("databases", databases.next()));
        try (Client client = primary.connect()) {
            client.call("SELECT", 1);
            client.send("SET", "key", "value");

            eventually().until(() -> copies.get(1).log().contains("one of its commands failed here"));
            Copies.assertHeld(client);
        }
    }

    @Test
    void aCopyDoesNotConfirmATransactionThatFailedInPart() {
        Iterator<Integer> databases = List.of(2, 1).iterator();
        Server primary = copies.found(2, launch -> launch.with("databases", databases.next()));
        try (Client client = primary.connect()) {
            client.call("MULTI");
            client.call("SET", "key", "first");
            client.call("SELECT", 1);
            client.call("SET", "key", "second");
            client.send("EXEC");

            eventually().until(() -> copies.get(1).log().contains("one of its commands failed here"));
            Copies.assertHeld(client);
        }
    }

    @Test
    void aCopyThatRanPartOfATransactionSyncsAfresh() {
        Server primary = copies.found(2);
        Server replica = copies.get(1);
        configure(replica, "proto-max-bulk-len", "1mb");
        try (Client client = primary.connect()) {
            client.call("MULTI");
            client.call("INCR", "count");
            client.call("SETRANGE", "long", 2_000_000, "end");
            client.call("EXEC");
        }

        awaitSettled(primary, copies.all());
        assertThat(replica.call("GETRANGE", "long", -3, -1).text()).isEqualTo("end");
        assertThat(replica.call("GET", "count").text()).isEqualTo("1");
    }

    @Test
    void growsAndShrinksWithNoErrorForWriters() {
        Server primary = copies.found(2);
        try (var ledger = new Ledger(List.of(primary))) {
            for (int size : List.of(3, 5, 3, 2)) {
                while (copies.all().size() < size) {
                    nominate(primary, List.of(copies.start(replicated())));
                }
                copies.all().forEach(copy -> configure(copy, "durability-seats", Copies.seats(0, size)));
                awaitSettled(primary, copies.range(0, size));

                // The most that this size can do without, and all that have left.
                List<Server> spare = copies.range(size / 2 + 1, copies.all().size());
                spare.forEach(Server::freeze);
                ledger.awaitProgress();
                spare.forEach(Server::thaw);
            }

            ledger.assertKeptBy(primary);
            assertThat(ledger.mishaps()).isEmpty();
        }

        copies.get(1).freeze();
        try (Client writer = primary.connect()) {
            writer.send("SET", "a", 1);
            assertHeld(writer);
        }
    }

    /** Of three copies, a replica and its primary would be a majority. */
    @Test
    void aReplicaOfFiveShowsNoUnconfirmedWrite() {
        Server primary = copies.found(5, launch -> launch.with("notify-keyspace-events", "KA"));
        Server replica = copies.get(1);
        primary.call("SET", "a", "old");
        awaitLevel(replica, primary);
        try (Client writer = primary.connect();
                Client reader = replica.connect();
                Client listener = replica.connect()) {
            listener.call("SUBSCRIBE", "__keyspace@0__:b");
            copies.range(2, 5).forEach(Server::freeze);
            writer.send("MSET", "a", "new", "b", "new");
            eventually().until(() -> info(replica, "db0").startsWith("keys=2,"));
            reader.send("GET", "a");

            Stream.of(writer, reader, listener).forEach(Copies::assertHeld);
            copies.get(4).thaw();

            assertThat(writer.read()).isEqualTo(Reply.OK);
            assertThat(reader.read()).isEqualTo(Reply.bulk("new"));
            assertThat(listener.read()).isEqualTo(Reply.bulks("message", "__keyspace@0__:b", "set"));
        }
    }

    @Test
    void isSwitchedOnAndOffWithItsData() {
        Stream.generate(() -> replicated().with("durability", "async")).limit(3).forEach(copies::start);
        Server primary = copies.get(0);
        List<Server> replicas = copies.range(1, 3);
        replicas.forEach(replica -> follow(replica, primary));
        try (var ledger = new Ledger(List.of(primary))) {
            for (List<Server> order : List.of(copies.all(), copies.all().reversed())) {
                order.forEach(copy -> configure(copy, "durability", "replicated"));
                awaitSettled(primary, copies.all());
                ledger.awaitProgress();
                replicas.forEach(Server::freeze);
                try (Client writer = primary.connect()) {
                    writer.send("SET", "a", 1);
                    assertHeld(writer);
                    replicas.forEach(Server::thaw);
                    assertThat(writer.read()).isEqualTo(Reply.OK);
                }

                order.forEach(copy -> configure(copy, "durability", "async"));
                replicas.forEach(Server::freeze);
                ledger.awaitProgress();
                replicas.forEach(Server::thaw);
            }

            ledger.stop();
            replicas.forEach(replica -> awaitLevel(replica, primary));
            copies.all().forEach(ledger::assertKeptBy);
        }
    }
}
