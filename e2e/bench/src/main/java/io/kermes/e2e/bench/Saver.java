package io.kermes.e2e.bench;

import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;

/** Has a server save in the background, and start again from what it saved. */
final class Saver {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(10);
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Server server;

    /** The time until BGSAVE's reply, and until the save's end. */
    record Times(Duration reply, Duration whole) {}

    Saver(Server server) {
        this.server = server;
    }

    Times save() {
        try (Client client = server.connect()) {
            long startNanos = System.nanoTime();
            Reply reply = client.call("BGSAVE");
            Duration untilReply = since(startNanos);
            if (reply.isError()) {
                throw new IllegalStateException(server + " answered BGSAVE with " + reply);
            }
            Map<String, String> info = awaitEnd(client, "rdb_bgsave_in_progress");
            if (!"ok".equals(info.get("rdb_last_bgsave_status"))) {
                throw new IllegalStateException(server + " failed to save:\n" + server.log());
            }
            return new Times(untilReply, since(startNanos));
        }
    }

    /** The time from starting a new process until it serves its data. */
    Duration restart() {
        server.kill();
        long startNanos = System.nanoTime();
        server.restart();
        try (Client client = server.connect()) {
            awaitEnd(client, "loading");
        }
        return since(startNanos);
    }

    long fileBytes() {
        return Io.get(() -> Files.size(server.folder().resolve("dump.rdb")));
    }

    private static Map<String, String> awaitEnd(Client client, String activity) {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL_INTERVAL)
                .atMost(PATIENCE)
                .until(() -> client.fields("INFO", "persistence"), info -> "0".equals(info.get(activity)));
    }

    private static Duration since(long startNanos) {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
