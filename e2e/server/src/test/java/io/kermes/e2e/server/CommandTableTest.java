package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What COMMAND and HELP say, for every command in the table. */
final class CommandTableTest {
    private static final int FLAGS = 2;
    private static final int TIPS = 7;
    private static final int KEY_SPECS = 8;
    private static final int SUBCOMMANDS = 9;
    /** Three are newer than the packaged Redis, and Valkey gives them more flags. Both call SORT's keys unknown. */
    private static final Set<String> LIKE_NEITHER_PEER =
            Set.of("client|no-touch", "client|setinfo", "cluster|myshardid", "sort", "sort_ro");

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    /** Redis 7.2 lies between the two peers, so each command is described as one of them describes it. */
    @Test
    void arityFlagsCategoriesAndKeysAreThoseOfAPeer() {
        try (Server redis = Launch.redis().start();
                Server valkey = Launch.valkey().start()) {
            Map<String, List<Object>> expected = new TreeMap<>();
            for (Server peer : List.of(redis, valkey)) {
                for (String name : peer.call("COMMAND", "LIST").texts()) {
                    expected.computeIfAbsent(name, _ -> new ArrayList<>()).add(routing(peer, name));
                }
            }
            expected.keySet().retainAll(KERMES.call("COMMAND", "LIST").texts());
            expected.keySet().removeAll(LIKE_NEITHER_PEER);

            assertThat(expected).containsKeys("get", "client|kill");
            assertAll(expected.entrySet().stream()
                    .map(command -> () -> assertThat((Object) routing(KERMES, command.getKey()))
                            .isIn(command.getValue())));
            assertAll(expected.keySet().stream()
                    .map(name -> () -> assertThat((Object) tips(KERMES, name))
                            .as(name)
                            .isIn(tips(redis, name), tips(valkey, name))));
        }
    }

    @Test
    void countInfoAndDocsCoverTheSameCommands() {
        List<String> names = KERMES.call("COMMAND").items().stream()
                .map(CommandTableTest::name)
                .toList();

        assertThat(KERMES.call("COMMAND", "COUNT").asLong()).isEqualTo(names.size());
        assertThat(KERMES.call("COMMAND", "DOCS").asMap()).containsOnlyKeys(names);
        assertThat(KERMES.call("COMMAND", "LIST", "FILTERBY", "ACLCAT", "string")
                        .texts())
                .contains("get")
                .doesNotContain("del");
    }

    @Test
    void everyContainerHasHelpThatNamesEachSubcommand() {
        List<Reply> containers = KERMES.call("COMMAND").items().stream()
                .filter(command -> !subcommands(command).isEmpty())
                .toList();

        assertThat(containers).isNotEmpty().allSatisfy(container -> {
            List<String> firstWords = KERMES.call(name(container), "HELP").texts().stream()
                    .map(line -> name(container) + "|" + line.split(" ", 2)[0].toLowerCase(Locale.ROOT))
                    .toList();
            assertThat(firstWords)
                    .containsAll(subcommands(container).stream()
                            .map(CommandTableTest::name)
                            .toList());
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            mset       ; key value [key value ...]
            scan       ; cursor [MATCH pattern] [COUNT count] [TYPE type]
            expire     ; key seconds [NX|XX|GT|LT]
            hello      ; [protover [AUTH username password] [SETNAME clientname]]
            """)
    void redisCliBuildsItsHelpFromTheDocs(String command, String syntax) {
        assertThat(Tool.run("redis-cli", "-h", Server.HOST, "-p", Integer.toString(KERMES.port()), "help", command))
                .contains(
                        syntax,
                        KERMES.call("COMMAND", "DOCS", command)
                                .asMap()
                                .get(command)
                                .asMap()
                                .get("summary")
                                .text());
    }

    /** Leaves out tips, notes, and the flag for a kind of loading that Kermes lacks. */
    private static List<Object> routing(Server server, String name) {
        List<Reply> info =
                server.call("COMMAND", "INFO", name).items().getFirst().items();
        List<Object> routing = new ArrayList<>(info.subList(0, TIPS));
        routing.set(
                FLAGS,
                info.get(FLAGS).texts().stream()
                        .filter(flag -> !flag.equals("no_async_loading"))
                        .toList());
        for (Reply keySpec : info.get(KEY_SPECS).items()) {
            Map<String, Reply> fields = keySpec.asMap();
            fields.remove("notes");
            routing.add(fields);
        }
        return routing;
    }

    /** None for a command that the server lacks. */
    private static List<String> tips(Server server, String name) {
        Reply info = server.call("COMMAND", "INFO", name).items().getFirst();
        return info.isNull() ? List.of() : info.items().get(TIPS).texts();
    }

    private static String name(Reply command) {
        return command.items().getFirst().text();
    }

    private static List<Reply> subcommands(Reply command) {
        return command.items().get(SUBCOMMANDS).items();
    }
}
