package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Client-side caching. */
final class TrackingTest {
    @AutoClose
    private static final Server KERMES =
            Launch.kermes().env(Launch.KERMES_JAVA_OPTS, "-Xmx32m").start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @AutoClose
    private final Client reader = KERMES.connect();

    @BeforeEach
    void speakResp3() {
        reader.call("HELLO", 3);
        reader.call("FLUSHALL");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CLIENT TRACKING maybe; CLIENT TRACKING on PREFIX; CLIENT TRACKING on PREFIX a; CLIENT TRACKING on REDIRECT x; CLIENT TRACKING on REDIRECT 99999",
                "CLIENT TRACKING on BCAST OPTIN; CLIENT TRACKING on OPTIN OPTOUT; CLIENT TRACKING on OPTIN; CLIENT TRACKING on OPTOUT; CLIENT TRACKING on BCAST",
                "CLIENT CACHING yes; CLIENT TRACKING on; CLIENT CACHING yes; CLIENT CACHING no; CLIENT CACHING so; RESET; CLIENT GETREDIR",
                "CLIENT TRACKING on BCAST PREFIX ab PREFIX a; CLIENT TRACKING on BCAST PREFIX b PREFIX ab; CLIENT TRACKING on BCAST PREFIX bc; CLIENT TRACKINGINFO",
                "CLIENT TRACKING on OPTOUT NOLOOP; CLIENT CACHING no; CLIENT GETREDIR; CLIENT TRACKINGINFO; PING; CLIENT TRACKINGINFO"
            })
    void answersAsRedisDoes(String requests) {
        assertThat(Transcript.of(KERMES.connect(), requests)).isEqualTo(Transcript.of(REDIS.connect(), requests));
    }

    @Test
    void cachingCoversATransaction() {
        send("CLIENT TRACKING on OPTIN", "CLIENT CACHING yes", "MULTI", "GET a", "GET b", "EXEC", "GET c");
        KERMES.call("MSET", "a", 1, "b", 1, "c", 1);
        assertThat(invalidations()).containsExactly(Reply.bulks("a"), Reply.bulks("b"));
    }

    @Test
    void aScriptIsTrackedByWhatItReads() {
        send("CLIENT TRACKING on");
        reader.call("EVAL_RO", "return redis.call('GET', 'read')", 1, "declared");
        KERMES.call("MSET", "declared", 1, "read", 1);
        assertThat(invalidations()).containsExactly(Reply.bulks("read"));
    }

    @Test
    void aRefusedRequestUsesUpCaching() {
        send("CLIENT TRACKING on OPTOUT", "CLIENT CACHING no", "GET", "GET a");
        KERMES.call("SET", "a", 1);
        assertThat(invalidations()).containsExactly(Reply.bulks("a"));
    }

    @Test
    void flushingOrSwappingInvalidatesEverythingOnce() {
        send("CLIENT TRACKING on", "GET a");
        KERMES.call("FLUSHALL");
        KERMES.call("SWAPDB", 0, 1);
        KERMES.call("SET", "a", 1);
        assertThat(invalidations()).containsExactly(Reply.NULL, Reply.NULL);
    }

    @Test
    void trackedKeysMayOutgrowTheHeap() {
        send("CLIENT TRACKING on");
        String padding = "k".repeat(200);
        for (int batch = 0; batch < 300; batch++) {
            String prefix = padding + batch + ":";
            reader.call(
                    Stream.concat(Stream.of("EXISTS"), IntStream.range(0, 1000).mapToObj(number -> prefix + number))
                            .toList());
        }
        assertThat(reader.fields("INFO")).containsEntry("tracking_total_keys", "300000");
        KERMES.call("SET", padding + "0:0", 1);
        assertThat(invalidations()).containsExactly(Reply.bulks(padding + "0:0"));
        send("CLIENT TRACKING off");
        assertThat(reader.fields("INFO")).containsEntry("tracking_total_keys", "0");
    }

    private void send(String... requests) {
        reader.pipeline(
                Stream.of(requests).map(request -> List.of(request.split(" "))).toList());
    }

    private List<Reply> invalidations() {
        reader.send("PING");
        return Stream.generate(reader::read)
                .takeWhile(reply -> reply.type() == ReplyType.PUSH)
                .map(push -> push.items().getLast())
                .toList();
    }
}
