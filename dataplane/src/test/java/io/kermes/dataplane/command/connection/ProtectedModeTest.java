package io.kermes.dataplane.command.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.command.acl.AccessSettings;
import io.kermes.dataplane.config.Config;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectedModeTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, yes, '', true",
        "2001:db8::1, yes, '', true",
        "192.0.2.1, yes, secret, false",
        "192.0.2.1, no, '', false",
        "127.0.0.1, yes, '', false",
        "::1, yes, '', false",
        "::ffff:127.0.0.1, yes, '', false"
    })
    void refusesOnlyOutsidersOfAServerWithNoPassword(String peer, String mode, String password, boolean refused) {
        Config config = new Config(AccessSettings.ALL);
        config.setAll(List.of("protected-mode", mode));

        assertThat(new ProtectedMode(config, () -> !password.isEmpty())
                        .refuses(new InetSocketAddress(InetAddress.ofLiteral(peer), 1)))
                .isEqualTo(refused);
    }
}
