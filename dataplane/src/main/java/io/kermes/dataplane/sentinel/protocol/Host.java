package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.List;
import java.util.function.Consumer;

/** The world around a {@link Sentinel}. It never calls back from inside one of these calls. */
public interface Host {
    /** From a clock that does not step. */
    long nowMs();

    void after(long delayMs, Runnable task);

    /** A name is looked up anew each time. */
    Wire connect(Endpoint to, Wire.Listener listener);

    /** Puts the state of this moment on disk. {@code then} gets whether that worked. */
    void save(Consumer<Boolean> then);

    void publish(String event, String details, boolean isWarning);

    /** The first word is the program. */
    void runScript(List<String> words);

    /** Where this sentinel listens. */
    int port();

    /** Empty for none. */
    String installation();

    /** What clients of this sentinel log in with, or empty. */
    String password();
}
