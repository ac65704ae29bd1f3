package io.kermes.e2e.bench;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A row of the first table of {@code docs/performance.md}: a ratio to the better peer, and its target. */
record Headline(String label, double ratio, double target, Comparison.Better better) {
    private static final Pattern ROW =
            Pattern.compile("\\|([^|]+)\\| *(\\d+\\.?\\d*)× *\\| *([≥≤]) *(\\d+\\.?\\d*)× *\\|.*");

    /** A row with no {@code ×} in it is not a ratio, and is left out. */
    static List<Headline> readAll(String markdown) {
        List<Headline> rows = markdown.lines()
                .dropWhile(line -> !line.startsWith("|"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .filter(line -> line.contains("×"))
                .map(Headline::read)
                .toList();
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("The first table has no ratios");
        }
        return rows;
    }

    boolean losesToPeer() {
        return isWorseThan(1);
    }

    boolean missesTarget() {
        return isWorseThan(target);
    }

    private boolean isWorseThan(double limit) {
        return better == Comparison.Better.HIGHER ? ratio < limit : ratio > limit;
    }

    private static Headline read(String line) {
        Matcher row = ROW.matcher(line.replace("**", "").replace("`", ""));
        if (!row.matches()) {
            throw new IllegalArgumentException("Not of the form `| Label | 1.23× | ≥ 1× |`: " + line);
        }
        return new Headline(
                row.group(1).strip(),
                Double.parseDouble(row.group(2)),
                Double.parseDouble(row.group(4)),
                row.group(3).equals("≥") ? Comparison.Better.HIGHER : Comparison.Better.LOWER);
    }
}
