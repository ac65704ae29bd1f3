package io.kermes.dataplane.persistence;

import java.io.Closeable;
import java.io.IOException;

/** Reads files into the keyspace, a short step at a time. */
interface Load extends Closeable {
    /** Returns whether more follows. */
    boolean step() throws IOException;

    long totalBytes();

    long loadedBytes();

    /** Keys, or commands. */
    long loadedItems();
}
