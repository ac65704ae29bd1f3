package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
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
            case VALKEY -> Launch.valkey();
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
}
