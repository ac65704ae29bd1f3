package io.kermes.dataplane.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
    private static final Setting<Integer> HZ = Setting.integer("hz", 10, 1, 500);
    private static final Setting<Long> MEMORY = Setting.bytes("maxmemory", 0, 0, Long.MAX_VALUE);

    private final Config config = new Config(List.of(
            HZ,
            MEMORY,
            Setting.bool("replica-read-only", true).alias("slave-read-only"),
            Setting.text("dbfilename", "dump.rdb").guarded(),
            Setting.choice("unit", ChronoUnit.DAYS),
            Setting.text("logfile", "").startupOnly(),
            Setting.bool("jemalloc-bg-thread", true).noEffect("there is no jemalloc")));

    @ParameterizedTest
    @CsvSource({
        "maxmemory, 1k, 1000",
        "maxmemory, 1KB, 1024",
        "maxmemory, 3Gb, 3221225472",
        "slave-read-only, NO, no",
        "unit, Half-Days, half-days"
    })
    void printsWhatItParsed(String name, String text, String printed) {
        config.setAll(List.of(name, text));

        assertThat(config.printed()).containsEntry(name, printed);
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            hz, 501, argument must be between 1 and 500 inclusive
            hz, +5, argument couldn't be parsed into an integer
            hz, 99999999999999999999, argument couldn't be parsed into an integer
            maxmemory, 1.5gb, argument must be a memory value
            maxmemory, 99999999999gb, argument must be between 0 and
            slave-read-only, true, argument must be 'yes' or 'no'
            logfile, x, can't set immutable config
            nope, x, Unknown option or number of arguments for CONFIG SET - 'nope'
            """)
    void refusesWithTheCause(String name, String text, String cause) {
        assertThatThrownBy(() -> config.setAll(List.of(name, text))).hasMessageContaining(cause);
    }

    @Test
    void guardedSettingChangesOnlyWhenThatIsAllowed() {
        assertThatThrownBy(() -> config.setAll(List.of("dbfilename", "x"), false))
                .hasMessageEndingWith("can't set protected config");

        config.setAll(List.of("dbfilename", "x"), true);

        assertThat(config.printed()).containsEntry("dbfilename", "x");
    }

    @Test
    void aliasCountsAsADuplicate() {
        assertThatThrownBy(() -> config.setAll(List.of("replica-read-only", "no", "slave-read-only", "no")))
                .hasMessageEndingWith("'slave-read-only') - duplicate parameter");
    }

    @Test
    void refusalByAWatcherUndoesTheWholeChange() {
        List<Integer> seen = new ArrayList<>();
        config.watch(HZ, seen::add);
        config.watch(MEMORY, bytes -> {
            if (bytes > 0) {
                throw new ConfigException("too much");
            }
        });

        assertThatThrownBy(() -> config.setAll(List.of("hz", "20", "maxmemory", "1")))
                .hasMessage("CONFIG SET failed (possibly related to argument 'maxmemory') - too much");

        assertThat(seen).containsExactly(10, 20, 10);
        assertThat(config.get(MEMORY)).isZero();
    }

    @Test
    void settingWithoutEffectIsReportedOnce() {
        List<String> notices = new ArrayList<>();
        config.setAll(List.of("jemalloc-bg-thread", "yes"));
        config.watchNoEffect(notices::add);
        assertThat(notices).as("at its default").isEmpty();
        config.setAll(List.of("jemalloc-bg-thread", "no"));
        config.setAll(List.of("jemalloc-bg-thread", "no"));

        assertThat(notices)
                .containsExactly("The setting 'jemalloc-bg-thread' has no effect here: there is no jemalloc");
    }
}
