package io.kermes.dataplane.command;

/** Decides whether a well-formed request may run now. Gates are asked in the order in which they were added. */
@FunctionalInterface
public interface Gate {
    /**
     * Returns true to let it run, or throws a {@link CommandError} to refuse it. Returns false to postpone it, and all
     * that the client sent after it, until {@link Clients#retryPostponed()}.
     */
    boolean admit(Call call);

    /** Asked when a command of an admitted transaction has its turn. A {@link CommandError} fails that command alone. */
    default void confirmQueued(Call call) {}
}
