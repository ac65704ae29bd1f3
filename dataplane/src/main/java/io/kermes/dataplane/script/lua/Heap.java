package io.kermes.dataplane.script.lua;

import io.kermes.dataplane.memory.ForeignHeap;
import java.util.function.LongSupplier;

/** An interpreter's memory, and the cap on it. */
final class Heap {
    private static final int VALUE_BYTES = 16;

    /**
     * Lua 5.1.5 can write a vararg function's parameters past the end of its stack (CVE-2014-5461). So each block that
     * could be a stack has room behind it for the 200 that a function can have.
     */
    private static final int STACK_MARGIN_BYTES = 200 * VALUE_BYTES;

    private static final int NEW_STACK_BYTES = 45 * VALUE_BYTES;

    private final LongSupplier limitBytes;
    private long usedBytes;
    private boolean mayRefuse;

    Heap(LongSupplier limitBytes) {
        this.limitBytes = limitBytes;
    }

    long usedBytes() {
        return usedBytes;
    }

    /** A refusal makes Lua unwind, which it may do only while no Java frame is in its way. */
    void setMayRefuse(boolean allowed) {
        mayRefuse = allowed;
    }

    /** How the cap holds for Java's own requests. */
    void requireRoom(long bytes) {
        if (!hasRoom(bytes)) {
            throw new LuaError("not enough memory");
        }
    }

    long resize(long address, long oldBytes, long newBytes) {
        long growth = newBytes - oldBytes;
        if ((growth > 0 && mayRefuse && !hasRoom(growth)) || (address == 0 && newBytes == 0)) {
            return 0;
        }
        usedBytes += growth;
        return ForeignHeap.resize(address, couldBeStack(address, newBytes) ? newBytes + STACK_MARGIN_BYTES : newBytes);
    }

    private boolean hasRoom(long bytes) {
        return bytes <= limitBytes.getAsLong() - usedBytes;
    }

    private static boolean couldBeStack(long address, long bytes) {
        return address == 0 ? bytes == NEW_STACK_BYTES : bytes >= NEW_STACK_BYTES && bytes % VALUE_BYTES == 0;
    }
}
