package io.kermes.dataplane.net.tls;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.config.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The settings and the text of their files, at one moment. Files are compared by their text, since Kubernetes renews
 * one by swapping a link above it.
 *
 * @param client what this server shows when it connects to another
 */
public record TlsSetup(
        Identity server,
        Identity client,
        List<Pem> authorities,
        TlsSettings.ClientCertificates clientCertificates,
        List<String> protocols,
        boolean hasPeers) {
    private static final List<String> PROTOCOLS = List.of("TLSv1.3", "TLSv1.2");
    private static final int MAX_AUTHORITY_FILES = 1024;

    /** What {@code openssl rehash} makes. Redis trusts no other file in the folder either. */
    private static final Pattern HASHED_NAME = Pattern.compile("[0-9a-f]{8}\\.\\d+");

    record Identity(Pem chain, Pem key, String password) {}

    /** It blocks, and refuses with a {@link ConfigException}. Relative names are in {@code folder}. */
    public static TlsSetup read(Config config, Path folder) {
        Function<Setting<String>, Path> paths = setting -> {
            if (config.get(setting).isEmpty()) {
                throw new ConfigException("TLS needs " + setting.name());
            }
            return folder.resolve(ByteText.toPath(config.get(setting)));
        };
        Function<Setting<String>, Pem> files = setting -> Pem.read(setting, paths.apply(setting));

        Identity server = new Identity(
                files.apply(TlsSettings.CERTIFICATE_FILE),
                files.apply(TlsSettings.KEY_FILE),
                config.get(TlsSettings.KEY_PASSWORD));
        Identity client = config.get(TlsSettings.CLIENT_CERTIFICATE_FILE).isEmpty()
                        && config.get(TlsSettings.CLIENT_KEY_FILE).isEmpty()
                ? server
                : new Identity(
                        files.apply(TlsSettings.CLIENT_CERTIFICATE_FILE),
                        files.apply(TlsSettings.CLIENT_KEY_FILE),
                        config.get(TlsSettings.CLIENT_KEY_PASSWORD));
        List<Pem> authorities = new ArrayList<>();
        if (!config.get(TlsSettings.AUTHORITIES_FILE).isEmpty()) {
            authorities.add(files.apply(TlsSettings.AUTHORITIES_FILE));
        }
        if (!config.get(TlsSettings.AUTHORITIES_FOLDER).isEmpty()) {
            authorities.addAll(authoritiesIn(paths.apply(TlsSettings.AUTHORITIES_FOLDER)));
        }
        return new TlsSetup(
                server,
                client,
                authorities,
                config.get(TlsSettings.CLIENT_CERTIFICATES),
                protocols(config.get(TlsSettings.PROTOCOLS).toLowerCase(Locale.ROOT)),
                config.get(TlsSettings.CLUSTER) || config.get(TlsSettings.REPLICATION));
    }

    private static List<String> protocols(String names) {
        return PROTOCOLS.stream()
                .filter(protocol -> names.isBlank() || names.contains(protocol.toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static List<Pem> authoritiesIn(Path folder) {
        String source = TlsSettings.AUTHORITIES_FOLDER.name() + " " + folder;
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files = listing.filter(file ->
                            HASHED_NAME.matcher(file.getFileName().toString()).matches())
                    .limit(MAX_AUTHORITY_FILES + 1)
                    .sorted()
                    .toList();
            if (files.size() > MAX_AUTHORITY_FILES) {
                throw new ConfigException(source + " has more than " + MAX_AUTHORITY_FILES + " certificates");
            }
            return files.stream()
                    .map(file -> Pem.read(TlsSettings.AUTHORITIES_FOLDER, file))
                    .toList();
        } catch (IOException failure) {
            throw new ConfigException("can't read " + source + ": " + TextFile.reason(failure), failure);
        } catch (UncheckedIOException failure) {
            throw new ConfigException("can't read " + source + ": " + failure.getMessage(), failure);
        }
    }
}
