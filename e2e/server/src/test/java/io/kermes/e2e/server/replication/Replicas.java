package io.kermes.e2e.server.replication;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.Map;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Steps that tests of replication share. */
public final class Replicas {
    private Replicas() {}

    public static ConditionFactory eventually() {
        return Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(60));
    }

    public static String info(Server server, String field) {
        try (Client client = server.connect()) {
            return client.fields("INFO").get(field);
        }
    }

    public static void awaitInfo(Server server, String field, String value) {
        eventually()
                .untilAsserted(() -> assertThat(info(server, field))
                        .as("%s of %s", field, server)
                        .isEqualTo(value));
    }

    public static void follow(Server replica, Server primary) {
        assertThat(replica.call("REPLICAOF", Server.HOST, primary.port()).text())
                .startsWith("OK");
        awaitLevel(replica, primary);
    }

    /** Waits until the replica has all that the primary has. */
    public static void awaitLevel(Server replica, Server primary) {
        eventually().untilAsserted(() -> assertThat(placeOf(replica)).isEqualTo(placeOf(primary)));
        awaitInfo(replica, "master_link_status", "up");
        eventually().until(() -> info(primary, "slave0").contains("state=online"));
    }

    private static String placeOf(Server server) {
        try (Client client = server.connect()) {
            Map<String, String> fields = client.fields("INFO", "replication");
            return fields.get("master_replid") + " " + fields.get("master_repl_offset");
        }
    }
}
