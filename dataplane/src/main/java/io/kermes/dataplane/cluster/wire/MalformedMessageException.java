package io.kermes.dataplane.cluster.wire;

/** Bytes that are no bus message. They cost the sender its link. */
public final class MalformedMessageException extends Exception {
    MalformedMessageException(String cause) {
        super(cause);
    }
}
