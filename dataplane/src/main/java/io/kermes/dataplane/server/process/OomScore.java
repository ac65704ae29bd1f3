package io.kermes.dataplane.server.process;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.config.TextFile;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How readily Linux kills this process when memory runs out. Its file is in memory, so no disk is waited for. */
final class OomScore {
    private static final Path FILE = Path.of("/proc/self/oom_score_adj");
    private static final int MAX_SCORE = 1000;
    private static final int ROLES = 3;

    static final Setting<Mode> MODE = Setting.choice("oom-score-adj", Mode.NO);
    /** For a primary, a replica and a forked child. */
    static final Setting<List<Long>> VALUES = Setting.custom(
            "oom-score-adj-values",
            List.of(0L, 200L, 800L),
            OomScore::parse,
            scores -> scores.stream().map(String::valueOf).collect(Collectors.joining(" ")));

    enum Mode {
        NO,
        YES,
        RELATIVE,
        ABSOLUTE
    }

    private final Config config;
    /** Null until the score is first changed. */
    private @Nullable Long inherited;

    private OomScore(Config config) {
        this.config = config;
    }

    static void follow(Config config) {
        OomScore score = new OomScore(config);
        Stream.of(MODE, VALUES).forEach(setting -> config.watch(setting, _ -> score.apply()));
    }

    private static List<Long> parse(String text) {
        List<String> words = Values.words(text);
        if (words.size() != ROLES) {
            throw new ConfigException("wrong number of arguments");
        }
        return words.stream()
                .map(word -> Values.integer(word, -2 * MAX_SCORE, 2 * MAX_SCORE))
                .toList();
    }

    private void apply() {
        if (inherited == null && config.get(MODE) == Mode.NO) {
            return;
        }
        try {
            if (inherited == null) {
                inherited = Long.valueOf(Files.readString(FILE).strip());
            }
            long value = config.get(VALUES).getFirst();
            long score =
                    switch (config.get(MODE)) {
                        case NO -> inherited;
                        case YES, RELATIVE -> inherited + value;
                        case ABSOLUTE -> value;
                    };
            Files.writeString(FILE, Math.clamp(score, -MAX_SCORE, MAX_SCORE) + "\n");
        } catch (IOException failure) {
            Log.warning("Can't set the OOM score: " + TextFile.reason(failure));
        }
    }
}
