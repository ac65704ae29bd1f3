package io.kermes.operator.topology;

import java.util.List;

/**
 * The StatefulSet of sentinels.
 *
 * @param size how many pods it asks for; zero while it does not exist
 */
public record Sentinels(int size, List<Member<Sentinel>> members) {
    public static final Sentinels NONE = new Sentinels(0, List.of());

    public List<Sentinel> answering() {
        return members.stream().flatMap(member -> member.answer().stream()).toList();
    }

    public List<Sentinel> watching() {
        return answering().stream()
                .filter(sentinel -> sentinel.watch().isPresent())
                .toList();
    }

    public List<Sentinel.Watch> watches() {
        return answering().stream()
                .flatMap(sentinel -> sentinel.watch().stream())
                .toList();
    }

    public int majority() {
        return size / 2 + 1;
    }
}
