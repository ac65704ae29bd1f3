package io.kermes.dataplane.script.lua;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads the call stack through a {@code lua_Debug}. */
final class Frames implements AutoCloseable {
    private static final int LINE_OFFSET = 40;
    private static final int SOURCE_OFFSET = 56;
    private static final int RECORD_BYTES = 120;

    private final Arena arena = Arena.ofShared();
    private final MemorySegment debug = arena.allocate(RECORD_BYTES, Long.BYTES);
    private final MemorySegment sourceAndLine = arena.allocateFrom("Sl");

    @Nullable
    Frame at(long state, int level) {
        if ((int) Api.GET_STACK.call(state, level, debug.address()) == 0) {
            return null;
        }
        Api.GET_INFO.call(state, sourceAndLine.address(), debug.address());
        return new Frame(
                debug.getString(SOURCE_OFFSET, StandardCharsets.ISO_8859_1),
                debug.get(ValueLayout.JAVA_INT, LINE_OFFSET));
    }

    @Override
    public void close() {
        arena.close();
    }
}
