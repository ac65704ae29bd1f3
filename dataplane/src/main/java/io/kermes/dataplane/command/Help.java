package io.kermes.dataplane.command;

import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.STALE;

import java.util.List;
import java.util.Locale;

/** The HELP subcommand that the table gives every container. */
final class Help {
    private final Command container;

    Help(Command container) {
        this.container = container;
    }

    @Spec(
            name = "help",
            arity = 2,
            since = "5.0.0",
            flags = {LOADING, STALE},
            summary = "Lists these subcommands.")
    void help(Call call) {
        List<Command> subcommands = container.subcommands();
        call.reply().array(1 + 2L * subcommands.size());
        call.reply()
                .status(container.name().toUpperCase(Locale.ROOT)
                        + " <subcommand> [<arg> [value] [opt] ...]. Subcommands are:");
        for (Command subcommand : subcommands) {
            String word = subcommand.name().substring(container.name().length() + 1);
            call.reply()
                    .status((word.toUpperCase(Locale.ROOT) + " "
                                    + subcommand.docs().syntax())
                            .strip());
            call.reply().status("    " + subcommand.docs().summary());
        }
    }
}
