package io.kermes.dataplane.script.lua;

/**
 * A running function.
 *
 * @param source its chunk's name, as Lua's messages spell it
 * @param line negative unless it is written in Lua
 */
public record Frame(String source, int line) {
    /** What Lua puts before the message of an error that is raised here. */
    public String prefix() {
        return line > 0 ? source + ":" + line + ": " : "";
    }
}
