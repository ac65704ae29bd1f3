package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;

/** What an idle server takes, and the resident memory that each shape of data adds to it. */
final class MemorySuite {
    private static final int ELEMENTS = 2_000_000;
    private static final int COMMANDS_A_BATCH = 500;
    private static final Duration REST = Duration.ofSeconds(3);
    private static final Duration START_UP = Duration.ofSeconds(10);
    private static final Duration IDLE_TIME = Duration.ofSeconds(10);
    private static final double STRING_TARGET = 0.9;
    private static final double ELEMENT_TARGET = 1;

    private MemorySuite() {}

    private static final class Subject {
        final Server server;
        final String title;
        final Map<Shape, Double> bytesPerElement = new EnumMap<>(Shape.class);
        long residentBytes;
        long idleBytes;
        double idleCpuPercent;

        Subject(Product product, Options options) {
            server = product.launch(options.kermesArguments)
                    .pinnedTo(options.serverCpu)
                    .start();
            title = product.title(server);
        }

        /** Returns how much it has grown since the last look. */
        long look() {
            long before = residentBytes;
            residentBytes = Host.residentBytes(server.pid());
            return residentBytes - before;
        }
    }

    static String run(Options options) throws InterruptedException {
        List<Subject> subjects = new ArrayList<>();
        try {
            options.products().forEach(product -> subjects.add(new Subject(product, options)));
            measureIdle(subjects);
            for (Shape shape : Shape.values()) {
                System.err.println(shape);
                subjects.forEach(subject -> fill(subject.server, shape, ELEMENTS));
                Thread.sleep(REST);
                subjects.forEach(subject -> subject.bytesPerElement.put(shape, (double) subject.look() / ELEMENTS));
            }
            return report(options, subjects);
        } finally {
            subjects.forEach(subject -> subject.server.close());
        }
    }

    /** Each shape has a database of its own, so that none pays for the growth of another's table. */
    static void fill(Server server, Shape shape, int elements) {
        try (Client client = server.connect()) {
            client.call("SELECT", shape.ordinal());
            shape.commandsFor(elements)
                    .gather(Gatherers.windowFixed(COMMANDS_A_BATCH))
                    .flatMap(batch -> client.pipeline(batch).stream())
                    .filter(Reply::isError)
                    .forEach(error -> {
                        throw new IllegalStateException(server + " answered " + error);
                    });
            if (client.call("DBSIZE").asLong() != shape.keysFor(elements)) {
                throw new IllegalStateException(server + " does not hold every key of: " + shape);
            }
        }
    }

    private static void measureIdle(List<Subject> subjects) throws InterruptedException {
        Thread.sleep(START_UP);
        List<Duration> before = subjects.stream()
                .map(subject -> CpuTime.of(subject.server.pid()).total())
                .toList();
        Thread.sleep(IDLE_TIME);
        for (int index = 0; index < subjects.size(); index++) {
            Subject subject = subjects.get(index);
            Duration used = CpuTime.of(subject.server.pid()).total().minus(before.get(index));
            subject.idleCpuPercent = 100.0 * used.toMillis() / IDLE_TIME.toMillis();
            subject.idleBytes = subject.look();
        }
    }

    private static String report(Options options, List<Subject> subjects) {
        var table = new Comparison<>("Resident bytes per element", options.products(), subjects);
        for (Shape shape : Shape.values()) {
            table.addCost(
                    shape.toString(),
                    "%,.1f",
                    subject -> Objects.requireNonNull(subject.bytesPerElement.get(shape)),
                    Comparison.atMost(shape.isString() ? STRING_TARGET : ELEMENT_TARGET));
        }
        var idle = new Table();
        idle.addRow("Idle and empty", options.products().stream().map(Product::toString));
        idle.addRow("Resident MB", subjects.stream().map(subject -> "%.1f".formatted(subject.idleBytes / 1e6)));
        idle.addRow("Share of a core", subjects.stream().map(subject -> "%.1f%%".formatted(subject.idleCpuPercent)));
        return "%s, on %s.\n%,d elements of each shape, measured once; idle for %d s, from %d s after the start.\n\n%s\n%s"
                .formatted(
                        subjects.stream().map(subject -> subject.title).collect(Collectors.joining(", ")),
                        Host.describe(),
                        ELEMENTS,
                        IDLE_TIME.toSeconds(),
                        START_UP.toSeconds(),
                        table.markdown(),
                        idle.markdown());
    }
}
