package io.kermes.dataplane.net.tls;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Settings of TLS. */
public final class TlsSettings {
    private static final String FIXED_CIPHERS = "the ciphers are fixed: ECDHE, with AES-GCM or ChaCha20";
    private static final String OWN_SESSIONS = "the TLS library decides which sessions to resume";

    enum ClientCertificates {
        YES,
        NO,
        OPTIONAL
    }

    public static final Setting<Integer> PORT = Setting.integer("tls-port", 0, 0, 65535);
    public static final Setting<Boolean> REPLICATION = Setting.bool("tls-replication", false);
    public static final Setting<Boolean> CLUSTER =
            Setting.bool("tls-cluster", false).startupOnly();
    public static final Setting<Integer> RELOAD_SECONDS = Setting.count("tls-auto-reload-interval", 5);
    static final Setting<String> CERTIFICATE_FILE = path("tls-cert-file");
    static final Setting<String> KEY_FILE = path("tls-key-file");
    static final Setting<String> KEY_PASSWORD =
            Setting.text("tls-key-file-pass", "").secret();
    static final Setting<String> CLIENT_CERTIFICATE_FILE = path("tls-client-cert-file");
    static final Setting<String> CLIENT_KEY_FILE = path("tls-client-key-file");
    static final Setting<String> CLIENT_KEY_PASSWORD =
            Setting.text("tls-client-key-file-pass", "").secret();
    static final Setting<String> AUTHORITIES_FILE = path("tls-ca-cert-file");
    static final Setting<String> AUTHORITIES_FOLDER = path("tls-ca-cert-dir");
    static final Setting<ClientCertificates> CLIENT_CERTIFICATES =
            Setting.choice("tls-auth-clients", ClientCertificates.YES);
    static final Setting<String> PROTOCOLS = Setting.text("tls-protocols", "")
            .requiring(
                    names -> names.matches("(?i)( *TLSv1\\.[23]\\b){0,2} *"),
                    "argument must be TLSv1.2, TLSv1.3 or both");

    /** Those from which a {@link TlsSetup} follows. */
    public static final List<Setting<?>> OF_SETUP = List.of(
            PORT,
            REPLICATION,
            CLUSTER,
            CERTIFICATE_FILE,
            KEY_FILE,
            KEY_PASSWORD,
            CLIENT_CERTIFICATE_FILE,
            CLIENT_KEY_FILE,
            CLIENT_KEY_PASSWORD,
            AUTHORITIES_FILE,
            AUTHORITIES_FOLDER,
            CLIENT_CERTIFICATES,
            PROTOCOLS);

    public static final List<Setting<?>> ALL = Stream.concat(
                    OF_SETUP.stream(),
                    Stream.of(
                            RELOAD_SECONDS,
                            Setting.text("tls-ciphers", "").noEffect(FIXED_CIPHERS),
                            Setting.text("tls-ciphersuites", "").noEffect(FIXED_CIPHERS),
                            Setting.text("tls-dh-params-file", "").noEffect(FIXED_CIPHERS),
                            Setting.bool("tls-prefer-server-ciphers", false).noEffect(FIXED_CIPHERS),
                            Setting.bool("tls-session-caching", true).noEffect(OWN_SESSIONS),
                            Setting.count("tls-session-cache-size", 20_480).noEffect(OWN_SESSIONS),
                            Setting.count("tls-session-cache-timeout", 300).noEffect(OWN_SESSIONS),
                            Setting.choice("tls-auth-clients-user", "off", "CN", "URI")
                                    .noEffect("a certificate logs nobody in")))
            .toList();

    private TlsSettings() {}

    public static boolean isOn(Config config) {
        return config.get(PORT) != 0 || config.get(REPLICATION) || config.get(CLUSTER);
    }

    /** As in Redis, setting the same path again has the file read again. */
    private static Setting<String> path(String name) {
        return Setting.text(name, "").reapplied();
    }
}
