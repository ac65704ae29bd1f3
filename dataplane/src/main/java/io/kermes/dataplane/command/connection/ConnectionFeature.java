package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.acl.Logins;
import io.kermes.dataplane.command.blocking.UnblockCommand;
import io.kermes.dataplane.command.feature.Services;

/** Adds the commands that work on connections to a server. */
public final class ConnectionFeature {
    private ConnectionFeature() {}

    public static void install(Services services, Logins logins) {
        Clients clients = services.clients();
        clients.onConnect(new ProtectedMode(services.config(), logins::defaultUserNeedsPassword)::check);
        Pause pause = new Pause(services.keyspace(), clients, services.clock(), services.scheduler());
        services.dispatcher().addGate(pause);
        services.register(
                new ConnectionCommands(logins),
                new HandshakeCommands(logins, clients),
                new ClientCommands(),
                new ClientListCommands(clients),
                new ClientKillCommand(clients, logins),
                new PauseCommands(pause),
                new UnblockCommand(
                        clients, services.blocker(), services.dispatcher().errors()));
    }
}
