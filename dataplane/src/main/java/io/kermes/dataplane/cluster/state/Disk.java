package io.kermes.dataplane.cluster.state;

import java.io.IOException;
import java.util.function.Consumer;

/** Where nodes.conf is kept. */
public interface Disk {
    /** Replaces the file, whole or not at all. One callback runs later, on the caller's thread. */
    void write(String text, Runnable onDurable, Consumer<IOException> onFailure);
}
