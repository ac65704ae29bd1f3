package io.kermes.dataplane.script;

import java.util.List;

/** The function libraries as files and payloads carry them: by their source. A refusal is a {@link CommandError}. */
public interface FunctionLibraries {
    /** Of one library, whose source passes through the Java heap on its way to and from a file. */
    int MAX_SOURCE_BYTES = 4 << 20;

    /** What becomes of the libraries that are loaded when others are restored. */
    enum Policy {
        /** They go. */
        FLUSH,
        /** They stay, and one that has the name of a new one is an error. */
        APPEND,
        /** They stay, unless a new one has their name. */
        REPLACE
    }

    List<String> sources();

    /** Adds a library whose name is new. */
    void load(String source);

    /** Keeps all that {@code loads} passes to {@link #load}; or, if anything is refused, changes nothing. */
    void restore(Policy policy, Runnable loads);

    void clear();
}
