package io.kermes.dataplane.command.tracking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.hash.HashValue;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The prefixes that clients follow. A command's changes under one prefix go out as one message. */
final class Broadcasts {
    /** What following a prefix takes of the heap beside its text. */
    private static final int PREFIX_BYTES = 320;

    private final Keyspace keyspace;
    private final Dispatcher dispatcher;
    private final long limitBytes;
    private final Scratch scratch = new Scratch();
    private final Map<String, Set<Tracker>> followers = new LinkedHashMap<>();

    /** For each prefix, the changed keys with their authors' ids. A script can change millions, so they are off the heap. */
    private final SequencedMap<String, Draft<HashValue>> unsent = new LinkedHashMap<>();

    private long usedBytes;

    Broadcasts(Keyspace keyspace, Dispatcher dispatcher, long limitBytes) {
        this.keyspace = keyspace;
        this.dispatcher = dispatcher;
        this.limitBytes = limitBytes;
    }

    int prefixCount() {
        return followers.size();
    }

    /** Fails unless a client that follows the {@code held} prefixes may add the {@code wanted}. */
    void check(NavigableSet<String> held, List<Slice> wanted) {
        if (usedBytes + wanted.stream().mapToLong(Broadcasts::bytesOf).sum() > limitBytes) {
            throw new CommandError(
                    "OOM tracking prefixes may take at most " + limitBytes + " bytes, a sixteenth of the Java heap");
        }
        NavigableSet<String> earlier = new TreeSet<>();
        for (Slice word : wanted) {
            String prefix = word.toString();
            overlapping(held, prefix).ifPresent(other -> refuse(prefix, "an existing", other));
            overlapping(earlier, prefix).ifPresent(other -> refuse(other, "another provided", prefix));
            earlier.add(prefix);
        }
    }

    void follow(Tracker tracker, String prefix) {
        if (tracker.prefixes.add(prefix)) {
            followers.computeIfAbsent(prefix, _ -> new LinkedHashSet<>()).add(tracker);
            usedBytes += bytesOf(prefix);
        }
    }

    void forget(Tracker tracker) {
        for (String prefix : tracker.prefixes) {
            followers.computeIfPresent(prefix, (_, all) -> all.remove(tracker) && all.isEmpty() ? null : all);
            usedBytes -= bytesOf(prefix);
        }
    }

    void note(Slice key, long authorId) {
        for (String prefix : followers.keySet()) {
            if (startsWith(key, prefix)) {
                if (unsent.isEmpty()) {
                    dispatcher.followUp(this::sendAll);
                }
                HashValue changes = unsent.computeIfAbsent(prefix, _ -> keyspace.draft(HashValue.class))
                        .value();
                Slice earlier = changes.get(key);
                boolean soleAuthor = earlier == null || Call.toLong(earlier) == authorId;
                changes.put(key, scratch.of(soleAuthor ? authorId : Invalidator.NOBODY));
                scratch.reset();
            }
        }
    }

    private void sendAll() {
        while (!unsent.isEmpty()) {
            Map.Entry<String, Draft<HashValue>> next = unsent.pollFirstEntry();
            try (Draft<HashValue> changes = next.getValue()) {
                List.copyOf(followers.getOrDefault(next.getKey(), Set.of()))
                        .forEach(tracker -> send(changes.value(), tracker));
            }
        }
    }

    private static void send(HashValue changes, Tracker tracker) {
        long count = visit(changes, tracker, _ -> {});
        if (count > 0) {
            tracker.invalidate(out -> {
                out.array(count);
                visit(changes, tracker, out::bulk);
            });
        }
    }

    /** Visits the keys of which the tracker wants to hear, and counts them. */
    private static long visit(HashValue changes, Tracker tracker, Consumer<Slice> visitor) {
        long[] count = {0};
        changes.forEach(change -> {
            if (tracker.hearsOfChangeBy(Call.toLong(change.value()))) {
                visitor.accept(change.name());
                count[0]++;
            }
        });
        return count[0];
    }

    /** Among prefixes that don't overlap each other, only a neighbour in order can overlap a new one. */
    private static Optional<String> overlapping(NavigableSet<String> prefixes, String added) {
        return Optional.ofNullable(prefixes.floor(added))
                .filter(added::startsWith)
                .or(() -> Optional.ofNullable(prefixes.ceiling(added)).filter(next -> next.startsWith(added)));
    }

    private static void refuse(String prefix, String whose, String other) {
        throw CommandError.of("Prefix '%s' overlaps with %s prefix '%s'. Prefixes for a single client must not overlap."
                .formatted(prefix, whose, other));
    }

    private static boolean startsWith(Slice key, String prefix) {
        int same = 0;
        while (same < prefix.length() && same < key.length() && key.charAt(same) == prefix.charAt(same)) {
            same++;
        }
        return same == prefix.length();
    }

    private static long bytesOf(CharSequence prefix) {
        return PREFIX_BYTES + 2L * prefix.length();
    }
}
