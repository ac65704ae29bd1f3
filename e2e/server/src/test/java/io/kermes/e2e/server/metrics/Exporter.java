package io.kermes.e2e.server.metrics;

import static io.kermes.e2e.server.replication.Replicas.eventually;

import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The real redis_exporter, pointed at one server. */
final class Exporter implements AutoCloseable {
    private final PortLease ports = PortLease.acquire();
    private final Path log;
    private final Process process;

    Exporter(Server server) throws IOException {
        log = server.folder().resolve("exporter.log");
        var command = new ProcessBuilder(
                "prometheus-redis-exporter",
                "-redis.addr=redis://" + server.address(),
                "-web.listen-address=" + Server.HOST + ":" + ports.port(),
                "-redis-only-metrics",
                "-include-system-metrics");
        // It takes settings from the environment too.
        command.environment().clear();
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    Scrape scrape() {
        return eventually().ignoreException(UncheckedIOException.class).until(() -> Scrape.of(ports.port()), _ -> true);
    }

    /** What it has logged above the level of information, without the times. */
    List<String> complaints() throws IOException {
        return Files.readAllLines(log).stream()
                .filter(line -> !line.contains("level=info"))
                .map(line -> line.replaceFirst("time=\\S+ ", ""))
                .toList();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        ports.close();
    }
}
