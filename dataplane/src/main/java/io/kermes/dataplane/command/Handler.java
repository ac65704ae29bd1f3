package io.kermes.dataplane.command;

/** Runs a command: checks its arguments, then changes the data, then replies. */
@FunctionalInterface
public interface Handler {
    void run(Call call);
}
