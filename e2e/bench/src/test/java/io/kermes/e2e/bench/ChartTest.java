package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

final class ChartTest {
    private static final String HEAD = "# Page\n\n| Measure | Kermes | Target |\n|---|---|---|\n";

    @Test
    void coloursEachRatioByThePeerAndTheTarget() {
        String svg = Chart.svg(Headline.readAll(HEAD + """
                | `GET` <1> | 2.00× | ≥ 2× |
                | SET | **1.50×** | ≥ 2× |
                | Idle | 75 MB | Under 100 MB |
                | Bytes | 1.10× | ≤ 1× |

                | Another table | 9× | ≥ 1× |
                """));

        assertThat(svg)
                .containsSubsequence("GET &lt;1&gt;", "class=\"meets\" x=\"330\"", "width=\"410\"")
                .containsSubsequence("SET", "class=\"short\" x=\"330\"", "less is better")
                .containsSubsequence("Bytes", "class=\"loses\" x=\"330\"")
                .doesNotContain("Idle", "Another");
    }

    @Test
    void refusesARowOfTwoRatios() {
        assertThatThrownBy(() -> Headline.readAll(HEAD + "| GET, SET | 1.1×, 1.2× | ≥ 1× |\n"))
                .hasMessageContaining("GET, SET");
    }

    @Test
    void committedChartShowsThePagesFigures() throws IOException {
        Path docs = Checkout.root().resolve("docs");

        assertThat(Files.readString(docs.resolve("performance.svg")))
                .as("run `e2e/bench/run --chart`")
                .isEqualTo(Chart.svg(Headline.readAll(Files.readString(docs.resolve("performance.md")))));
    }
}
