package io.kermes.dataplane.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigLoader;
import io.kermes.dataplane.config.ConfigRewrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerSettingsTest {
    private static final int ROUNDS = 10;
    private static final int CHANGES_PER_ROUND = 600;
    private static final List<String> VALUES = List.of(
            "",
            "yes",
            "no",
            "0",
            "1",
            "-1",
            "64",
            "3mb",
            "10%",
            "KEA",
            "10.0.0.1",
            "allkeys-lfu",
            "everysec",
            "1 2 3",
            "60 1 30 2",
            "pubsub 1mb 2k 3",
            "nosave now",
            "a  b ",
            "#");

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void rewrittenFileGivesTheSameValues(long seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed);
        Path included = Files.writeString(folder.resolve("more.conf"), "hz 3\nsave \"\"\nslave-priority 4\n");
        Path file = Files.writeString(folder.resolve("redis.conf"), "hz 2\ninclude " + included);
        for (int round = 0; round < ROUNDS; round++) {
            Config config = load(file.toString());
            changeAtRandom(config, random);

            new ConfigRewrite(config).writeTo(file);

            assertThat(load(file.toString()).printed()).isEqualTo(config.printed());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "list-max-ziplist-entries 512",
                "list-max-ziplist-value 64",
                "slave-lazy-flush no",
                "min-slaves-max-lag 10",
                "repl-ping-slave-period 10",
                "cluster-slave-validity-factor 10",
                "gopher-enabled no",
                "lua-replicate-commands yes",
                "server_cpulist 0-7:2",
                "slaveof no one",
                "tls-protocols 'TLSv1.2 TLSv1.3'",
                "locale-collate ''"
            })
    void knowsTheDirectivesOfOtherVersions(String line) {
        assertThat(load("--" + line).printed()).containsKey(line.substring(0, line.indexOf(' ')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdma-port 6380", "loadmodule /a.so x", "gopher-enabled yes"})
    void refusesWhatItWouldBeMisleadingToIgnore(String line) {
        assertThatThrownBy(() -> load("--" + line)).hasMessageContainingAll("this server", "so the only value is");
    }

    private static void changeAtRandom(Config config, Random random) {
        List<String> names = List.copyOf(config.printed().keySet());
        Map<String, String> before = config.printed();
        for (int change = 0; change < CHANGES_PER_ROUND; change++) {
            try {
                config.setAll(List.of(names.get(random.nextInt(names.size())), value(random)));
            } catch (ConfigException _) {
                // Most values do not suit most settings.
            }
        }
        assertThat(config.printed()).isNotEqualTo(before);
    }

    private static String value(Random random) {
        return random.nextInt(4) > 0
                ? VALUES.get(random.nextInt(VALUES.size()))
                : random.ints(random.nextInt(12), 0, 256)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
    }

    private static Config load(String argument) {
        Config config = new Config(ServerSettings.ALL);
        ConfigLoader.load(config, new String[] {argument});
        return config;
    }
}
