package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Keyspace;
import java.util.Objects;

/** What this server says that it is. */
public final class Version {
    /** The Redis whose commands and replies it follows. Clients choose features by it. */
    public static final String REDIS = "7.2.4";

    /** Classes that are not in the jar yet have no version. */
    public static final String KERMES =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");

    private Version() {}

    public static String mode(Keyspace keyspace) {
        return keyspace.isSlotted() ? "cluster" : "standalone";
    }
}
