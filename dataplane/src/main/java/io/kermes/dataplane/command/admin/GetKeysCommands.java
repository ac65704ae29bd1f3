package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Access;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.KeyAccess;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import java.util.Set;
import java.util.function.BiConsumer;

/** Finds the keys in a request without running it. */
@Family(Group.SERVER)
public final class GetKeysCommands {
    private final CommandTable table;

    public GetKeysCommands(CommandTable table) {
        this.table = table;
    }

    @Spec(
            name = "command|getkeys",
            arity = -3,
            since = "2.8.13",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            syntax = "command [arg [arg ...]]",
            summary = "Gives the keys of a request.")
    void getKeys(Call call) {
        replyForEachKey(call, (key, _) -> call.reply().bulk(key));
    }

    @Spec(
            name = "command|getkeysandflags",
            arity = -3,
            since = "7.0.0",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            syntax = "command [arg [arg ...]]",
            summary = "Gives the keys of a request, and what it does with each.")
    void getKeysAndFlags(Call call) {
        replyForEachKey(call, (key, access) -> {
            call.reply().array(2);
            call.reply().bulk(key);
            new CommandInfoWriter(call.reply()).writeAccess(access);
        });
    }

    private void replyForEachKey(Call call, BiConsumer<Slice, Set<Access>> writer) {
        try (Arguments words = new Arguments()) {
            words.assign(call.words().listFrom(2));
            Command command = commandWithKeys(words);
            KeyPositions keys = new KeyPositions();
            command.locateKeys(words, keys);
            if (keys.count() == 0 && !command.has(Flag.NO_MANDATORY_KEYS)) {
                throw CommandError.of("Invalid arguments specified for command");
            }
            call.reply().array(keys.count());
            for (int key = 0; key < keys.count(); key++) {
                writer.accept(words.get(keys.position(key)), KeyAccess.of(keys.spec(key), command, words));
            }
        }
    }

    private Command commandWithKeys(Arguments words) {
        Command command = table.find(words);
        if (command == null) {
            throw CommandError.of("Invalid command specified");
        }
        if (command.keySpecs().isEmpty()) {
            throw CommandError.of("The command has no key arguments");
        }
        if (!command.accepts(words.count())) {
            throw CommandError.of("Invalid number of arguments specified for command");
        }
        return command;
    }
}
