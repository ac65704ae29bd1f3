package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigRewrite;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** {@code sentinel.conf}, which is both the settings and the state. */
final class SentinelFile {
    private final Config config;
    private final Path path;
    private final DataLoop loop;

    SentinelFile(Config config, DataLoop loop, Supplier<List<List<String>>> state) {
        Path file = config.source().file();
        if (file == null) {
            throw new ConfigException("a sentinel needs a config file, in which it keeps its state");
        }
        this.config = config;
        this.path = file;
        this.loop = loop;
        config.rewriteWith(SentinelFeature.LINES, () -> {
            List<List<String>> lines = state.get();
            return included -> without(lines, included);
        });
    }

    /** It blocks, and refuses with a {@link ConfigException}. */
    void saveNow() {
        new ConfigRewrite(config).writeTo(path);
    }

    /** One at a time. */
    void save(Consumer<Boolean> then) {
        ConfigRewrite rewrite = new ConfigRewrite(config);
        Thread.ofPlatform()
                .name("sentinel-file")
                .daemon()
                .uncaughtExceptionHandler((_, failure) -> DataLoop.halt(failure))
                .start(() -> {
                    boolean worked = write(rewrite);
                    loop.execute(() -> then.accept(worked));
                });
    }

    private boolean write(ConfigRewrite rewrite) {
        try {
            rewrite.writeTo(path);
            return true;
        } catch (ConfigException failure) {
            Log.warning(
                    "This sentinel neither votes nor announces until it can save its state: " + failure.getMessage());
            return false;
        }
    }

    private static List<List<String>> without(List<List<String>> lines, List<Directive> included) {
        for (Directive line : included) {
            if (line.values().getFirst().equalsIgnoreCase("monitor")) {
                throw new ConfigException(
                        line.place() + ": a failover changes 'sentinel monitor', so it cannot be in an included file");
            }
        }
        List<List<String>> given = included.stream().map(Directive::values).toList();
        return lines.stream().filter(line -> !given.contains(line)).toList();
    }
}
