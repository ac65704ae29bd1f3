package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.memory.Words;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds a command by a word in any letter case. A name of up to eight letters is compared as one number. */
final class NameTable {
    private final SortedMap<String, Command> byName = new TreeMap<>();
    private @Nullable Row[] rows = new Row[1];

    private record Row(long prefix, int length, String name, Command command) {}

    void put(String name, Command command) {
        if (byName.put(name, command) != null) {
            throw new IllegalArgumentException("Two commands are named " + command.name());
        }
        if (byName.size() * 4 > rows.length) {
            rows = new Row[rows.length * 8];
            byName.forEach(this::place);
        } else {
            place(name, command);
        }
    }

    @Nullable
    Command remove(String name) {
        Command command = byName.remove(name);
        rows = new Row[rows.length];
        byName.forEach(this::place);
        return command;
    }

    boolean isEmpty() {
        return byName.isEmpty();
    }

    List<Command> all() {
        return List.copyOf(byName.values());
    }

    @Nullable
    Command get(String name) {
        return byName.get(name);
    }

    @Nullable
    Command find(Slice word) {
        long prefix = Words.toLowerCase(word.wordAt(0));
        for (int at = start(prefix, word.length()); ; at++) {
            Row row = rows[at & (rows.length - 1)];
            if (row == null) {
                return null;
            }
            if (row.prefix == prefix
                    && row.length == word.length()
                    && (word.length() <= Long.BYTES || word.is(row.name))) {
                return row.command;
            }
        }
    }

    private void place(String name, Command command) {
        long prefix = 0;
        for (int index = 0; index < Math.min(name.length(), Long.BYTES); index++) {
            prefix |= (long) name.charAt(index) << (index * Byte.SIZE);
        }
        int at = start(prefix, name.length());
        while (rows[at & (rows.length - 1)] != null) {
            at++;
        }
        rows[at & (rows.length - 1)] = new Row(prefix, name.length(), name, command);
    }

    private static int start(long prefix, int length) {
        return (int) (((prefix + length) * 0x9E3779B97F4A7C15L) >>> 48);
    }
}
