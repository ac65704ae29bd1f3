package io.kermes.e2e.bench;

import io.kermes.e2e.bench.SnapshotResult.Disk;
import io.kermes.e2e.bench.SnapshotResult.Memory;
import io.kermes.e2e.bench.SnapshotResult.Replies;
import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAccumulator;

/** What a BGSAVE costs a server's memory and its clients, and how long it takes to save and to load. */
final class SnapshotSuite {
    static final int VALUE_BYTES = 1000;

    private static final int FILL_CONNECTIONS = 8;
    private static final int OVERWRITE_DEPTH = 50;
    private static final Duration WARM_UP = Duration.ofSeconds(3);
    private static final Duration SPOT_CHECK = Duration.ofMillis(200);
    private static final Duration PROBE_INTERVAL = Duration.ofMillis(1);
    private static final Duration LARGE_WRITE_INTERVAL = Duration.ofMillis(10);
    private static final Duration MEMORY_INTERVAL = Duration.ofMillis(100);

    private final Options options;
    private final Dataset data;
    private final Server server;
    private final Saver saver;
    private final SplittableRandom seeds = new SplittableRandom(0);

    private SnapshotSuite(Options options, Dataset data, Server server) {
        this.options = options;
        this.data = data;
        this.server = server;
        saver = new Saver(server);
    }

    static String run(Options options) throws InterruptedException {
        var data = new Dataset(Math.toIntExact(options.snapshotKeys()), VALUE_BYTES, Prose.cuts(VALUE_BYTES));
        var results = new ArrayList<SnapshotResult>();
        for (Product product : options.products()) {
            try (Server server = product.launch(options.kermesArguments).start()) {
                results.add(new SnapshotSuite(options, data, server).measure(product.title(server)));
            }
        }
        return new SnapshotReport(options, results).markdown();
    }

    private SnapshotResult measure(String title) throws InterruptedException {
        System.err.println("Filling " + title);
        Duration emptyStart = saver.restart();
        try (var load = new Load(server.port(), FILL_CONNECTIONS, data)) {
            load.fill();
        }
        System.err.println("Saving under overwrites");
        // First, so that nothing kept from an earlier save raises the level before it.
        Memory memory = memory();
        Replies replies = replies();
        System.err.println("Saving beside a large value");
        Replies besideLargeValue = repliesBesideLargeValue();
        System.err.println("Saving at rest, and loading");
        return new SnapshotResult(title, memory, replies, besideLargeValue, disk(emptyStart));
    }

    /** In a save of its own, since reading a process's page tables holds up the process. */
    private Memory memory() throws InterruptedException {
        try (Caller writer = caller(Workload.SET, OVERWRITE_DEPTH);
                Repeater _ = overwrite(writer)) {
            Thread.sleep(WARM_UP);
            long beforeBytes = Host.treeBytes(server.pid());
            var peakBytes = new LongAccumulator(Math::max, beforeBytes);
            Io.Action sample = () -> peakBytes.accumulate(Host.treeBytes(server.pid()));
            try (var _ = new Repeater(MEMORY_INTERVAL, sample)) {
                saver.save();
            }
            Io.run(sample);
            return new Memory(beforeBytes, peakBytes.get());
        }
    }

    private Replies replies() {
        try (Caller writer = caller(Workload.SET, OVERWRITE_DEPTH);
                Caller getter = caller(Workload.GET, 1);
                Caller setter = caller(Workload.SET, 1)) {
            // A pause of this process would count against the server, and so would its first use of a command.
            System.gc();
            Io.run(getter::call);
            Io.run(setter::call);
            try (Repeater overwrites = overwrite(writer);
                    var gets = new Repeater(PROBE_INTERVAL, getter::call);
                    var sets = new Repeater(PROBE_INTERVAL, setter::call)) {
                Saver.Times times = saver.save();
                Duration slowest = Collections.max(List.of(times.reply(), gets.slowest(), sets.slowest()));
                return new Replies(slowest, overwrites.runsPerSecond() * OVERWRITE_DEPTH, times.whole());
            }
        }
    }

    private Replies repliesBesideLargeValue() {
        try (var hash = new LargeHash(server, options.snapshotElements);
                var _ = new Repeater(LARGE_WRITE_INTERVAL, hash::changeOneField)) {
            return replies();
        }
    }

    private Disk disk(Duration emptyStart) {
        Duration save = saver.save().whole();
        Duration restart = saver.restart();
        data.requireAllKeysIn(server);
        try (var load = new Load(server.port(), 1, data)) {
            load.run(new Scenario(Workload.GET, OVERWRITE_DEPTH), SPOT_CHECK, seeds.nextLong());
        }
        return new Disk(saver.fileBytes(), save, restart, emptyStart);
    }

    private Caller caller(Workload workload, int depth) {
        return new Caller(server.port(), data, new Scenario(workload, depth), seeds.nextLong());
    }

    private Repeater overwrite(Caller writer) {
        return new Repeater(Duration.ofSeconds(OVERWRITE_DEPTH).dividedBy(options.snapshotRate), writer::call);
    }
}
