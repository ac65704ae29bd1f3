package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.wire.Header;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Keeps apart clusters that come to use each other's addresses: every message carries a digest of the installation id. */
final class Installation {
    private static final long LOG_INTERVAL_MS = 60_000;

    private final Environment environment;
    private String id = "";
    private long tag;
    private long nextLogMs;

    Installation(Environment environment) {
        this.environment = environment;
    }

    /** Zero with no id, which is what Redis sends in its place. */
    long tag() {
        if (!id.equals(environment.installationId())) {
            id = environment.installationId();
            tag = id.isEmpty()
                    ? 0
                    : UUID.nameUUIDFromBytes(id.getBytes(StandardCharsets.US_ASCII))
                            .getLeastSignificantBits();
        }
        return tag;
    }

    /** Closes the link if the message is from another installation. */
    boolean admit(Link link, Header header) {
        if (header.installation() == tag()) {
            return true;
        }
        if (environment.nowMs() >= nextLogMs) {
            nextLogMs = environment.nowMs() + LOG_INTERVAL_MS;
            environment.log(
                    "Refusing bus messages from " + link.wire().remoteIp() + ", which is of another installation");
        }
        link.close();
        return false;
    }
}
