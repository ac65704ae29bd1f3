package io.kermes.e2e.bench;

/** The parts of the benchmark. Each starts and stops its own servers. */
enum Suite {
    THROUGHPUT,
    COMMANDS,
    MEMORY,
    VALUES,
    TLS,
    DEPLOYED,
    LATENCY,
    GROWTH,
    THREADS,
    RESTART,
    SNAPSHOT,
    REPLICATION,
    DURABILITY,
    PROXY,
    HOTKEYS;

    /** Returns the report, as Markdown. */
    String run(Options options) throws InterruptedException {
        return switch (this) {
            case THROUGHPUT -> ThroughputSuite.run(options);
            case COMMANDS -> CommandsSuite.run(options);
            case MEMORY -> MemorySuite.run(options);
            case VALUES -> ValuesSuite.run(options);
            case TLS -> TlsSuite.run(options);
            case DEPLOYED -> DeployedSuite.run(options);
            case LATENCY -> LatencySuite.run(options);
            case GROWTH -> GrowthSuite.run(options);
            case THREADS -> ThreadsSuite.run(options);
            case RESTART -> RestartSuite.run(options);
            case SNAPSHOT -> SnapshotSuite.run(options);
            case REPLICATION -> ReplicationSuite.run(options);
            case DURABILITY -> DurabilitySuite.run(options);
            case PROXY -> ProxySuite.run(options);
            case HOTKEYS -> HotKeysSuite.run(options);
        };
    }
}
