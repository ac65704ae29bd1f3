package io.kermes.e2e.server.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.cluster.LocalCluster;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** Three shards behind a proxy. The tags {b}, {c} and {a} are on the first, the second and the third. */
final class Proxied implements AutoCloseable {
    static final int SLOT_OF_B = 3300;

    final LocalCluster cluster = new LocalCluster();
    final List<Server> shards = new ArrayList<>();

    private final List<Server> proxies = new ArrayList<>();

    Proxied(Supplier<Launch> node) {
        while (shards.size() < 3) {
            shards.add(cluster.start(node.get()));
            // Redis settles equal epochs in its own time, and a takeover before then can tie with the dead primary.
            assertThat(shards.getLast().call("CLUSTER", "SET-CONFIG-EPOCH", shards.size()))
                    .isEqualTo(Reply.OK);
        }
        cluster.form();
    }

    Server startProxy(UnaryOperator<Launch> settings) {
        proxies.add(settings.apply(Launch.kermesProxy(shards.getLast())).start());
        return proxies.getLast();
    }

    /** Returns once it knows the slots. */
    Server startProxy() {
        Server proxy = startProxy(launch -> launch);
        assertThat(proxy.call("EXISTS", "anything")).isEqualTo(Reply.integer(0));
        return proxy;
    }

    static List<String> words(String line) {
        return List.of(line.split(" ", -1));
    }

    static List<List<String>> commands(String lines) {
        return lines.lines().map(Proxied::words).toList();
    }

    @Override
    public void close() {
        assertAll(Stream.concat(proxies.stream().map(proxy -> proxy::close), Stream.<Executable>of(cluster::close)));
    }
}
