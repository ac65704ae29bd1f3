package io.kermes.e2e.server.persistence;

import io.kermes.e2e.harness.Launch;

/** The server under test. {@code -Dsubject=redis} shows that these tests ask for nothing that Redis does not do. */
final class Subject {
    static final boolean IS_REDIS = "redis".equals(System.getProperty("subject"));

    private Subject() {}

    static Launch launch() {
        return IS_REDIS ? Launch.redis() : Launch.kermes();
    }
}
