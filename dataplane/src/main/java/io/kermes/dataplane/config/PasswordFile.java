package io.kermes.dataplane.config;

import java.util.List;

/** A setting that names a file with another setting's password, which then stays out of the config file. */
public final class PasswordFile {
    private PasswordFile() {}

    /** A file that gives no password is refused: the server would otherwise start without one. */
    public static void read(Config config, Setting<String> file, Setting<String> password) {
        if (config.get(file).isEmpty()) {
            return;
        }
        if (!config.get(password).isEmpty()) {
            throw new ConfigException(password.name() + " and " + file.name() + " are both set: keep one");
        }
        config.set(password, TextFile.onlyLine(file.name(), ByteText.toPath(config.get(file))));
        config.rewriteWith(password, () -> _ -> List.of());
    }
}
