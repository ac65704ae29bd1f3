package io.kermes.e2e.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.SampleData;
import io.kermes.e2e.server.SampleKeys;
import io.kermes.e2e.server.cluster.LocalCluster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A standalone server or the primaries of a cluster, with a client that follows MOVED. */
final class Installation implements AutoCloseable {
    final LocalCluster cluster = new LocalCluster();
    private final List<Server> primaries = new ArrayList<>();
    private final Map<Integer, Client> clients = new HashMap<>();
    private Server standalone;

    static Installation standalone(Launch launch) {
        Installation installation = new Installation();
        installation.standalone = launch.start();
        installation.primaries.add(installation.standalone);
        return installation;
    }

    static Installation cluster(Supplier<Launch> launch, int shards) {
        Installation installation = new Installation();
        while (installation.primaries.size() < shards) {
            installation.primaries.add(installation.cluster.start(launch.get()));
            // Equal epochs would go on changing for a while, and make a backup start over.
            installation.primaries.getLast().call("CLUSTER", "SET-CONFIG-EPOCH", installation.primaries.size());
        }
        installation.cluster.form();
        return installation;
    }

    /** Redis waits five seconds for further replicas before it makes a snapshot. */
    static Launch redis() {
        return Launch.redis().with("repl-diskless-sync-delay", 0);
    }

    Server primary(int shard) {
        return primaries.get(shard);
    }

    void replacePrimary(int shard, Server successor) {
        primaries.set(shard, successor);
    }

    String address() {
        return primaries.getFirst().address();
    }

    Reply call(Object... command) {
        return call(List.of(command));
    }

    Reply call(List<?> command) {
        Reply reply = client(primaries.getFirst().port()).call(command);
        while (reply.isError() && reply.text().startsWith("MOVED")) {
            reply = client(Integer.parseInt(reply.text().replaceAll(".*:", ""))).call(command);
        }
        assertThat(reply.isError()).as("%s", reply).isFalse();
        return reply;
    }

    /** The commands must have one slot. */
    void transact(String key, List<List<?>> commands) {
        Reply probe = client(primaries.getFirst().port()).call("EXISTS", key);
        Client owner = client(
                probe.isError()
                        ? Integer.parseInt(probe.text().replaceAll(".*:", ""))
                        : primaries.getFirst().port());
        owner.call("MULTI");
        owner.pipeline(commands);
        assertThat(owner.call("EXEC").items()).hasSameSizeAs(commands).noneMatch(Reply::isError);
    }

    void callEach(Object... command) {
        primaries.forEach(primary -> assertThat(primary.call(command).isError()).isFalse());
    }

    /** Every type, a function library, and enough keys to reach every shard. Redis 7.0 has no expiry of hash fields. */
    void fill(boolean expiresFields) {
        callEach("FUNCTION", "LOAD", "#!lua name=sample\nredis.register_function('one', function() return 1 end)");
        for (String prefix : List.of("a:", "b:", "c:")) {
            SampleKeys.commands(prefix).stream()
                    .filter(command -> expiresFields || !command.getFirst().equals("HPEXPIREAT"))
                    .forEach(this::call);
            // Otherwise a Redis replica lacks the count that its primary has.
            call("XGROUP", "SETID", prefix + "stream", "a", "2-0", "ENTRIESREAD", 2);
        }
        IntStream.range(0, 300).forEach(index -> call("SET", "key\u00ff\r\n" + index, index, "EX", 100_000 + index));
    }

    long keys() {
        return primaries.stream()
                .mapToLong(primary -> primary.call("DBSIZE").asLong())
                .sum();
    }

    void assertSameAs(Installation original, boolean expiresFields) {
        assertThat(describe(expiresFields)).containsExactlyInAnyOrderEntriesOf(original.describe(expiresFields));
        assertThat(keys()).isEqualTo(original.keys()).isPositive();
        assertThat(primaries.stream()
                        .map(primary -> primary.call("FUNCTION", "LIST"))
                        .distinct())
                .hasSize(1);
    }

    @Override
    public void close() {
        clients.values().forEach(Client::close);
        cluster.close();
        if (standalone != null) {
            standalone.close();
        }
    }

    private Map<String, Object> describe(boolean expiresFields) {
        Map<String, Object> content = new TreeMap<>();
        primaries.forEach(primary -> content.putAll(SampleData.describe(primary, expiresFields)));
        return content;
    }

    private Client client(int port) {
        return clients.computeIfAbsent(port, Client::connect);
    }
}
