package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.config.LineSplitter;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that make up an AOF: a base, then increments to replay in order. History is what a rewrite has replaced and
 * not yet deleted. Names are {@link ByteText}.
 */
public record Manifest(@Nullable Part base, List<Part> increments, List<Part> history) {
    public static final Manifest EMPTY = new Manifest(null, List.of(), List.of());

    /** Room for thousands of parts, where a server has two or three. */
    public static final int MAX_BYTES = 1 << 20;

    /** A file in the manifest's own folder. Bases and increments are numbered apart, each from 1. */
    public record Part(String name, long sequence) {}

    public Manifest {
        increments = List.copyOf(increments);
        history = List.copyOf(history);
    }

    public static String fileName(String appendFileName) {
        return appendFileName + ".manifest";
    }

    /** A manifest that lists nothing to load is refused: no server writes one. */
    public static Manifest parse(String text) throws DamagedFileException {
        return new ManifestParser().parse(text);
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        if (base != null) {
            text.append(line(base, 'b'));
        }
        history.forEach(part -> text.append(line(part, 'h')));
        increments.forEach(part -> text.append(line(part, 'i')));
        return text.toString();
    }

    /** What to load, in order. */
    public List<Part> parts() {
        return Stream.concat(Stream.ofNullable(base), increments.stream()).toList();
    }

    public Manifest withNewIncrement(String appendFileName) {
        Part next = partAfter(increments.isEmpty() ? 0 : increments.getLast().sequence(), appendFileName, "incr.aof");
        return new Manifest(
                base, Stream.concat(increments.stream(), Stream.of(next)).toList(), history);
    }

    public Part nextBase(String appendFileName, boolean isRdb) {
        return partAfter(base == null ? 0 : base.sequence(), appendFileName, isRdb ? "base.rdb" : "base.aof");
    }

    /** Lists nothing older, not even as history: the caller deletes those files. */
    public Manifest rebasedOn(Part newBase, Part firstKeptIncrement) {
        int first = increments.indexOf(firstKeptIncrement);
        if (first < 0) {
            throw new IllegalArgumentException(firstKeptIncrement + " is not an increment of this manifest");
        }
        return new Manifest(newBase, increments.subList(first, increments.size()), List.of());
    }

    /** Skips names in use, which an edited manifest can have under any number. */
    private Part partAfter(long sequence, String appendFileName, String suffix) {
        Set<String> taken = Stream.concat(parts().stream(), history.stream())
                .map(Part::name)
                .collect(Collectors.toSet());
        for (long next = sequence + 1; ; next++) {
            String name = appendFileName + "." + next + "." + suffix;
            if (!taken.contains(name)) {
                return new Part(name, next);
            }
        }
    }

    private static String line(Part part, char type) {
        return "file " + quoteIfOdd(part.name()) + " seq " + part.sequence() + " type " + type + "\n";
    }

    /** Printable ASCII that {@link LineSplitter} reads back as one word. */
    static String quoteIfOdd(String word) {
        if (!word.isEmpty() && word.chars().allMatch(c -> c > ' ' && c <= '~' && "\"'\\".indexOf(c) < 0)) {
            return word;
        }
        return LineSplitter.quote(word)
                .chars()
                .mapToObj(c -> c >= ' ' && c <= '~' ? Character.toString(c) : "\\x%02x".formatted(c))
                .collect(Collectors.joining());
    }
}
