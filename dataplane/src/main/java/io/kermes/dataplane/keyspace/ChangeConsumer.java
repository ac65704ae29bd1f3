package io.kermes.dataplane.keyspace;

/** A reader of the {@link ChangeStream}. */
@FunctionalInterface
public interface ChangeConsumer {
    /** The effects of one command, transaction or script, which belong together. Copy what must outlive the call. */
    void accept(Effects effects);
}
