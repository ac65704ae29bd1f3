package io.kermes.e2e.bench;

/** A workload at one pipeline depth. With a rate, batches fall due at fixed times, answered or not. */
record Scenario(Operation workload, int depth, int perSecond) {
    /** A closed loop, as fast as the server answers. */
    Scenario(Operation workload, int depth) {
        this(workload, depth, 0);
    }

    boolean isPaced() {
        return perSecond > 0;
    }

    @Override
    public String toString() {
        return workload + ", pipeline " + depth;
    }
}
