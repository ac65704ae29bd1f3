package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The headline figures as an SVG of horizontal bars. It has its own background, so it reads on a page of any colour. */
final class Chart {
    private static final int WIDTH = 820;
    private static final int MARGIN = 16;
    private static final int LINE = 22;
    private static final int BAR_LEFT = 330;
    private static final int BAR_HEIGHT = 14;
    private static final int MAX_BAR = 410;
    private static final int LEGEND_STEP = 200;
    private static final String STYLE = """
            <style>
            text { font: 13px sans-serif; fill: #1f2328 }
            .title { font-weight: bold }
            .page { fill: #ffffff }
            .ink { fill: #1f2328 }
            .meets { fill: #2f7fd6 }
            .short { fill: #9cc3ee }
            .loses { fill: #e5701a }
            @media (prefers-color-scheme: dark) {
              text, .ink { fill: #e6edf3 }
              .page { fill: #0d1117 }
              .short { fill: #2b4c73 }
            }
            </style>
            """;

    private final StringBuilder shapes = new StringBuilder();
    private final double pixelsPerUnit;
    private int top = MARGIN;

    private Chart(double longestRatio) {
        pixelsPerUnit = MAX_BAR / longestRatio;
    }

    /** Draws {@code docs/performance.svg} from the page beside it. */
    static void write() {
        Path docs = Checkout.root().resolve("docs");
        List<Headline> rows = Headline.readAll(Io.get(() -> Files.readString(docs.resolve("performance.md"))));
        Io.run(() -> Files.writeString(docs.resolve("performance.svg"), svg(rows)));
    }

    static String svg(List<Headline> rows) {
        var chart = new Chart(rows.stream()
                .mapToDouble(row -> Math.max(row.ratio(), row.target()))
                .reduce(1, Math::max));
        chart.drawGroup("Kermes ÷ the better peer: more is better", rows, Comparison.Better.HIGHER);
        chart.drawGroup("Kermes ÷ the better peer: less is better", rows, Comparison.Better.LOWER);
        chart.drawLegend();
        int height = chart.top + LINE + MARGIN;
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d">
                %3$s<rect class="page" width="%1$d" height="%2$d" rx="6"/>
                %4$s</svg>
                """.formatted(WIDTH, height, STYLE, chart.shapes);
    }

    private void drawGroup(String title, List<Headline> all, Comparison.Better better) {
        List<Headline> rows = all.stream().filter(row -> row.better() == better).toList();
        if (rows.isEmpty()) {
            return;
        }
        text("class=\"title\"", MARGIN, title);
        text("text-anchor=\"middle\"", position(1), "1×");
        top += LINE;
        int first = top;
        rows.forEach(this::drawRow);
        box("ink", position(1), first, 1, top - first);
        top += LINE;
    }

    private void drawRow(Headline row) {
        text("text-anchor=\"end\"", BAR_LEFT - MARGIN / 2, row.label());
        bar(colour(row), BAR_LEFT, position(row.ratio()) - BAR_LEFT);
        tick(position(row.target()));
        text("text-anchor=\"end\"", WIDTH - MARGIN, Comparison.times(row.ratio()));
        top += LINE;
    }

    private void drawLegend() {
        key(0, "meets", "Meets its target");
        key(1, "short", "Ahead, but short of it");
        key(2, "loses", "Behind the peer");
        tick(MARGIN + 3 * LEGEND_STEP + BAR_HEIGHT / 2);
        text("text-anchor=\"start\"", MARGIN + 3 * LEGEND_STEP + LINE, "Target");
    }

    private void key(int place, String colour, String meaning) {
        bar(colour, MARGIN + place * LEGEND_STEP, BAR_HEIGHT);
        text("text-anchor=\"start\"", MARGIN + place * LEGEND_STEP + LINE, meaning);
    }

    private static String colour(Headline row) {
        if (row.losesToPeer()) {
            return "loses";
        }
        return row.missesTarget() ? "short" : "meets";
    }

    private int position(double ratio) {
        return BAR_LEFT + (int) Math.round(ratio * pixelsPerUnit);
    }

    private void bar(String colour, int left, int width) {
        box(colour, left, top + (LINE - BAR_HEIGHT) / 2, width, BAR_HEIGHT);
    }

    private void tick(int middle) {
        box("ink", middle - 1, top + 2, 3, LINE - 4);
    }

    private void box(String colour, int x, int y, int width, int height) {
        shapes.append("<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n"
                .formatted(colour, x, y, width, height));
    }

    private void text(String attribute, int x, String words) {
        String escaped = words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        shapes.append("<text %s x=\"%d\" y=\"%d\">%s</text>\n".formatted(attribute, x, top + BAR_HEIGHT + 1, escaped));
    }
}
