package io.kermes.transfer.write;

import io.kermes.transfer.link.Connection;
import io.kermes.transfer.link.Reply;
import java.io.IOException;

/** One command for the target. */
public interface Change {
    int database();

    long sizeBytes();

    /** For an error: it may name a key, but never shows a value. */
    String describe();

    void writeTo(Connection connection) throws IOException;

    /** Gets the reply, unless that is an error. */
    default void onReply(Reply reply) {}
}
