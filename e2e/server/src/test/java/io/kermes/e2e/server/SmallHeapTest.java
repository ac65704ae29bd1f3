package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No single request exhausts the Java heap of a small pod. */
final class SmallHeapTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes()
            .env(Launch.KERMES_JAVA_OPTS, "-Xmx32m -XX:TieredStopAtLevel=1")
            .start();

    @ParameterizedTest
    @ValueSource(strings = {"WATCH", "BLPOP", "SUNION"})
    void tooManyKeysToKeepAreRefused(String command) {
        assertThat(KERMES.call(withKeys(command, 200_000)).text())
                .startsWith("OOM")
                .endsWith("of the Java heap");
    }

    @ParameterizedTest
    @ValueSource(strings = {"WATCH", "BLPOP"})
    void keysThatAreNoLongerKeptMakeRoom(String command) {
        try (Client client = KERMES.connect()) {
            for (int round = 0; round < 6; round++) {
                assertThat(client.call(withKeys(command, 5000)).isError()).isFalse();
                client.call("UNWATCH");
            }
        }
    }

    @Test
    void sortLooksUpAnElementLargerThanTheHeap() {
        KERMES.call("RPUSH", "list", new byte[33 << 20]);
        assertThat(KERMES.call("SORT", "list", "BY", "weight:*", "GET", "name:*"))
                .isEqualTo(Reply.array(Reply.NULL_BULK));
    }

    @Test
    void aKeyNameLargerThanTheHeapIsStoredAndEvictedWhileOthersWatch() {
        byte[] name = new byte[33 << 20];
        try (Client watcher = KERMES.connect()) {
            assertThat(watcher.call("WATCH", name).text()).endsWith("at most 65536 bytes long");
            watcher.call("WATCH", "other");
            assertThat(KERMES.call("SET", name, "v")).isEqualTo(Reply.OK);

            KERMES.call("CONFIG", "SET", "maxmemory-policy", "allkeys-lru", "maxmemory", 1);
            await().until(() -> watcher.call("DBSIZE").asLong() == 0);
        } finally {
            KERMES.call("CONFIG", "SET", "maxmemory", 0);
        }
    }

    /** The last word is one more key, or a time-out. */
    private static Object[] withKeys(String command, int count) {
        return Stream.of(Stream.of(command), IntStream.range(0, count).boxed(), Stream.of("0.001"))
                .flatMap(words -> words)
                .toArray();
    }
}
