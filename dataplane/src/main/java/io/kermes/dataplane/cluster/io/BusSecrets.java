package io.kermes.dataplane.cluster.io;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.TextFile;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Reloader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The secrets in {@code cluster-auth-file}, which is read again now and then, and the proofs made with them. */
public final class BusSecrets {
    static final int PROOF_BYTES = 32;
    private static final String ALGORITHM = "HmacSHA256";
    private static final int MAX_SECRETS = 8;
    private static final long RELOAD_PERIOD_MS = 2000;

    private final Path file;
    private List<String> secrets;

    /** It blocks, and refuses with a {@link ConfigException}. */
    public BusSecrets(Path file) {
        this.file = file;
        this.secrets = read();
    }

    void watch(DataLoop loop) {
        Reloader reloader = new Reloader(loop, "bus secrets", () -> {
            List<String> found = read();
            return () -> use(found);
        });
        loop.execute(() -> reloader.runEvery(RELOAD_PERIOD_MS));
    }

    String first() {
        return secrets.getFirst();
    }

    /** The secret with which the proof was made, if it is one of these. */
    Optional<String> behind(byte[] proof, byte[] claim) {
        return secrets.stream()
                .filter(secret -> MessageDigest.isEqual(proof, prove(secret, claim)))
                .findFirst();
    }

    static byte[] prove(String secret, byte[] claim) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.ISO_8859_1), ALGORITHM));
            return mac.doFinal(claim);
        } catch (GeneralSecurityException failure) {
            throw new IllegalStateException("Every Java runtime has " + ALGORITHM, failure);
        }
    }

    private List<String> read() {
        List<String> lines =
                TextFile.lines(file).stream().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty() || lines.size() > MAX_SECRETS) {
            throw new ConfigException(
                    "cluster-auth-file " + file + " must hold 1 to " + MAX_SECRETS + " lines, not " + lines.size());
        }
        return lines;
    }

    private void use(List<String> found) {
        if (!found.equals(secrets)) {
            secrets = found;
            Log.notice("The bus secrets in " + file + " have changed");
        }
    }
}
