package io.kermes.e2e.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** A folder with the files of a {@code kubernetes.io/tls} Secret. */
public record Credentials(Path folder) {
    static final String CHAIN = "tls.crt";
    static final String KEY = "tls.key";
    private static final String STORE_PASSWORD = "unused";

    public Path chain() {
        return folder.resolve(CHAIN);
    }

    public Path key() {
        return folder.resolve(KEY);
    }

    public Path authority() {
        return folder.resolve("ca.crt");
    }

    public X509Certificate certificate() {
        return read(chain());
    }

    /** For a client that shows this certificate, and trusts its authority. */
    public SSLSocketFactory sockets() {
        return context().getSocketFactory();
    }

    /** As {@link #sockets()}, for a client that does not block. */
    public SSLContext context() {
        Path bundle = Io.get(() -> Files.createTempFile(folder, "client", ".p12"));
        Authority.openssl(
                "pkcs12",
                "-export",
                "-in",
                chain(),
                "-inkey",
                key(),
                "-out",
                bundle,
                "-passout",
                "pass:" + STORE_PASSWORD);
        try {
            var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(
                    KeyStore.getInstance(bundle.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
            return context(keys.getKeyManagers());
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a client that trusts the authority, and shows nothing. */
    public SSLSocketFactory anonymousSockets() {
        return context(new KeyManager[0]).getSocketFactory();
    }

    private SSLContext context(KeyManager[] keys) {
        try {
            var trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            trusted.setCertificateEntry("authority", read(authority()));
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            var context = SSLContext.getInstance("TLS");
            context.init(keys, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static X509Certificate read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
