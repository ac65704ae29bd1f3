package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One copy of a shard. It keeps its host on the network and its cluster id through every fault. */
record Node(int host, String id, Server server, Duration timeout) {
    private static final Set<String> KEPT_BY_A_WIPE = Set.of("nodes.conf", "output.log");

    int shard() {
        return host / Cluster.COPIES;
    }

    /** Throws {@link UncheckedIOException} soon if the server is dead or frozen. */
    Reply call(Object... command) {
        return ask(client -> client.call(command));
    }

    Map<String, String> fields(Object... command) {
        return ask(client -> client.fields(command));
    }

    /** Deletes the data and the promises of a server that has ended. */
    void wipe() {
        Io.run(() -> {
            try (Stream<Path> files = Files.walk(server.folder())) {
                for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                    if (!KEPT_BY_A_WIPE.contains(file.getFileName().toString())) {
                        Files.delete(file);
                    }
                }
            }
        });
    }

    /** Writes its log, and what it says of itself now. */
    void saveEvidence(Path folder) {
        String state = describe("INFO") + describe("CLUSTER", "NODES") + describe("CLUSTER", "GETSLOTMIGRATIONS");
        Io.run(() -> {
            Files.writeString(folder.resolve(this + ".info"), state);
            Files.writeString(folder.resolve(this + ".log"), server.log());
        });
    }

    private <T> T ask(Function<Client, T> question) {
        try (Client client = server.connect(timeout)) {
            return question.apply(client);
        } catch (UncheckedIOException e) {
            throw new UncheckedIOException(this + " does not answer", new IOException(e));
        }
    }

    private String describe(Object... command) {
        try {
            Reply reply = call(command);
            return (reply.type() == ReplyType.BULK ? reply.text() : reply.toString()) + "\n";
        } catch (UncheckedIOException e) {
            return e.getMessage() + "\n";
        }
    }

    @Override
    public String toString() {
        return server.host();
    }
}
