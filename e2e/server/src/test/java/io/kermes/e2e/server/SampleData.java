package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every type in several databases, and a function library; and a description of them that any server can give. */
public final class SampleData {
    private static final List<Integer> DATABASES = List.of(0, 3, 15);
    private static final String LIBRARY = "#!lua name=sample\nredis.register_function('one', function() return 1 end)";
    private static final String EVERY_BYTE =
            IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());

    private SampleData() {}

    /** Redis 7.0 has no expiry of hash fields. */
    public static void write(Server server, boolean expiresFields) {
        List<List<?>> commands = new ArrayList<>(List.of(List.of("FUNCTION", "LOAD", LIBRARY)));
        for (int database : DATABASES) {
            commands.add(List.of("SELECT", database));
            commands.addAll(SampleKeys.commands(database + ":"));
            // Through commands Redis loses a pending entry that was deleted, and a count of reads that was never set.
            commands.add(List.of("XACK", database + ":stream", "a", "2-0"));
            commands.add(List.of("XGROUP", "SETID", database + ":stream", "a", "2-0", "ENTRIESREAD", 2));
            commands.add(List.of("SET", EVERY_BYTE, EVERY_BYTE.repeat(300)));
            commands.add(List.of("SET", "", "", "EX", 100_000));
            commands.add(List.of("SPOP", database + ":bigset", 5));
            commands.add(List.of("XADD", "clock", "*", "a", 1));
        }
        commands.removeIf(command -> !expiresFields && command.getFirst().equals("HPEXPIREAT"));
        try (Client client = server.connect()) {
            assertThat(client.pipeline(commands)).noneMatch(Reply::isError);
        }
    }

    public static Map<String, Object> describe(Server server, boolean expiresFields) {
        Map<String, Object> content = new TreeMap<>();
        try (Client client = server.connect()) {
            content.put("functions", client.call("FUNCTION", "LIST", "WITHCODE"));
            for (int database = 0; database <= DATABASES.getLast(); database++) {
                if (client.call("SELECT", database).isError()) {
                    break;
                }
                for (String key : client.call("KEYS", "*").texts()) {
                    String type = client.call("TYPE", key).text();
                    String name = "%s %s in %d".formatted(type, Bytes.quote(key), database);
                    content.put(name, value(client, type, key));
                    content.put("expiry of " + name, client.call("PEXPIRETIME", key));
                    if (expiresFields && type.equals("hash")) {
                        content.put(
                                "field expiry of " + name, client.call("HPEXPIRETIME", key, "FIELDS", 3, "a", "b", 1));
                    }
                }
            }
        }
        return content;
    }

    private static Object value(Client client, String type, String key) {
        return switch (type) {
            case "string" -> client.call("GET", key);
            case "list" -> client.call("LRANGE", key, 0, -1);
            case "set" -> Set.copyOf(client.call("SMEMBERS", key).texts());
            case "hash" -> client.call("HGETALL", key).asMap();
            case "zset" -> client.call("ZRANGE", key, 0, -1, "WITHSCORES");
            case "stream" -> stream(client, key);
            default -> throw new AssertionError("unknown type " + type);
        };
    }

    private static List<Object> stream(Client client, String key) {
        Map<String, Reply> info = client.call("XINFO", "STREAM", key).asMap();
        info.keySet().removeIf(field -> field.startsWith("radix-tree"));
        List<Object> groups = new ArrayList<>();
        for (Reply group : client.call("XINFO", "GROUPS", key).items()) {
            groups.add(group);
            groups.add(client.call("XPENDING", key, group.asMap().get("name").text()));
        }
        return List.of(info, client.call("XRANGE", key, "-", "+"), groups);
    }
}
