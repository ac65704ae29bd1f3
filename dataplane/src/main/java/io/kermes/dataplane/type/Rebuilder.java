package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;

/**
 * Writes a value as commands, one at a time, so that a huge value can be written in slices. Between calls the value
 * does not change, but it can move: keep positions, not addresses.
 */
@FunctionalInterface
public interface Rebuilder {
    int MAX_ELEMENTS_PER_COMMAND = 128;
    /** A command takes no further element once it is this long. */
    int ENOUGH_BYTES_PER_COMMAND = 256 * 1024;

    /** Writes exactly one command, and returns whether more follow. */
    boolean writeNext(Slice key, RespWriter out);

    /** Whether the command that began at the mark can take another element. */
    static boolean hasRoom(RespWriter out, long mark, int elements) {
        return elements < MAX_ELEMENTS_PER_COMMAND && out.mark() - mark < ENOUGH_BYTES_PER_COMMAND;
    }
}
