package io.kermes.dataplane.replication.quorum;

import java.util.List;
import java.util.Map;

/** The server on which a {@link Quorum} runs. No method calls back before it returns. */
public interface Site {
    long nowMs();

    Options options();

    void log(String message);

    /** Runs the task once the requests in hand have run, or so much later. */
    void after(long delayMs, Runnable task);

    /** Replaces the file, however many tries that takes. One is under way at a time. */
    void save(Pledge pledge, Runnable onSaved);

    /** The notes that the AOF had at its last sync, or none while it protects nothing. */
    Map<String, String> syncedNotes();

    /** Puts the notes in the AOF without waiting for a change of the data. */
    void writeNotes();

    /** Adds a command to the stream of a primary that is in office. */
    void append(List<String> words);

    /** The replies of this round, and of all before it, may leave. */
    void release(long round);

    /** The replies that are held never may. Their clients must be told so. */
    void abandon(String why);

    /** {@link Quorum#admission()} may have a new answer. */
    void admissionChanged();

    /**
     * @param seats those that the roster should have, or none for all that come
     * @param syncs whether the AOF syncs each write
     */
    record Options(String seat, List<String> seats, long timeoutMs, boolean syncs) {}
}
