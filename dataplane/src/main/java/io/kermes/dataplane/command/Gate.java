package io.kermes.dataplane.command;

/** Decides whether a well-formed request may run now. Gates are asked in the order in which they were added. */
@FunctionalInterface
public interface Gate {
    /**
     * Returns true to let it run, or throws a {@link CommandError} to refuse it. Returns false to postpone it, and all
     * that the client sent after it, until {@link Clients#retryPostponed()}.
     */
    boolean admit(Call call);
}
