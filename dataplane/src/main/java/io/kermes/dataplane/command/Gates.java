package io.kermes.dataplane.command;

import java.util.stream.Stream;

/** The gates, in the order in which they were added. */
final class Gates {
    private static final int MAX_GATES = 8;
    private static final Gate OPEN = _ -> true;

    private final Gate[] gates = Stream.generate(() -> OPEN).limit(MAX_GATES).toArray(Gate[]::new);
    private int count;

    void add(Gate gate) {
        gates[count++] = gate;
    }

    /** Written out, so that each call site sees one gate and inlines it. In a loop each would be a virtual call. */
    boolean admit(Call call) {
        return gates[0].admit(call)
                && gates[1].admit(call)
                && gates[2].admit(call)
                && gates[3].admit(call)
                && gates[4].admit(call)
                && gates[5].admit(call)
                && gates[6].admit(call)
                && gates[7].admit(call);
    }

    void confirmQueued(Call call) {
        for (Gate gate : gates) {
            gate.confirmQueued(call);
        }
    }
}
