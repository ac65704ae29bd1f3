package io.kermes.dataplane.cluster.migration.keys;

import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Resolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;

/** MIGRATE's connections. Each serves one command at a time, and is kept for a while for the next. */
final class Couriers {
    private static final int MAX_IDLE = 64;
    private static final long IDLE_LIMIT_MS = 10_000;

    private final DataLoop loop;
    private final Resolver resolver;
    private final Dialer dialer;
    private final SequencedMap<Courier, Scheduler.Timer> idle = new LinkedHashMap<>();

    /** The login is part of it, so that no caller gets a connection on the strength of another's password. */
    record Route(Endpoint target, List<String> login) {}

    Couriers(DataLoop loop, Dialer dialer) {
        this.dialer = dialer;
        this.loop = loop;
        this.resolver = new Resolver(loop);
    }

    int idleCount() {
        return idle.size();
    }

    Courier take(Route route) {
        Courier courier = idle.keySet().stream()
                .filter(one -> one.route().equals(route))
                .findAny()
                .orElseGet(() -> new Courier(loop, resolver, dialer, this, route));
        forget(courier);
        return courier;
    }

    void keep(Courier courier) {
        if (idle.size() == MAX_IDLE) {
            idle.firstEntry().getKey().close();
        }
        idle.put(courier, loop.after(IDLE_LIMIT_MS, courier::close));
    }

    void forget(Courier courier) {
        Optional.ofNullable(idle.remove(courier)).ifPresent(Scheduler.Timer::cancel);
    }
}
