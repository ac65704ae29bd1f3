package io.kermes.e2e.server.metrics;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Server;

/** A server with a health port. */
record Scraped(Server server, PortLease health) implements AutoCloseable {
    static Scraped start(Launch launch) {
        PortLease health = PortLease.acquire();
        return new Scraped(launch.with("health-port", health.port()).start(), health);
    }

    Scrape scrape() {
        return Scrape.of(health.port());
    }

    @Override
    public void close() {
        try (health) {
            server.close();
        }
    }
}
