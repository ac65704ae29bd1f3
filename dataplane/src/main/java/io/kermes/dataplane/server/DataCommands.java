package io.kermes.dataplane.server;

import io.kermes.dataplane.command.key.DatabaseCommands;
import io.kermes.dataplane.command.key.ExpiryCommands;
import io.kermes.dataplane.command.key.KeyCommands;
import io.kermes.dataplane.command.key.SearchCommands;
import io.kermes.dataplane.command.key.TransferCommands;
import io.kermes.dataplane.command.string.CounterCommands;
import io.kermes.dataplane.command.string.GetCommands;
import io.kermes.dataplane.command.string.LcsCommand;
import io.kermes.dataplane.command.string.RangeCommands;
import io.kermes.dataplane.command.string.SetCommands;
import io.kermes.dataplane.config.Config;
import java.util.List;

/** The families of commands that work on keys. */
final class DataCommands {
    private DataCommands() {}

    static List<Object> families(Config config) {
        return List.of(
                new GetCommands(),
                new SetCommands(),
                new CounterCommands(),
                new RangeCommands(config),
                new LcsCommand(config),
                new KeyCommands(),
                new TransferCommands(),
                new ExpiryCommands(),
                new SearchCommands(),
                new DatabaseCommands());
    }
}
