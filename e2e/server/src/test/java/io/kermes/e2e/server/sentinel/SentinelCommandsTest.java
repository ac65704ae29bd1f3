package io.kermes.e2e.server.sentinel;

import static io.kermes.e2e.server.sentinel.Deployment.NAME;
import static io.kermes.e2e.server.sentinel.Deployment.fieldOfEach;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Kermes sentinel beside a real one, over the same nodes. */
@Tag("compat")
class SentinelCommandsTest {
    @AutoClose
    private static final Deployment DEPLOYMENT = new Deployment();

    private static Server kermes;
    private static Server redis;

    @BeforeAll
    static void start() {
        DEPLOYMENT
                .withNodes(Launch.redis(), Launch.redis())
                .withSentinels(60_000, Launch.kermesSentinel(), Launch.redisSentinel());
        kermes = DEPLOYMENT.sentinels.getFirst();
        redis = DEPLOYMENT.sentinels.getLast();
    }

    @Test
    void descriptionsHaveTheFieldsOfRedis() {
        assertSame(sentinel -> sentinel.call("SENTINEL", "MASTER", NAME).asMap().keySet());
        for (String kind : List.of("MASTERS", "REPLICAS shop", "SLAVES shop", "SENTINELS shop")) {
            assertSame(sentinel -> call(sentinel, "SENTINEL " + kind)
                    .items()
                    .getFirst()
                    .asMap()
                    .keySet());
        }
        for (String field : List.of("name", "runid", "flags", "master-host", "master-port", "slave-priority")) {
            assertSame(sentinel -> fieldOfEach(sentinel, "REPLICAS", field));
        }
        assertSame(sentinel -> sentinel.call("HELLO", 3).asMap().keySet());
        assertSame(sentinel -> sentinel.call("HELLO", 3).asMap().get("mode"));
        assertSame(sentinel -> sentinel.call("INFO")
                .text()
                .lines()
                .filter(line -> line.matches("(#|redis_mode|sentinel_|master0).*"))
                .toList());
        assertSame(sentinel -> sentinel.call("COMMAND", "LIST").texts().stream()
                .filter(name -> !name.contains("|"))
                .sorted()
                .toList());
        assertSame(sentinel -> sentinel.call("SENTINEL", "INFO-CACHE", NAME)
                .items()
                .getLast()
                .items()
                .size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ROLE",
                "GET a",
                "PUBLISH a b",
                "SENTINEL GET-MASTER-ADDR-BY-NAME shop",
                "SENTINEL GET-MASTER-ADDR-BY-NAME none",
                "SENTINEL MASTER none",
                "SENTINEL FAILOVER none",
                "SENTINEL RESET none*",
                "SENTINEL CKQUORUM shop",
                "SENTINEL PENDING-SCRIPTS",
                "SENTINEL FLUSHCONFIG",
                "SENTINEL IS-MASTER-DOWN-BY-ADDR 127.0.0.1 1 0 *",
                "SENTINEL MONITOR shop 127.0.0.1 1 1",
                "SENTINEL MONITOR other localhost 1 1",
                "SENTINEL MONITOR other 127.0.0.1 1 0",
                "SENTINEL SET shop nothing 1",
                "SENTINEL SET shop quorum 0",
                "SENTINEL SET shop parallel-syncs 2 failover-timeout 9000",
                "SENTINEL SET shop rename-command CONFIG CONFIG",
                "SENTINEL SET shop auth-pass-file file",
                "SENTINEL SET shop notification-script script",
                "SENTINEL CONFIG GET *",
                "SENTINEL CONFIG SET nothing 1",
                "SENTINEL CONFIG SET announce-port x",
                "SENTINEL CONFIG SET announce-port 0"
            })
    void repliesAsRedisDoes(String request) {
        assertSame(sentinel -> call(sentinel, request));
    }

    @Test
    void eachStartsFromTheFileThatTheOtherWrote() throws IOException {
        for (Server writer : DEPLOYMENT.sentinels) {
            String file = Files.readString(writer.folder().resolve("sentinel.conf"));
            Launch other = writer.equals(kermes) ? Launch.redisSentinel() : Launch.kermesSentinel();
            // Under another name, so that the copy stays out of the group.
            try (Server reader = other.configFile(file.replace(NAME, "copy")).start()) {
                assertThat(reader.call("SENTINEL", "MYID")).isEqualTo(writer.call("SENTINEL", "MYID"));
                assertThat(reader.call("INFO").text())
                        .contains("address=" + DEPLOYMENT.nodes.getFirst().address() + ",slaves=1,sentinels=2");
            }
        }
    }

    private static Reply call(Server sentinel, String request) {
        return sentinel.call((Object[]) request.split(" "));
    }

    private static void assertSame(Function<Server, Object> question) {
        assertThat(question.apply(kermes)).isEqualTo(question.apply(redis));
    }
}
