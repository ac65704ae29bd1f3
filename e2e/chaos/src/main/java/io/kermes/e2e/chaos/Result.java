package io.kermes.e2e.chaos;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a {@link Trial} found.
 *
 * @param mostMissing the most acknowledged appends that any audit missed, even if they came back
 * @param stuck what it waited for in vain, if it ended early
 */
record Result(
        int rounds,
        int failovers,
        int moves,
        List<Operation> history,
        Map<Operation, Round> lost,
        int mostMissing,
        int unexpected,
        Checker.Verdict registers,
        Optional<String> stuck) {

    /** A server that refuses everything loses nothing, and does not pass either. */
    boolean passes() {
        return stuck.isEmpty()
                && Stream.of(Operation.Kind.values()).allMatch(kind -> count(kind, Outcome.ACKNOWLEDGED) > 0)
                && lost.isEmpty()
                && mostMissing == 0
                && unexpected == 0
                && registers.illegal().isEmpty()
                && registers.undecided().isEmpty();
    }

    long count(Operation.Kind kind, Outcome outcome) {
        return history.stream().filter(operation -> operation.is(kind, outcome)).count();
    }

    long writes(Outcome outcome) {
        return count(Operation.Kind.SET, outcome) + count(Operation.Kind.RPUSH, outcome);
    }

    long lostBy(Fault fault) {
        return lost.values().stream().filter(round -> round.fault() == fault).count();
    }
}
