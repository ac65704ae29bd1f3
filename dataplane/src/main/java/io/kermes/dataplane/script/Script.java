package io.kermes.dataplane.script;

import org.jspecify.annotations.Nullable;

/**
 * A compiled script, or a library's function.
 *
 * @param name its SHA-1 digest, or the function's name
 * @param reference how its sandbox keeps it
 */
record Script(Kind kind, String name, Traits traits, Sandbox sandbox, int reference) {
    static Traits traitsOf(@Nullable Script script) {
        return script == null ? Traits.UNDECLARED : script.traits();
    }

    /** Named as the command that kills it. */
    enum Kind {
        SCRIPT,
        FUNCTION
    }
}
