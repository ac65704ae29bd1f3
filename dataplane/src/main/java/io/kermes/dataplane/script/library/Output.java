package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.nio.ByteOrder;

/**
 * A string that is being built for Lua, off the heap. It may grow only as far as the interpreter's memory cap could
 * take it: tables that share parts can encode to far more than they hold.
 */
final class Output implements AutoCloseable {
    private static final long MAX_BYTES = Integer.MAX_VALUE;
    private static final int BYTES_PER_CHECK = 64 * 1024;

    private final Buffer bytes = new Buffer();
    private final Lua lua;
    private long checkedBytes = BYTES_PER_CHECK;

    Output(Lua lua) {
        this.lua = lua;
    }

    long size() {
        return bytes.size();
    }

    void put(int value) {
        withRoomFor(1).putByte(value);
    }

    void put(String text) {
        withRoomFor(text.length()).put(text);
    }

    void put(Slice text) {
        withRoomFor(text.length()).put(text);
    }

    /** The value's low bytes. A width above eight is padded with zeros. */
    void putInteger(long value, int width, ByteOrder order) {
        for (int index = 0; index < width; index++) {
            int significance = order == ByteOrder.LITTLE_ENDIAN ? index : width - 1 - index;
            put(significance < Long.BYTES ? (int) (value >>> (significance * Byte.SIZE)) : 0);
        }
    }

    /** Pushes the string, and starts anew. */
    void push() {
        lua.pushString(bytes.slice(0, (int) bytes.size()));
        bytes.truncate(0);
    }

    @Override
    public void close() {
        bytes.close();
    }

    private Buffer withRoomFor(int moreBytes) {
        long neededBytes = bytes.size() + moreBytes;
        if (neededBytes > checkedBytes) {
            if (neededBytes > MAX_BYTES) {
                throw new LuaError("string is too long");
            }
            lua.requireRoom(neededBytes);
            checkedBytes = Math.min(neededBytes + BYTES_PER_CHECK, MAX_BYTES);
        }
        return bytes;
    }
}
