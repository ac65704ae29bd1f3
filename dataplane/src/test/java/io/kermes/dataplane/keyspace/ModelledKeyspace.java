package io.kermes.dataplane.keyspace;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A keyspace and plain maps, given the same random operations. Each operation checks that the two agree. */
final class ModelledKeyspace implements AutoCloseable {
    record Place(int database, String name) {}

    record Content(String string, long expiresAtMs) {
        static Content of(Entry entry) {
            return new Content(entry.string().toString(), entry.expiresAtMs());
        }
    }

    final Keyspace keyspace;
    final SplittableRandom random;

    private final Allocator allocator = new Allocator(1L << 30, false);
    private final Scratch scratch = new Scratch();
    private final List<Chore> chores;
    private final Map<Place, Content> model = new HashMap<>();
    private final int keyRange;
    private long nowMs = 1_000_000;

    ModelledKeyspace(long seed, int keyRange) {
        this.random = new SplittableRandom(seed);
        this.keyRange = keyRange;
        boolean slotted = random.nextBoolean();
        this.keyspace = new Keyspace(allocator, slotted ? 1 : 2, slotted, random.split());
        this.chores = keyspace.chores();
        keyspace.begin(nowMs);
    }

    long nowMs() {
        return nowMs;
    }

    /** What has not expired. */
    Map<Place, Content> expected() {
        model.values().removeIf(this::isExpired);
        return Map.copyOf(model);
    }

    /** What a scan of every database gives. */
    Map<Place, Content> actual() {
        Map<Place, Content> found = new HashMap<>();
        for (int number = 0; number < keyspace.databaseCount(); number++) {
            Database database = keyspace.database(number);
            long cursor = 0;
            do {
                cursor = database.scan(
                        cursor,
                        entry -> assertThat(found.put(
                                        new Place(database.number(), entry.key().toString()), Content.of(entry)))
                                .isNull());
            } while (cursor != 0);
        }
        return found;
    }

    void passTime(long ms) {
        nowMs += ms;
        keyspace.begin(nowMs);
    }

    /** Twice, as a chore can be midway through a round, and one can make work for another. */
    void finishChores() {
        for (int round = 0; round < 2; round++) {
            for (Chore chore : chores) {
                while (chore.step()) {
                    keyspace.commit();
                }
            }
        }
    }

    /** Changes one key; {@code deletePercent} steers whether the tables grow or shrink. */
    void change(int deletePercent) {
        passTime(random.nextInt(2));
        Place key = anyKey();
        Database database = keyspace.database(key.database());
        Slice name = scratch.of(key.name());
        if (random.nextInt(100) < deletePercent) {
            assertThat(database.remove(name)).isEqualTo(current(key) != null);
            model.remove(key);
        } else if (current(key) == null || random.nextInt(3) == 0) {
            Content value = new Content(anyString(), anyExpiry());
            database.putString(name, scratch.of(value.string()), value.expiresAtMs());
            model.put(key, value);
        } else {
            edit(key, database, database.edit(name));
        }
        keyspace.commit();
        if (random.nextInt(40) == 0) {
            chores.get(random.nextInt(chores.size())).step();
            keyspace.commit();
        }
        scratch.reset();
    }

    void flushOrSwap() {
        if (keyspace.databaseCount() == 2 && random.nextBoolean()) {
            keyspace.database(0).swapWith(keyspace.database(1));
            Map<Place, Content> before = expected();
            model.clear();
            before.forEach((key, value) -> model.put(new Place(1 - key.database(), key.name()), value));
        } else {
            keyspace.database(0).flush();
            model.keySet().removeIf(key -> key.database() == 0);
        }
    }

    /** Also checks that nothing leaked. */
    @Override
    public void close() {
        try (allocator;
                scratch) {
            IntStream.range(0, keyspace.databaseCount())
                    .forEach(number -> keyspace.database(number).flush());
            finishChores();
            assertThat(allocator.usedBytes()).as("leaked bytes").isZero();
        }
    }

    private void edit(Place key, Database database, Entry entry) {
        Content old = current(key);
        assertThat(Content.of(entry)).isEqualTo(old);
        switch (random.nextInt(4)) {
            case 0 -> {
                model.put(key, new Content(old.string(), anyExpiry()));
                database.setExpiry(entry, model.get(key).expiresAtMs());
            }
            case 1 -> {
                int added = random.nextInt(150);
                model.put(key, new Content(old.string() + "\0".repeat(added), old.expiresAtMs()));
                database.growString(entry, old.string().length() + added);
            }
            case 2 -> {
                model.put(key, new Content(anyString(), old.expiresAtMs()));
                database.setString(entry, scratch.of(model.get(key).string()));
            }
            default -> moveOrCopy(key, database, entry);
        }
    }

    private void moveOrCopy(Place key, Database database, Entry entry) {
        Place other = anyKey();
        if (other.equals(key)) {
            return;
        }
        model.put(other, model.get(key));
        if (random.nextBoolean()) {
            database.copy(entry, keyspace.database(other.database()), scratch.of(other.name()));
        } else {
            database.move(entry, keyspace.database(other.database()), scratch.of(other.name()));
            model.remove(key);
        }
    }

    private Content current(Place key) {
        Content value = model.get(key);
        return value == null || isExpired(value) ? null : value;
    }

    private boolean isExpired(Content value) {
        return value.expiresAtMs() != Entry.NEVER && value.expiresAtMs() < nowMs;
    }

    /** Few hash tags, so that a slot's table has to grow. */
    private Place anyKey() {
        int number = random.nextInt(keyRange);
        String padding = number % 50 == 0 ? "k".repeat(250) : "";
        return new Place(random.nextInt(keyspace.databaseCount()), "{" + number % 5 + "}" + padding + number);
    }

    private String anyString() {
        int length = random.nextInt(8) == 0 ? random.nextInt(250, 260) : random.nextInt(40);
        return (random.nextLong() + " ").repeat(130).substring(0, length);
    }

    private long anyExpiry() {
        return random.nextInt(3) == 0 ? nowMs + random.nextInt(1000) : Entry.NEVER;
    }
}
