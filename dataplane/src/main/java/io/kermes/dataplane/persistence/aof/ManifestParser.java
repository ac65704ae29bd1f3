package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.LineSplitter;
import io.kermes.dataplane.persistence.aof.Manifest.Part;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one manifest. A line is pairs of words in any order; keys that later versions added are passed over. */
final class ManifestParser {
    private static final Pattern SEQUENCE = Pattern.compile("[1-9][0-9]{0,17}");

    private final List<Part> increments = new ArrayList<>();
    private final List<Part> history = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private @Nullable Part base;
    private int lineStart;
    private int lineNumber;

    Manifest parse(String text) throws DamagedFileException {
        if (text.length() > Manifest.MAX_BYTES) {
            throw new DamagedFileException(Manifest.MAX_BYTES, "a manifest cannot be this long");
        }
        while (lineStart < text.length()) {
            lineNumber++;
            int end = text.indexOf('\n', lineStart);
            if (end < 0) {
                throw damage("has no end, so the manifest may be cut short");
            }
            Map<String, String> fields = fields(text.substring(lineStart, end));
            if (!fields.isEmpty()) {
                add(new Part(name(fields), sequence(fields)), required(fields, "type"));
            }
            lineStart = end + 1;
        }
        if (base == null && increments.isEmpty()) {
            throw new DamagedFileException(0, "the manifest lists no file to load");
        }
        return new Manifest(base, increments, history);
    }

    private Map<String, String> fields(String line) throws DamagedFileException {
        List<String> words;
        try {
            words = LineSplitter.split(line);
        } catch (ConfigException badQuoting) {
            throw damage("is badly quoted: " + badQuoting.getMessage());
        }
        if (words.size() % 2 != 0) {
            throw damage("has a key with no value");
        }
        Map<String, String> fields = new HashMap<>();
        for (int index = 0; index < words.size(); index += 2) {
            if (fields.put(words.get(index).toLowerCase(Locale.ROOT), words.get(index + 1)) != null) {
                throw damage("repeats the key " + Manifest.quoteIfOdd(words.get(index)));
            }
        }
        return fields;
    }

    private String name(Map<String, String> fields) throws DamagedFileException {
        String name = required(fields, "file");
        if (List.of("", ".", "..").contains(name) || name.chars().anyMatch(c -> c == '/' || c == '\\' || c == 0)) {
            throw damage("names " + Manifest.quoteIfOdd(name) + ", which is not a file of the manifest's folder");
        }
        if (!names.add(name)) {
            throw damage("names " + Manifest.quoteIfOdd(name) + " a second time");
        }
        return name;
    }

    private long sequence(Map<String, String> fields) throws DamagedFileException {
        String digits = required(fields, "seq");
        if (!SEQUENCE.matcher(digits).matches()) {
            throw damage("has a seq that is not a positive number of up to 18 digits");
        }
        return Long.parseLong(digits);
    }

    private void add(Part part, String type) throws DamagedFileException {
        switch (type) {
            case "b" -> {
                if (base != null) {
                    throw damage("names a second base");
                }
                base = part;
            }
            case "i" -> {
                if (!increments.isEmpty() && increments.getLast().sequence() >= part.sequence()) {
                    throw damage("has an increment out of order");
                }
                increments.add(part);
            }
            case "h" -> history.add(part);
            default -> throw damage("has the unknown type " + Manifest.quoteIfOdd(type));
        }
    }

    private String required(Map<String, String> fields, String key) throws DamagedFileException {
        String value = fields.get(key);
        if (value == null) {
            throw damage("lacks the key " + key);
        }
        return value;
    }

    private DamagedFileException damage(String fault) {
        return new DamagedFileException(lineStart, "line " + lineNumber + " " + fault);
    }
}
