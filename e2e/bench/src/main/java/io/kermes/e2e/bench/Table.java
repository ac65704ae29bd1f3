package io.kermes.e2e.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Markdown table that also lines up in a terminal: a column of labels, then columns of figures. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** The first row is the header. A shorter row ends in empty cells. */
    void addRow(List<String> cells) {
        rows.add(cells);
    }

    void addRow(String label, Stream<String> figures) {
        addRow(Stream.concat(Stream.of(label), figures).toList());
    }

    String markdown() {
        String rule = line(column -> column == 0 ? "-".repeat(width(0)) : "-".repeat(width(column) - 1) + ":");
        return line(rows.getFirst())
                + rule
                + rows.stream().skip(1).map(this::line).collect(joining());
    }

    private String line(List<String> cells) {
        return line(column -> {
            String cell = cell(cells, column);
            String padding = " ".repeat(width(column) - cell.length());
            return column == 0 ? cell + padding : padding + cell;
        });
    }

    private String line(IntFunction<String> cellOfColumn) {
        return IntStream.range(0, rows.getFirst().size()).mapToObj(cellOfColumn).collect(joining(" | ", "| ", " |\n"));
    }

    private int width(int column) {
        return rows.stream()
                .mapToInt(cells -> cell(cells, column).length())
                .max()
                .orElseThrow();
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
