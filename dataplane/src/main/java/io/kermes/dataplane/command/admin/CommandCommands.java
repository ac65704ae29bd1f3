package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Shows clients the command table. */
@Family(Group.SERVER)
public final class CommandCommands {
    private final CommandTable table;

    public CommandCommands(CommandTable table) {
        this.table = table;
    }

    @Spec(
            name = "command",
            arity = -1,
            since = "2.8.13",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            summary = "Gives the arity, flags and key positions of every command.")
    void command(Call call) {
        new CommandInfoWriter(call.reply()).writeAll(table.offered());
    }

    @Spec(
            name = "command|count",
            arity = 2,
            since = "2.8.13",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            summary = "Counts the commands.")
    void count(Call call) {
        call.reply().integer(table.offered().size());
    }

    @Spec(
            name = "command|info",
            arity = -2,
            since = "2.8.13",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            syntax = "[command-name [command-name ...]]",
            summary = "Gives the arity, flags and key positions of the named commands, or of all.")
    void info(Call call) {
        if (call.argCount() == 2) {
            command(call);
            return;
        }
        call.allowStopping();
        CommandInfoWriter writer = new CommandInfoWriter(call.reply());
        call.reply().array(call.argCount() - 2L);
        call.argsFrom(2).forEach(name -> named(name).ifPresentOrElse(writer::write, call.reply()::nil));
    }

    @Spec(
            name = "command|docs",
            arity = -2,
            since = "7.0.0",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            syntax = "[command-name [command-name ...]]",
            summary = "Gives the summary and arguments of the named commands, or of all.")
    void docs(Call call) {
        List<Command> commands = call.argCount() == 2
                ? table.offered()
                : call.argsFrom(2).flatMap(name -> named(name).stream()).toList();
        call.allowStopping();
        new CommandDocsWriter(call.reply()).writeAll(commands);
    }

    @Spec(
            name = "command|list",
            arity = -2,
            since = "7.0.0",
            flags = {LOADING, STALE},
            categories = Category.CONNECTION,
            syntax = "[FILTERBY <MODULE module-name | ACLCAT category | PATTERN pattern>]",
            summary = "Gives the names of commands and subcommands.")
    void list(Call call) {
        List<Command> commands =
                table.allWithSubcommands().stream().filter(filter(call)).toList();
        call.reply().array(commands.size());
        commands.forEach(command -> call.reply().bulk(command.name()));
    }

    private Optional<Command> named(Slice name) {
        return Optional.ofNullable(table.named(name.toString()));
    }

    private static Predicate<Command> filter(Call call) {
        if (call.argCount() == 2) {
            return _ -> true;
        }
        if (call.argCount() != 5 || !call.arg(2).is("filterby")) {
            throw CommandError.syntax();
        }
        String value = call.arg(4).toString().toLowerCase(Locale.ROOT);
        return switch (call.arg(3).toString().toLowerCase(Locale.ROOT)) {
            case "module" -> _ -> false;
            case "aclcat" ->
                command -> command.categories().stream()
                        .anyMatch(category -> category.name().equalsIgnoreCase(value));
            case "pattern" -> command -> Glob.matches(value, command.name());
            default -> throw CommandError.syntax();
        };
    }
}
