package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.net.tls.TlsSettings;

/** Tells a node's plain port from its TLS port. Either is 0 if the node has none. */
record ClientPorts(boolean clusterUsesTls, boolean callerUsesTls) {
    static ClientPorts of(Call call, Config config) {
        return new ClientPorts(
                config.get(TlsSettings.CLUSTER), call.client().link().usesTls());
    }

    int plain(Address address) {
        return clusterUsesTls ? address.otherPort() : address.port();
    }

    int tls(Address address) {
        return clusterUsesTls ? address.port() : address.otherPort();
    }

    /** A client is sent to the kind of port that it came by, if there is one. */
    int forCaller(Address address) {
        return callerUsesTls == clusterUsesTls || address.otherPort() == 0 ? address.port() : address.otherPort();
    }
}
