package io.kermes.dataplane.cluster.state;

import java.util.random.RandomGenerator;

/** All that the cluster's state machines take from outside, bar the network and the disk. */
public interface Environment {
    /** Milliseconds since 1970, from a clock that never steps. */
    long nowMs();

    RandomGenerator random();

    long nodeTimeoutMs();

    /** Empty for none. */
    String installationId();

    void log(String message);
}
