package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.config.TextFile;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.sentinel.protocol.Options;
import io.kermes.dataplane.sentinel.protocol.Sentinel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passwords that are in files of their own. They are read again now and then, so a rotation needs no restart. */
final class PasswordFiles {
    private static final long PERIOD_MS = 2000;

    private final Sentinel sentinel;
    private final DataLoop loop;

    private record Source(Config options, Setting<String> password, Setting<String> file, Runnable reconnect) {
        String path() {
            return options.get(file);
        }

        String read(String path) {
            return TextFile.onlyLine(file.name(), ByteText.toPath(path));
        }
    }

    PasswordFiles(Sentinel sentinel, DataLoop loop) {
        this.sentinel = sentinel;
        this.loop = loop;
    }

    /** It blocks, and refuses with a {@link ConfigException}. */
    void load() {
        for (Source source : sources()) {
            if (!source.options.get(source.password).isEmpty()) {
                throw new ConfigException(
                        source.password.name() + " and " + source.file.name() + " are both set: keep one");
            }
            source.options.set(source.password, source.read(source.path()));
        }
    }

    void watch() {
        sources().forEach(this::watch);
    }

    /** Ends once a command has set the password itself. */
    private void watch(Source source) {
        String path = source.path();
        if (!path.isEmpty()) {
            loop.after(
                    PERIOD_MS,
                    () -> Thread.ofVirtual().start(() -> {
                        String password = readOrNull(source, path);
                        loop.execute(() -> update(source, password));
                    }));
        }
    }

    private void update(Source source, @Nullable String password) {
        if (password != null && !source.path().isEmpty() && !password.equals(source.options.get(source.password))) {
            Log.notice("The password in " + ByteText.printable(source.path()) + " has changed");
            source.options.set(source.password, password);
            source.reconnect.run();
        }
        watch(source);
    }

    private static @Nullable String readOrNull(Source source, String path) {
        try {
            return source.read(path);
        } catch (ConfigException refusal) {
            Log.warning("Keeping the old password: " + refusal.getMessage());
            return null;
        }
    }

    private List<Source> sources() {
        Source own = new Source(
                sentinel.options(), Options.PEER_PASSWORD, Options.PEER_PASSWORD_FILE, sentinel::reconnectToPeers);
        return Stream.concat(
                        Stream.of(own),
                        sentinel.sets().stream()
                                .map(set -> new Source(
                                        set.options(), Options.PASSWORD, Options.PASSWORD_FILE, set::reconnectToNodes)))
                .filter(source -> !source.path().isEmpty())
                .toList();
    }
}
