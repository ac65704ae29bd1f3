package io.kermes.dataplane.script.lua;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.ForeignHeap;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;

/**
 * The values of the running Lua function. Index 1 is the bottom and -1 the top. Nothing here runs a metamethod or lets
 * Lua raise an error: a failure is a {@link LuaError}. Strings are bytes, one a character.
 *
 * <p>There is room for 20 pushes; call {@link #reserve} for more. A method that takes a table's index must be given
 * one of a table.
 */
public abstract sealed class LuaStack permits Lua {
    /** The most of a string that {@link #toText} brings onto the Java heap. */
    public static final int MAX_TEXT_BYTES = 64 * 1024;

    /** The index of the table of globals. */
    public static final int GLOBALS = -10_002;

    private static final int REGISTRY = -10_000;
    private static final int TABLE_ENTRY_BYTES = 40;

    final Heap heap;
    private final Buffer staging = new Buffer();
    private final Slice staged = new Slice();
    private final long lengthOut = ForeignHeap.resize(0, Long.BYTES);

    /** The running coroutine. */
    long state;

    LuaStack(Heap heap) {
        this.heap = heap;
    }

    /** The number of values, which on entry to a function is that of its arguments. */
    public int top() {
        return (int) Api.GET_TOP.call(state, 0);
    }

    public void setTop(int index) {
        Api.SET_TOP.call(state, index);
    }

    public void pop(int count) {
        setTop(-count - 1);
    }

    /** Moves the top value to the index. */
    public void insert(int index) {
        Api.INSERT.call(state, index);
    }

    public void remove(int index) {
        Api.REMOVE.call(state, index);
    }

    /** Makes room for more pushes. Returns false if the function would have more than Lua's 8,000 values. */
    public boolean reserve(int count) {
        return (int) Api.CHECK_STACK.call(state, count) != 0;
    }

    /** Fails unless the memory cap leaves room for this much more. */
    public void requireRoom(long bytes) {
        heap.requireRoom(bytes);
    }

    public LuaType type(int index) {
        return LuaType.of((int) Api.TYPE.call(state, index));
    }

    /** True too of a string that spells a number. */
    public boolean isNumber(int index) {
        return (int) Api.IS_NUMBER.call(state, index) != 0;
    }

    /** True too of a number. */
    public boolean isString(int index) {
        LuaType type = type(index);
        return type == LuaType.STRING || type == LuaType.NUMBER;
    }

    public boolean toBoolean(int index) {
        return (int) Api.TO_BOOLEAN.call(state, index) != 0;
    }

    /** 0 unless {@link #isNumber}. */
    public double toNumber(int index) {
        return Api.toNumber(state, index);
    }

    /**
     * A view of a string, not to be written to, and good while Lua holds the value. A number becomes a string in its
     * place on the stack, which must not happen to a key of {@link #next}.
     */
    public Slice toSlice(int index) {
        long address = Api.TO_STRING.call(state, index, lengthOut);
        if (address == 0) {
            throw new LuaError("string expected, got " + type(index).label());
        }
        long length = Memory.getLong(lengthOut);
        if (length > Integer.MAX_VALUE) {
            throw new LuaError("string is too long");
        }
        return new Slice().wrap(address, (int) length);
    }

    /** For names and messages: a string's first {@link #MAX_TEXT_BYTES}. */
    public String toText(int index) {
        Slice bytes = toSlice(index);
        return bytes.subSequence(0, Math.min(bytes.length(), MAX_TEXT_BYTES)).toString();
    }

    /** The same number for the same table or function. */
    public long identity(int index) {
        return Api.TO_POINTER.call(state, index);
    }

    /** A table's {@code #}. */
    public int length(int table) {
        return (int) Api.LENGTH.call(state, table);
    }

    public void pushNil() {
        Api.PUSH_NIL.call(state, 0);
    }

    /** A value that stands for nothing, and that a table can hold, as it cannot hold nil. */
    public void pushNull() {
        Api.PUSH_POINTER.call(state, 0);
    }

    public void pushBoolean(boolean value) {
        Api.PUSH_BOOLEAN.call(state, value ? 1 : 0);
    }

    public void pushNumber(double value) {
        Api.pushNumber(state, value);
    }

    public void pushString(Slice bytes) {
        heap.requireRoom(bytes.length());
        Api.PUSH_STRING.call(state, bytes.address(), bytes.length());
    }

    /** For names and messages, which the memory cap does not refuse. */
    public void pushString(String text) {
        Api.PUSH_STRING.call(state, stage(text), text.length());
    }

    public void pushCopy(int index) {
        Api.PUSH_VALUE.call(state, index);
    }

    /** The sizes are hints. */
    public void pushTable(int elements, int fields) {
        heap.requireRoom(((long) elements + fields) * TABLE_ENTRY_BYTES);
        Api.CREATE_TABLE.call(state, elements, fields);
    }

    /** Replaces the key on top with the table's value for it. */
    public LuaType get(int table) {
        Api.RAW_GET.call(state, table);
        return type(-1);
    }

    /** Pushes {@code table[position]}. */
    public LuaType getElement(int table, int position) {
        Api.RAW_GET_INDEX.call(state, table, position);
        return type(-1);
    }

    /** Pushes {@code table[name]}. */
    public LuaType getField(int table, String name) {
        pushString(name);
        return get(afterPush(table));
    }

    /** Pops a value and the key under it into the table. */
    public void set(int table) {
        LuaType key = type(-2);
        if (key == LuaType.NIL || (key == LuaType.NUMBER && Double.isNaN(toNumber(-2)))) {
            pushString(key == LuaType.NIL ? "table index is nil" : "table index is NaN");
            throw LuaError.ofTopValue();
        }
        heap.requireRoom(TABLE_ENTRY_BYTES);
        Api.RAW_SET.call(state, table);
    }

    /** Pops a value into {@code table[position]}. */
    public void setElement(int table, int position) {
        heap.requireRoom(TABLE_ENTRY_BYTES);
        Api.RAW_SET_INDEX.call(state, table, position);
    }

    /** Pops a value into {@code table[name]}. */
    public void setField(int table, String name) {
        pushString(name);
        insert(-2);
        Api.RAW_SET.call(state, afterPush(table));
    }

    /** Pops a key, at first nil, and pushes the table's next key and its value. At the end it pushes nothing. */
    public boolean next(int table) {
        return (int) Api.NEXT.call(state, table) != 0;
    }

    /** Pops a value, and keeps it until it is {@linkplain #release released}. */
    public int keep() {
        return (int) Api.REFERENCE.call(state, REGISTRY);
    }

    public void pushKept(int reference) {
        Api.RAW_GET_INDEX.call(state, REGISTRY, reference);
    }

    public void release(int reference) {
        Api.UNREFERENCE.call(state, REGISTRY, reference);
    }

    /** The address of the text as a C string, until the next one is staged. */
    long stage(String text) {
        staging.reset(MAX_TEXT_BYTES);
        staging.put(text);
        staging.putByte(0);
        return staging.slice(0, text.length(), staged).address();
    }

    void closeBuffers() {
        ForeignHeap.resize(lengthOut, 0);
        staging.close();
    }

    private static int afterPush(int index) {
        return index < 0 && index > REGISTRY ? index - 1 : index;
    }
}
