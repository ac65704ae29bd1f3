package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The servers that can be measured, each set up as its users would run it. */
enum Product {
    KERMES("Kermes"),
    REDIS("Redis"),
    VALKEY("Valkey");

    private final String label;

    Product(String label) {
        this.label = label;
    }

    Launch launch(List<String> kermesArguments) {
        return switch (this) {
            case KERMES -> Launch.kermesAsShipped().arguments(kermesArguments);
            case REDIS -> Launch.redis();
            // This build uses the C library's allocator, where Valkey's own releases use jemalloc.
            case VALKEY -> Launch.valkey().env("LD_PRELOAD", jemalloc().toString());
        };
    }

    Launch sentinel() {
        return switch (this) {
            // The user's JVM flags take the place of the tests'.
            case KERMES ->
                Launch.kermesSentinel()
                        .env(Launch.KERMES_JAVA_OPTS, System.getenv().getOrDefault(Launch.KERMES_JAVA_OPTS, ""));
            case REDIS -> Launch.redisSentinel();
            case VALKEY -> Launch.valkeySentinel();
        };
    }

    /** The Valkey that the harness fetches is built without it. */
    boolean hasTls() {
        return this != VALKEY;
    }

    /** The product and its version. */
    String title(Server server) {
        try (Client client = server.connect()) {
            Map<String, String> info = client.fields("INFO", "server");
            return label + " " + info.getOrDefault(name().toLowerCase(Locale.ROOT) + "_version", "(no version)");
        }
    }

    @Override
    public String toString() {
        return label;
    }

    private static Path jemalloc() {
        String architecture = System.getProperty("os.arch").replace("amd64", "x86_64");
        Path library = Path.of("/usr/lib", architecture + "-linux-gnu", "libjemalloc.so.2");
        if (!Files.exists(library)) {
            throw new IllegalStateException(library + " is missing: run `apt-get install libjemalloc2`");
        }
        return library;
    }
}
