package io.kermes.operator.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    private record Row(String name, String defaultValue, boolean isLive) {}

    @Test
    void everySettingWithAnEffectIsTheUsersOrTheOperators() throws IOException {
        Stream<String> known =
                Stream.concat(Catalogue.SETTINGS.stream().map(Setting::name), Catalogue.RESERVED.stream());

        assertThat(known)
                .containsExactlyInAnyOrderElementsOf(
                        manual().stream().map(Row::name).toList());
    }

    @Test
    void defaultsAndLivenessAreTheServers() throws IOException {
        assertThat(Catalogue.SETTINGS)
                .allSatisfy(setting -> assertThat(setting.syntax().parse(setting.serverDefault()))
                        .contains(setting.serverDefault()))
                .map(setting -> new Row(setting.name(), setting.serverDefault(), setting.isLive()))
                .isSubsetOf(manual());
    }

    private static List<Row> manual() throws IOException {
        return Files.readAllLines(Path.of("../docs/configuration.md")).stream()
                .takeWhile(line -> !line.equals("## Directives for what this server lacks"))
                .filter(line -> line.startsWith("| `") && !line.contains("| No effect"))
                .map(line -> line.replace("| none |", "|  |").replace("`", "").split("\\|", -1))
                .map(cells -> new Row(
                        cells[1].strip(), cells[2].strip(), cells[3].strip().equals("yes")))
                .toList();
    }
}
