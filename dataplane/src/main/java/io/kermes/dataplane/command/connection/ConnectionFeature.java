package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.blocking.UnblockCommand;
import io.kermes.dataplane.command.feature.Services;

/** Adds the commands that work on connections to a server. */
public final class ConnectionFeature {
    private ConnectionFeature() {}

    public static void install(Services services) {
        Clients clients = services.clients();
        DefaultUser user = new DefaultUser(services.config(), clients);
        clients.onConnect(new ProtectedMode(services.config())::check);
        Pause pause = new Pause(services.keyspace(), clients, services.clock(), services.scheduler());
        services.dispatcher().addGate(pause);
        services.register(
                new ConnectionCommands(user),
                new HandshakeCommands(user),
                new ClientCommands(),
                new ClientListCommands(clients),
                new ClientKillCommand(clients),
                new PauseCommands(pause),
                new UnblockCommand(
                        clients, services.blocker(), services.dispatcher().errors()));
    }
}
