package io.kermes.e2e.chaos;

import static java.util.stream.Collectors.toMap;

import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Has Porcupine judge the registers, through the Go program in {@code checker/}. */
record Checker(Path program) {
    /** The keys that were checked, and those of them that were not linearizable or took too long to decide. */
    record Verdict(int keys, List<String> illegal, List<String> undecided) {}

    Verdict check(List<Operation> history, Path folder) {
        Path input = folder.resolve("registers.txt");
        Io.run(() ->
                Files.write(input, evidence(history).stream().map(Checker::line).toList()));
        List<String> verdicts =
                Tool.run(program.toString(), input.toString()).lines().toList();
        return new Verdict(
                verdicts.size(),
                verdicts.stream().filter(line -> line.endsWith(" Illegal")).toList(),
                verdicts.stream()
                        .filter(line -> !line.endsWith(" Illegal") && !line.endsWith(" Ok"))
                        .toList());
    }

    /**
     * The operations that bear on the verdict. Values are unique, so an unknown write that nobody read may as well never
     * have happened, and one that was read took effect before the first such read ended. That leaves none open for
     * ever, which is what would make the search slow.
     */
    static List<Operation> evidence(List<Operation> history) {
        Map<String, Long> firstReadMicros = history.stream()
                .filter(operation -> operation.is(Operation.Kind.GET, Outcome.ACKNOWLEDGED))
                .collect(toMap(Operation::value, Operation::endMicros, Math::min));
        var evidence = new ArrayList<Operation>();
        for (Operation operation : history) {
            Long readMicros = firstReadMicros.get(operation.value());
            if (operation.kind() != Operation.Kind.RPUSH && operation.outcome() == Outcome.ACKNOWLEDGED) {
                evidence.add(operation);
            } else if (operation.is(Operation.Kind.SET, Outcome.UNKNOWN) && readMicros != null) {
                evidence.add(operation.endingAt(Math.max(operation.startMicros(), readMicros)));
            }
        }
        return evidence;
    }

    private static String line(Operation operation) {
        return "%s %d %s %s %d %d"
                .formatted(
                        operation.key(),
                        operation.client(),
                        operation.kind(),
                        operation.value(),
                        operation.startMicros(),
                        operation.endMicros());
    }
}
