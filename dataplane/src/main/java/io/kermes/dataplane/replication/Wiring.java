package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.ClientPort;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.persistence.Persistence;
import io.kermes.dataplane.persistence.Site;

/** The parts of the server that replication works with. */
public record Wiring(Site site, Persistence persistence, DataLoop loop, ClientPort port, Dialer dialer) {
    Services services() {
        return site.services();
    }

    <T> T get(Setting<T> setting) {
        return services().config().get(setting);
    }
}
