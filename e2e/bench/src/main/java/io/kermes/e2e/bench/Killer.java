package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Deployment;
import io.kermes.e2e.harness.Server;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Kills one primary after another, and times how long its keys take no writes. */
final class Killer {
    private static final String KEY = Deployment.TAG + "written";

    private final Deployment deployment;

    Killer(Deployment deployment) {
        this.deployment = deployment;
    }

    List<Duration> outages(int kills) {
        var outages = new ArrayList<Duration>();
        for (int round = 1; round <= kills; round++) {
            deployment.heal();
            outages.add(outage(round));
            requireMembers(2L * round);
        }
        return outages;
    }

    private Duration outage(int round) {
        new Stopwatch().until(() -> accepts(deployment.primary(), "before " + round));
        deployment.awaitReplication();
        var stopwatch = new Stopwatch();
        deployment.primary().kill();
        Duration outage = stopwatch.until(
                () -> accepts(deployment.replica(), "after " + round) && deployment.announcesPromotion());
        deployment.awaitPromotion();
        return outage;
    }

    private void requireMembers(long expected) {
        long found = deployment.primary().call("SCARD", KEY).asLong();
        if (found != expected) {
            throw new IllegalStateException(deployment.primary() + " has " + found + " writes of " + expected);
        }
    }

    private static boolean accepts(Server server, String member) {
        try {
            return !server.call("SADD", KEY, member).isError();
        } catch (UncheckedIOException _) {
            // A sentinel closes the clients of the replica that it promotes.
            return false;
        }
    }
}
