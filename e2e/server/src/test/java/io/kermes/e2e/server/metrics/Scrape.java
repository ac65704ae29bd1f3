package io.kermes.e2e.server.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One page of metrics. A sample's key is its name, with its labels in the order of the alphabet. */
record Scrape(String bytes, Map<String, String> types, Map<String, Double> samples) {
    private static final Pattern LABEL = Pattern.compile("\\w+=\"(?:[^\"\\\\]|\\\\.)*\"");

    static Scrape of(int port) {
        try (Client client = Client.connect(port)) {
            client.sendRaw("GET /metrics HTTP/1.0\r\n\r\n");
            String[] response = client.readUntilClosed().split("\r\n\r\n", 2);
            assertThat(response[0]).contains(" 200 ", "text/plain; version=0.0.4");
            var scrape = new Scrape(response[1], new TreeMap<>(), new TreeMap<>());
            scrape.text().lines().forEach(scrape::read);
            return scrape;
        }
    }

    static String nameOf(String series) {
        return series.split("\\{", 2)[0];
    }

    String text() {
        return new String(Bytes.of(bytes), UTF_8);
    }

    /** It fails on a matter of style too, such as a counter's name. */
    void assertPromtoolAccepts(Path folder) throws IOException {
        Path file = Files.write(folder.resolve("metrics.txt"), Bytes.of(bytes));
        assertThat(Tool.run("sh", "-c", "promtool check metrics <\"$0\"", file.toString()))
                .isEmpty();
    }

    private void read(String line) {
        if (line.startsWith("# TYPE ")) {
            String[] words = line.split(" ", -1);
            types.put(words[2], words[3]);
        } else if (!line.startsWith("#")) {
            String labels = LABEL.matcher(line)
                    .results()
                    .map(MatchResult::group)
                    .sorted()
                    .collect(Collectors.joining(","));
            int space = line.lastIndexOf(' ');
            String series = nameOf(line.substring(0, space)) + (labels.isEmpty() ? "" : "{" + labels + "}");
            assertThat(samples.put(series, Double.valueOf(line.substring(space + 1))))
                    .as("an earlier " + series)
                    .isNull();
        }
    }
}
