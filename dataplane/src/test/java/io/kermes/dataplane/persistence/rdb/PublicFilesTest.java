package io.kermes.dataplane.persistence.rdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Scans;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.hash.HashValue;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.set.SetValue;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.StreamValue;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Files that many versions of Redis and Valkey wrote load with the content that another parser has found in them. */
final class PublicFilesTest {
    private static final Path FOLDER = Path.of("../../shared/testdata/rdb");
    private static final int DATABASES = 16;
    private static final String LIBRARIES = "libraries";

    /** For the files that come without a description. */
    private static final Map<String, Map<String, Object>> KNOWN = Map.of(
            "expiration.rdb", Map.of("0 noexpire", forever("1"), "0 expired", List.of(0x0197DEF5C924L, "1")),
            "tree.rdb",
                    Map.of(
                            "0 a",
                            forever("a"),
                            "0 b",
                            forever("b".repeat(8)),
                            "0 ab",
                            forever("b".repeat(10)),
                            "0 abb",
                            forever("u".repeat(27)),
                            "0 abc",
                            forever("n".repeat(19)),
                            "0 abba",
                            forever("a".repeat(29)),
                            "0 abbd",
                            forever("a" + "b".repeat(14))));

    @TestFactory
    Stream<DynamicTest> everyFileLoadsWithItsContent() throws IOException {
        assumeTrue(
                Files.isDirectory(FOLDER),
                "The public test data is not at " + FOLDER.toAbsolutePath().normalize());
        try (Stream<Path> files = Files.list(FOLDER)) {
            List<String> names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".rdb"))
                    .sorted()
                    .toList();
            assertThat(names).isNotEmpty();
            return names.stream()
                    .map(name -> dynamicTest(name, () -> assertThat(load(name)).isEqualTo(expected(name))));
        }
    }

    private static Map<String, Object> load(String name) throws IOException {
        Map<String, Object> content = new TreeMap<>();
        try (Allocator allocator = new Allocator(1L << 30, false);
                FileChannel file = FileChannel.open(FOLDER.resolve(name))) {
            Keyspace keyspace = new Keyspace(allocator, DATABASES, false, new SplittableRandom(1));
            try (RdbLoader loader = new RdbLoader(
                    file,
                    file.size(),
                    keyspace,
                    source -> content.put(LIBRARIES, source),
                    new RdbLoader.Options(true, true, false))) {
                while (loader.step()) {}
            }
            IntStream.range(0, DATABASES)
                    .forEach(number -> Scans.toEnd(cursor -> keyspace.database(number)
                            .scan(
                                    cursor,
                                    entry -> content.put(
                                            number + " " + text(entry.key()),
                                            List.of(entry.expiresAtMs(), valueOf(entry))))));
        }
        return content;
    }

    private static Object valueOf(Entry entry) {
        if (entry.type() == ValueType.STRING) {
            return text(entry.string());
        }
        Map<Object, Object> parts = new HashMap<>();
        switch (entry.aggregate()) {
            case ListValue list ->
                LongStream.range(0, list.size()).forEach(index -> parts.put((int) index, text(list.get(index))));
            case SetValue set -> set.forEach(member -> parts.put(text(member), true));
            case SortedSetValue set -> set.forEach(scored -> parts.put(text(scored.member()), scored.score()));
            case HashValue hash ->
                hash.forEach(field -> parts.put(
                        text(field.name()), List.of(text(field.value()), Math.max(hash.expiresAtMs(field.name()), 0))));
            default -> describe((StreamValue) entry.aggregate(), parts);
        }
        return parts;
    }

    private static void describe(StreamValue stream, Map<Object, Object> parts) {
        parts.put("last", stream.lastId().toString());
        stream.entries().visit(IdRange.ALL, false, Long.MAX_VALUE, entry -> {
            Deque<String> words = new ArrayDeque<>();
            entry.forEachWord(word -> words.add(text(word)));
            while (!words.isEmpty()) {
                parts.put(List.of(entry.id().toString(), words.remove()), words.remove());
            }
        });
        stream.groups().forEach(group -> {
            String name = text(group.name());
            parts.put(List.of(name), group.lastDeliveredId().toString());
            group.pending()
                    .in(IdRange.ALL, null)
                    .forEach(pending -> parts.put(
                            List.of(name, pending.id().toString()),
                            List.of(pending.deliveredAtMs(), pending.deliveries())));
            group.consumers()
                    .forEach(consumer -> parts.put(
                            List.of(name, text(consumer.name())),
                            List.of(
                                    consumer.seenAtMs(),
                                    consumer.activeAtMs(),
                                    group.pending()
                                            .in(IdRange.ALL, consumer)
                                            .map(pending -> pending.id().toString())
                                            .toList())));
        });
    }

    private static Map<String, Object> expected(String name) throws IOException {
        if (KNOWN.containsKey(name)) {
            return KNOWN.get(name);
        }
        Map<String, Object> content = new TreeMap<>();
        for (JsonNode key : new ObjectMapper()
                .readTree(FOLDER.resolve(name.replace(".rdb", ".json")).toFile())) {
            if (key.has("functionsLua")) {
                content.put(LIBRARIES, key.get("functionsLua").asText());
            } else if (!key.get("type").asText().equals("aux")) {
                long expiresAtMs = key.has("expiration")
                        ? OffsetDateTime.parse(key.get("expiration").asText())
                                .toInstant()
                                .toEpochMilli()
                        : Entry.NEVER;
                content.put(key.get("db") + " " + key.get("key").asText(), List.of(expiresAtMs, valueOf(key)));
            }
        }
        return content;
    }

    private static Object valueOf(JsonNode key) {
        Map<Object, Object> parts = new HashMap<>();
        switch (key.get("type").asText()) {
            case "string" -> {
                return key.get("value").asText();
            }
            case "list" -> key.get("values").forEach(element -> parts.put(parts.size(), element.asText()));
            case "set" -> key.get("members").forEach(member -> parts.put(member.asText(), true));
            case "zset" ->
                key.get("entries")
                        .forEach(scored -> parts.put(
                                scored.get("member").asText(),
                                scored.get("score").asDouble()));
            case "hash" ->
                key.get("hash")
                        .forEachEntry((name, value) -> parts.put(
                                name,
                                List.of(
                                        value.asText(),
                                        key.path("expire").path(name).asLong())));
            default -> describe(key, parts);
        }
        return parts;
    }

    private static void describe(JsonNode stream, Map<Object, Object> parts) {
        parts.put("last", stream.get("lastId").asText());
        stream.path("entries")
                .valueStream()
                .flatMap(node -> node.get("msgs").valueStream())
                .filter(entry -> !entry.get("deleted").asBoolean())
                .forEach(entry -> entry.get("fields")
                        .forEachEntry((name, value) ->
                                parts.put(List.of(entry.get("id").asText(), name), value.asText())));
        for (JsonNode group : stream.path("groups")) {
            String name = group.get("name").asText();
            parts.put(List.of(name), group.get("lastId").asText());
            group.path("pending")
                    .forEach(pending -> parts.put(
                            List.of(name, pending.get("id").asText()),
                            List.of(
                                    pending.get("deliveryTime").asLong(),
                                    pending.get("deliveryCount").asLong())));
            group.path("consumers")
                    .forEach(consumer -> parts.put(
                            List.of(name, consumer.get("name").asText()),
                            List.of(
                                    consumer.get("seenTime").asLong(),
                                    consumer.get("activeTime").asLong(),
                                    consumer.path("pending")
                                            .valueStream()
                                            .map(JsonNode::asText)
                                            .toList())));
        }
    }

    private static List<Object> forever(String value) {
        return List.of(Entry.NEVER, value);
    }

    /** The descriptions are in UTF-8, and have a replacement character for each byte that is not. */
    private static String text(Slice bytes) {
        return new String(bytes.toArray(), StandardCharsets.UTF_8);
    }
}
