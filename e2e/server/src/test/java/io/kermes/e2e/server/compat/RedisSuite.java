package io.kermes.e2e.server.compat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Redis's own Tcl tests, which e2e/compat/fetch-suite brings, run against a server that is already up. */
final class RedisSuite {
    private static final Path FOLDER = Checkout.root().resolve(".cache/redis-suite");
    private static final int CONTROL_PORT_BELOW_BASE = 32;
    private static final Path SKIP_LISTS = Checkout.root().resolve("e2e/compat/skipped");
    private static final Path LOGS = Checkout.root().resolve("e2e/server/target/redis-suite");
    private static final Pattern UNIT_LIST = Pattern.compile("set ::all_tests \\{([^}]*)}");
    private static final int MAX_SECONDS_WITHOUT_PROGRESS = 90;
    private static final int MAX_MINUTES_PER_UNIT = 10;

    /** How one unit went. A failure is a line of the log. */
    record Outcome(long passed, long skipped, List<String> failures, Path log) {}

    private RedisSuite() {}

    static List<String> units() throws IOException {
        Matcher list = UNIT_LIST.matcher(Files.readString(FOLDER.resolve("tests/test_helper.tcl"), ISO_8859_1));
        assertThat(list.find()).as("the suite lists its units").isTrue();
        return List.of(list.group(1).strip().split("\\s+"));
    }

    /** The suite listens on a port of its own, which by default two runs on one machine would both take. */
    static Outcome run(String unit, Server server) throws IOException, InterruptedException {
        try (PortLease control = PortLease.acquire()) {
            return run(unit, server, control.port() + CONTROL_PORT_BELOW_BASE);
        }
    }

    private static Outcome run(String unit, Server server, int basePort) throws IOException, InterruptedException {
        Path log = Files.createDirectories(LOGS).resolve(unit.replace('/', '-') + ".log");
        String options =
                "--host %s --port %d --baseport %d --single %s --timeout %d --clients 1 --ignore-encoding --ignore-digest --durable --tags -slow"
                        .formatted(Server.HOST, server.port(), basePort, unit, MAX_SECONDS_WITHOUT_PROGRESS);
        // A run clears tests/tmp, so each has a tree of its own, made of links.
        Path folder = Files.createTempDirectory(server.folder(), "suite");
        Tool.run("cp", "--recursive", "--symbolic-link", FOLDER.toRealPath() + "/.", folder.toString());
        Path skipList = joinSkipLists(folder);
        List<String> command =
                new ArrayList<>(List.of("tclsh", "tests/test_helper.tcl", "--skipfile", skipList.toString()));
        Files.readAllLines(skipList, ISO_8859_1).stream()
                .filter(line -> line.startsWith(unit + " -"))
                .forEach(line -> command.addAll(List.of("--tags", line.substring(unit.length() + 1))));
        command.addAll(List.of(options.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("TERM", "dumb");
        Process suite = builder.start();
        if (!suite.waitFor(MAX_MINUTES_PER_UNIT, TimeUnit.MINUTES)) {
            suite.descendants().forEach(ProcessHandle::destroyForcibly);
            suite.destroyForcibly().waitFor();
        }
        List<String> lines = Files.readAllLines(log, ISO_8859_1);
        List<String> failures = new ArrayList<>(lines.stream()
                .filter(line -> line.matches("\\[(err|exception|TIMEOUT)].*"))
                .toList());
        if (failures.isEmpty() && suite.exitValue() != 0) {
            failures.add("The suite ended with status " + suite.exitValue());
        }
        return new Outcome(count(lines, "[ok]"), count(lines, "[skip]"), failures, log);
    }

    /**
     * A line is a test's whole name; or a slash and a regular expression; or a unit and {@code -tag}, for blocks whose
     * very set-up fails. A reason names no test, so it is harmless.
     */
    private static Path joinSkipLists(Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> lists = Files.list(SKIP_LISTS)) {
            for (Path list : lists.toList()) {
                lines.addAll(Files.readAllLines(list, ISO_8859_1));
            }
        }
        return Files.write(folder.resolve("skipped.txt"), lines, ISO_8859_1);
    }

    private static long count(List<String> lines, String prefix) {
        return lines.stream().filter(line -> line.startsWith(prefix)).count();
    }
}
