package io.kermes.e2e.frameworks;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;

/** The server under test: Kermes, or with {@code -Dsubject=redis} Redis, to tell a test's fault from a server's. */
final class Subject {
    private Subject() {}

    static Server start() {
        return launch().start();
    }

    static Launch launch() {
        return isKermes() ? Launch.kermes() : Launch.redis();
    }

    static Launch sentinel() {
        return isKermes() ? Launch.kermesSentinel() : Launch.redisSentinel();
    }

    static boolean isKermes() {
        String name = System.getProperty("subject", "kermes");
        return switch (name) {
            case "kermes" -> true;
            case "redis" -> false;
            default -> throw new IllegalArgumentException("The subject is kermes or redis, not " + name);
        };
    }
}
