package io.kermes.dataplane.command;

/** Sees each command that runs, those within transactions and scripts too. */
public interface CallObserver {
    default void before(Call call) {}

    /** Its reply is written, and its effects are not yet published. */
    void after(Call call, long nanos);

    /** A command that had to wait has now replied. It has had its {@link #after} already, as it began to wait. */
    default void served(Call call, long nanos) {}
}
