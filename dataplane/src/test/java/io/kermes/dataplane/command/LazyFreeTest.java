package io.kermes.dataplane.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command that drops a huge value does a bounded share of the freeing, and leaves the rest to the chores. */
class LazyFreeTest {
    @AutoClose
    private final LocalServer server = new LocalServer();

    @ParameterizedTest
    @CsvSource({
        "RPUSH k #, DEL k",
        "SADD k m#, SET k text",
        "HSET k # #, UNLINK k",
        "ZADD k # #, PEXPIREAT k 1",
        "XADD k * f #, FLUSHALL",
        "SET # v, FLUSHDB"
    })
    void mostOfTheMemoryIsFreedLaterAndAllOfItInTheEnd(String fill, String drop) {
        server.config.setAll(List.of("list-max-listpack-size", "4"));
        IntStream.range(0, 5000).forEach(i -> server.run(fill.replace("#", Integer.toString(i))));
        long filledBytes = server.keyspace.allocator().usedBytes();

        server.run(drop);
        assertThat(server.keyspace.allocator().usedBytes()).isGreaterThan(filledBytes / 2);

        server.run("FLUSHALL");
        server.finishChores();
        assertThat(server.keyspace.allocator().usedBytes()).isZero();
    }
}
