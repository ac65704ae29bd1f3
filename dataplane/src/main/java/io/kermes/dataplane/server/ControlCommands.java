package io.kermes.dataplane.server;

import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.admin.CommandCommands;
import io.kermes.dataplane.command.admin.ConfigCommands;
import io.kermes.dataplane.command.admin.GetKeysCommands;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.command.admin.ServerCommands;
import io.kermes.dataplane.command.connection.ClientCommands;
import io.kermes.dataplane.command.connection.ClientKillCommand;
import io.kermes.dataplane.command.connection.ClientListCommands;
import io.kermes.dataplane.command.connection.ConnectionCommands;
import io.kermes.dataplane.command.connection.DefaultUser;
import io.kermes.dataplane.command.connection.HandshakeCommands;
import io.kermes.dataplane.command.connection.Pause;
import io.kermes.dataplane.command.connection.PauseCommands;
import io.kermes.dataplane.command.connection.ProtectedMode;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.net.DataLoop;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The families of commands that work on connections, and on the server itself. */
final class ControlCommands {
    private ControlCommands() {}

    static List<Object> forConnections(
            Config config, DataLoop loop, Keyspace keyspace, Clients clients, Dispatcher dispatcher, Clock clock) {
        DefaultUser user = new DefaultUser(config, clients);
        clients.onConnect(new ProtectedMode(config)::check);
        Pause pause = new Pause(
                keyspace, clients, clock, (task, delayMs) -> loop.schedule(task, delayMs, TimeUnit.MILLISECONDS));
        dispatcher.addGate(pause);
        return List.of(
                new ConnectionCommands(user),
                new HandshakeCommands(user),
                new ClientCommands(),
                new ClientListCommands(clients),
                new ClientKillCommand(clients),
                new PauseCommands(pause));
    }

    static List<Object> forAdministration(Config config, CommandTable table, Info info, Runnable shutDown) {
        return List.of(
                new CommandCommands(table),
                new GetKeysCommands(table),
                new ConfigCommands(config, info),
                new ServerCommands(info, shutDown));
    }
}
