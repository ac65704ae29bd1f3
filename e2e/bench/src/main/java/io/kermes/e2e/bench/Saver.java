package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.nio.file.Files;
import java.time.Duration;

/** Has a server save in the background, and start again from what it saved. */
final class Saver {

    private final Server server;

    /** The time until BGSAVE's reply, and until the save's end. */
    record Times(Duration reply, Duration whole) {}

    Saver(Server server) {
        this.server = server;
    }

    Times save() {
        try (Client client = server.connect()) {
            var stopwatch = new Stopwatch();
            Reply reply = client.call("BGSAVE");
            Duration untilReply = stopwatch.elapsed();
            if (reply.isError()) {
                throw new IllegalStateException(server + " answered BGSAVE with " + reply);
            }
            Duration whole = untilEnd(stopwatch, client, "rdb_bgsave_in_progress");
            if (!"ok".equals(client.fields("INFO", "persistence").get("rdb_last_bgsave_status"))) {
                throw new IllegalStateException(server + " failed to save:\n" + server.log());
            }
            return new Times(untilReply, whole);
        }
    }

    /** The time from starting a new process until it serves its data. */
    Duration restart() {
        server.kill();
        var stopwatch = new Stopwatch();
        server.restart();
        try (Client client = server.connect()) {
            return untilEnd(stopwatch, client, "loading");
        }
    }

    long fileBytes() {
        return Io.get(() -> Files.size(server.folder().resolve("dump.rdb")));
    }

    private static Duration untilEnd(Stopwatch stopwatch, Client client, String activity) {
        return stopwatch.until(
                () -> "0".equals(client.fields("INFO", "persistence").get(activity)));
    }
}
