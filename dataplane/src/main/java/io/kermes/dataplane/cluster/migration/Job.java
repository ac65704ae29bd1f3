package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Environment;

/** One side's record of a migration, which outlives it. */
public final class Job {
    private final Plan plan;
    private final boolean export;
    private final Environment environment;
    private final long createdMs;
    private JobState state;
    private String message = "";
    private long updatedMs;
    private long heardMs;
    private long unsentBytes;

    Job(Plan plan, boolean export, Environment environment) {
        this.plan = plan;
        this.export = export;
        this.environment = environment;
        state = export ? JobState.QUEUED : JobState.RECEIVING;
        createdMs = environment.nowMs();
        updatedMs = createdMs;
        heardMs = createdMs;
    }

    public Plan plan() {
        return plan;
    }

    public boolean isExport() {
        return export;
    }

    public JobState state() {
        return state;
    }

    public String message() {
        return message;
    }

    public long createdMs() {
        return createdMs;
    }

    public long updatedMs() {
        return updatedMs;
    }

    /** When the other side last gave a sign of life. */
    public long heardMs() {
        return heardMs;
    }

    public long unsentBytes() {
        return unsentBytes;
    }

    boolean isActive() {
        return !state.isFinal();
    }

    void enter(JobState next) {
        enter(next, "");
    }

    void enter(JobState next, String why) {
        state = next;
        message = why;
        updatedMs = environment.nowMs();
        if (next.isFinal()) {
            unsentBytes = 0;
            environment.log("Migration %s of %d slots %s: %s"
                    .formatted(
                            plan.name(),
                            plan.slots().cardinality(),
                            export ? "to " + plan.target() : "from " + plan.source(),
                            why.isEmpty() ? next.label() : next.label() + ". " + why));
        }
    }

    void heard() {
        heardMs = environment.nowMs();
    }

    void setUnsentBytes(long bytes) {
        unsentBytes = bytes;
    }
}
