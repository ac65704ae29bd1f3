package io.kermes.dataplane.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** docs/commands.md is written from the command table. */
class CommandManualTest {
    private static final Path MANUAL = Path.of("../docs/commands.md");
    private static final String INTRODUCTION = """
            # Commands

            Every command that the server has, written from its command table. *Since* is the Redis version that
            introduced it, and the last column gives its ACL categories. [compatibility.md](compatibility.md) says where
            Kermes differs from Redis.
            """;

    @Test
    void listsEveryCommand() throws IOException {
        String manual = manualOf(new Server(new Config(ServerSettings.ALL)).commands());
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(MANUAL, manual);
        }
        assertThat(MANUAL).as("run `make docs` after changing a command").hasContent(manual);
    }

    private static String manualOf(CommandTable table) {
        StringBuilder manual = new StringBuilder(INTRODUCTION);
        for (Group group : Group.values()) {
            manual.append("\n## ")
                    .append(group.docsName())
                    .append("\n\n| Command | Does | Since | Categories |\n|---|---|---|---|\n");
            table.allWithSubcommands().stream()
                    .filter(command ->
                            command.group() == group && (command.subcommands().isEmpty() || command.accepts(1)))
                    .forEach(command -> manual.append(row(command)));
        }
        return manual.toString();
    }

    private static String row(Command command) {
        String usage = (command.name().replace('|', ' ').toUpperCase(Locale.ROOT) + " "
                        + command.docs().syntax())
                .strip();
        String categories = command.categories().stream()
                .map(category -> category.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return "| `%s` | %s | %s | %s |\n"
                .formatted(
                        usage.replace("|", "\\|"),
                        command.docs().summary().replace("|", "\\|"),
                        command.docs().since(),
                        categories);
    }
}
