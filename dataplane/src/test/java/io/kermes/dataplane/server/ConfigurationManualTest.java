package io.kermes.dataplane.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ConfigurationManualTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z-]+)` \\| (?:`([^`]*)`|none) \\| (yes|no) \\|");

    @Test
    void listsEverySettingWithItsDefault() throws IOException {
        Config config = new Config(ServerSettings.ALL);
        String manual = Files.readString(Path.of("../docs/configuration.md"));
        List<String> settings = config.settings().stream()
                .filter(setting -> setting.hasEffect() || manual.contains("\n| `" + setting.name() + "` |"))
                .map(setting -> row(
                        setting.name(), config.printed().getOrDefault(setting.name(), ""), !setting.isStartupOnly()))
                .toList();

        List<String> documented = ROW.matcher(manual)
                .results()
                .map(row -> row(
                        row.group(1),
                        Objects.toString(row.group(2), ""),
                        row.group(3).equals("yes")))
                .toList();

        assertThat(documented).containsExactlyInAnyOrderElementsOf(settings);
        assertThat(config.settings()).allSatisfy(setting -> assertThat(manual).contains("`" + setting.name() + "`"));
    }

    private static String row(String name, String defaultValue, boolean live) {
        return name + " = " + defaultValue.replace(Path.of("").toAbsolutePath().toString(), ".")
                + (live ? "" : " (at start only)");
    }
}
