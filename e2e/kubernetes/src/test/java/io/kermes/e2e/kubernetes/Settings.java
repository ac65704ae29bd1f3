package io.kermes.e2e.kubernetes;

import java.util.Optional;

/** What scripts/e2e tells the tests. */
final class Settings {
    private Settings() {}

    static String required(String name) {
        return optional(name)
                .orElseThrow(() ->
                        new IllegalStateException("kermes." + name + " is not set; run these tests with `make e2e`"));
    }

    static Optional<String> optional(String name) {
        return Optional.ofNullable(System.getProperty("kermes." + name));
    }
}
