package io.kermes.dataplane.net.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import io.kermes.dataplane.config.ConfigException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.util.Base64;
import java.util.List;

/** Whatever a renewal leaves in a file is read, or refused with the file's name. */
class PemFuzzTest {
    private static final List<PublicKey> CERTIFIED = List.of(newKey("RSA"), newKey("EC"));
    private static final List<String> LABELS =
            List.of("CERTIFICATE", "PRIVATE KEY", "EC PRIVATE KEY", "ENCRYPTED PRIVATE KEY");

    @FuzzTest
    void textAndBlocks(byte @NotNull [] input) {
        check(new String(input, StandardCharsets.ISO_8859_1));
        LABELS.forEach(label -> check("-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----"
                .formatted(label, Base64.getEncoder().encodeToString(input))));
    }

    private static void check(String text) {
        Pem file = new Pem("the file", text);
        CERTIFIED.forEach(key -> assertThatThrownBy(() -> PrivateKeys.read(file, "password", key))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("the file"));
        try {
            assertThat(file.certificates()).isNotEmpty();
        } catch (ConfigException refusal) {
            assertThat(refusal).hasMessageStartingWith("the file");
        }
    }

    private static PublicKey newKey(String algorithm) {
        try {
            return KeyPairGenerator.getInstance(algorithm).generateKeyPair().getPublic();
        } catch (GeneralSecurityException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
