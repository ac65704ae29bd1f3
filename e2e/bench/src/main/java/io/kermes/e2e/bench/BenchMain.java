package io.kermes.e2e.bench;

import java.util.Locale;
import picocli.CommandLine;

/** Runs the suites. Progress goes to standard error, and the reports to standard output. */
public final class BenchMain {
    private BenchMain() {}

    public static void main(String[] arguments) throws InterruptedException {
        Locale.setDefault(Locale.ROOT);
        var options = new Options();
        var commandLine = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            commandLine.parseArgs(arguments);
            options.validate();
        } catch (CommandLine.ParameterException | IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(CommandLine.ExitCode.USAGE);
        }
        if (options.help) {
            commandLine.usage(System.out);
            return;
        }
        if (options.chart) {
            Chart.write();
            return;
        }
        for (Suite suite : options.suites) {
            System.out.println(suite.run(options));
        }
    }
}
