package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.persistence.rdb.Wire.channel;
import static io.kermes.dataplane.persistence.rdb.Wire.file;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.command.LocalServer;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EntryCommands;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Scans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server to load files and payloads into. Its keys can be put to every use that must work on whatever was accepted. */
final class Host implements AutoCloseable {
    static final RdbLoader.Options AT_START = new RdbLoader.Options(true, false, false);
    static final RdbLoader.Options UNCHECKED = new RdbLoader.Options(false, true, false);

    final LocalServer server;
    final Keyspace keyspace;
    final List<String> libraries = new ArrayList<>();
    private final long emptyBytes;

    Host() {
        server = new LocalServer();
        keyspace = server.keyspace;
        server.table.register(new RestoreCommands());
        emptyBytes = keyspace.allocator().usedBytes();
    }

    RdbLoader open(String file, RdbLoader.Options options) {
        return new RdbLoader(channel(file), file.length(), keyspace, libraries::add, options);
    }

    /** Returns the loader, closed. */
    RdbLoader load(String file, RdbLoader.Options options) throws IOException {
        try (RdbLoader loader = open(file, options)) {
            while (step(loader)) {}
            return loader;
        }
    }

    boolean step(RdbLoader loader) throws IOException {
        keyspace.begin(server.nowMs);
        try {
            return loader.step();
        } finally {
            keyspace.commit();
        }
    }

    /** The words of the reply, whatever its shape. */
    String ask(String request) {
        return server.run(request)
                .lines()
                .filter(line -> !line.startsWith("*") && !line.startsWith("$"))
                .map(line -> line.replaceFirst("^[:+]", ""))
                .collect(Collectors.joining(" "));
    }

    String call(String... words) {
        return ask(Stream.of(words)
                .map(word -> "$" + word.length() + "\r\n" + word + "\r\n")
                .collect(Collectors.joining("", "*" + words.length + "\r\n", "")));
    }

    /** Any bytes are either refused as damage, or give keys that work. Returns whether they loaded. */
    boolean loadOrRefuse(String file) throws IOException {
        try {
            long length = load(file, UNCHECKED).offset();
            assertThat(length).isLessThanOrEqualTo(file.length());
        } catch (DamagedFileException damage) {
            assertThat(damage.offset()).isBetween(0L, (long) file.length());
            clear();
            return false;
        }
        exerciseAndClear();
        return true;
    }

    /** The keys can be rebuilt by commands, and saved and loaded again. */
    void exerciseAndClear() throws IOException {
        String saved = save();
        String commands = write((entry, out) -> EntryCommands.write(entry, new RespWriter(out)));
        clear();
        assertThat(server.run(commands)).doesNotStartWith("-").doesNotContain("\r\n-ERR");
        clear();
        load(saved, new RdbLoader.Options(true, true, false));
        clear();
    }

    /** No memory may be left over. */
    void clear() {
        server.run("FLUSHALL");
        server.finishChores();
        libraries.clear();
        assertThat(keyspace.allocator().usedBytes())
                .as("bytes in use with no keys")
                .isEqualTo(emptyBytes);
    }

    @Override
    public void close() {
        server.close();
    }

    private String save() {
        try (RdbWriter writer = new RdbWriter(12, true, RdbWriter.Usage.NONE, keyspace.accessClock())) {
            return file(write(writer::entry));
        }
    }

    private String write(BiConsumer<Entry, Buffer> writer) {
        try (Buffer out = new Buffer()) {
            Scans.toEnd(cursor -> keyspace.database(0).scan(cursor, entry -> writer.accept(entry, out)));
            return out.slice(0, (int) out.size()).toString();
        }
    }
}
