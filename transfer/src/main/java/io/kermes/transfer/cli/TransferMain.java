package io.kermes.transfer.cli;

import io.kermes.transfer.Failure;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

@Command(
        name = "kermes-transfer",
        description = "Copies data out of and into Kermes, Redis and Valkey.",
        subcommands = {BackupCommand.class, RestoreCommand.class, ImportCommand.class},
        scope = ScopeType.INHERIT,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 120)
public final class TransferMain {
    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Shows this.")
    boolean wantsHelp;

    private TransferMain() {}

    public static void main(String[] arguments) {
        int status = new CommandLine(new TransferMain())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, _, _) -> {
                    if (!(failure instanceof Failure || failure instanceof IOException)) {
                        throw failure;
                    }
                    log("error: " + Failure.reason(failure));
                    return 1;
                })
                .execute(arguments);
        System.out.flush();
        // After a signal, exit would block, and the status would be the signal's.
        Runtime.getRuntime().halt(status);
    }

    static void log(String line) {
        System.err.println(line);
    }
}
