package io.kermes.dataplane.command.feature;

import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.WriteHold;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Keyspace;
import java.util.stream.Stream;

/** The parts of one server that features build on. A feature's {@code install} adds its commands, gates and fields. */
public record Services(
        Config config,
        Keyspace keyspace,
        Clients clients,
        Dispatcher dispatcher,
        Blocker blocker,
        Info info,
        Scheduler scheduler,
        Clock clock) {
    public CommandTable table() {
        return dispatcher.table();
    }

    /** Adds {@code @Family} objects to the command table. */
    public void register(Object... families) {
        Stream.of(families).forEach(table()::register);
    }

    public WriteHold newWriteHold() {
        return new WriteHold(keyspace, clients, dispatcher.occasionalGates());
    }
}
