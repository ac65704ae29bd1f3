package io.kermes.operator.scale;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers the operator as a pod's process would. It has no data, and its group hears of every change at once. */
abstract class StandIn {
    /** A real INFO has about so many more fields, and the operator parses them all. */
    private static final String OTHER_FIELDS = IntStream.range(0, 150)
            .mapToObj(i -> "another_field_" + i + ":0\r\n")
            .collect(Collectors.joining());

    static final String OK = "OK";

    final String ip;
    final String id;
    /** All of one resource, and the lock for their state. */
    final List<StandIn> group;

    final Map<String, String> settings = new HashMap<>();
    volatile boolean isFrozen;

    private final Map<String, String> users = new TreeMap<>();

    StandIn(String ip, List<StandIn> group) {
        this.ip = ip;
        this.id = "%040x".formatted(new BigInteger(ip.replace('.', 'f'), 16));
        this.group = group;
    }

    abstract String info();

    /** For the commands that only this kind of process has. */
    abstract Object execute(List<String> words);

    /** A text, or a list of replies. */
    final Object answer(List<String> words) {
        synchronized (group) {
            return switch (words.getFirst()) {
                case "AUTH", "PING", "CLIENT" -> OK;
                case "INFO" -> "run_id:" + id + "\r\n" + info() + OTHER_FIELDS;
                case "ACL" -> acl(words);
                case "CONFIG" -> words.get(1).equals("SET") ? set(words, 2) : pairs(words.subList(2, words.size()));
                default -> execute(words);
            };
        }
    }

    final String set(List<String> words, int first) {
        for (int index = first; index < words.size(); index += 2) {
            settings.put(words.get(index), words.get(index + 1));
        }
        return OK;
    }

    final List<String> pairs(Collection<String> names) {
        return names.stream()
                .filter(settings::containsKey)
                .flatMap(name -> Stream.of(name, settings.get(name)))
                .toList();
    }

    final <T extends StandIn> Stream<T> all(Class<T> kind) {
        return group.stream().filter(kind::isInstance).map(kind::cast);
    }

    private Object acl(List<String> words) {
        if (words.get(1).equals("LIST")) {
            return List.copyOf(users.values());
        }
        users.put(words.get(2), "user " + words.get(2) + " " + String.join(" ", words.subList(4, words.size())));
        return OK;
    }
}
